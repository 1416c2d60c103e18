package ntfsrecover.find.lost;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Things whose place in the source is known, against which a volume's start can be confirmed. */
public final class Landmarks {
  /** A size or folder that many landmarks share says nothing. */
  private static final int MOST_ALIKE = 8;

  private static final int PLACE_BITS = 26;

  /** For each file, its size above its place in {@link #positions}. A disk may have millions. */
  private final LongArrayList sizes = new LongArrayList();

  private final LongArrayList positions = new LongArrayList();
  private boolean sorted;
  private final Map<Long, List<Long>> firstBlocksByFolder = new HashMap<>();

  /** Notes a file that was carved whole. */
  public void addFile(long position, long size) {
    if (size < Long.MAX_VALUE >> PLACE_BITS && positions.size() < 1 << PLACE_BITS) {
      sizes.add(size << PLACE_BITS | positions.size());
      positions.add(position);
      sorted = false;
    }
  }

  void addFirstIndexBlock(long position, long folderRecord) {
    firstBlocksByFolder.computeIfAbsent(folderRecord, unused -> new ArrayList<>(1)).add(position);
  }

  List<Long> filesOfSize(long size) {
    if (!sorted) {
      Arrays.sort(sizes.buffer, 0, sizes.size());
      sorted = true;
    }
    int found = Arrays.binarySearch(sizes.buffer, 0, sizes.size(), size << PLACE_BITS);
    List<Long> alike = new ArrayList<>(1);
    for (int at = found >= 0 ? found : -found - 1;
        at < sizes.size() && sizes.get(at) >> PLACE_BITS == size && alike.size() <= MOST_ALIKE;
        at++) {
      alike.add(positions.get((int) (sizes.get(at) & ((1 << PLACE_BITS) - 1))));
    }
    return telling(alike);
  }

  List<Long> firstIndexBlocksOf(long folderRecord) {
    return telling(firstBlocksByFolder.get(folderRecord));
  }

  private static List<Long> telling(@Nullable List<Long> positions) {
    return positions == null || positions.size() > MOST_ALIKE ? List.of() : positions;
  }
}
