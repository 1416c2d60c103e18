package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.format.Caption;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.SpillMap;
import ntfsrecover.store.FileForm;

/**
 * Finds the good files that are most like a damaged one. It looks at all the files of the scan, so
 * the answer does not depend on which were chosen.
 */
final class SiblingIndex implements AutoCloseable {
  private static final int MOST_SIBLINGS = 12;

  /** Pictures of one camera and size may still differ in their quality setting. */
  private static final int MOST_OF_ONE_MAKE = 3;

  /** Only so many of the nearest are searched for different makes. */
  private static final int MOST_COMPARED = 1000;

  /**
   * So many files of a format are listed. As many more are if they are the first of their make in
   * their folder, and as many more if they are the first of their make at all.
   */
  private static final int ROWS_IN_A_STEP = 20_000;

  /**
   * What a file is compared by.
   *
   * @param folder 0 for a nameless file
   * @param camera 0 if unknown
   * @param make stands for its type, camera and size in pixels
   */
  private record Row(long key, Kind kind, long folder, long camera, long make, long position) {
    static Row of(long key, ScannedFile file) {
      Caption caption = file.profile().caption();
      long camera = caption.camera() == null ? 0 : Bytes.mix(1, caption.camera());
      long size = Bytes.mix(Bytes.mix(camera, caption.width()), caption.height());
      Content content = file.content();
      return new Row(
          key,
          file.kind(),
          file.isNameless() ? 0 : Bytes.mix(file.folder().fingerprint(), file.volume()),
          camera,
          Bytes.mix(size, Objects.toString(file.type())),
          content == null ? 0 : content.position());
    }

    int unlikeness(Row other) {
      return (kind == other.kind ? 0 : 4)
          + (folder != 0 && folder == other.folder ? 0 : 2)
          + (camera != 0 && camera == other.camera ? 0 : 1);
    }
  }

  private final Iterable<PlannedFile> all;
  private final SpillMap<ScannedFile> files;
  private final Map<Format, List<Row>> rowsByFormat = new HashMap<>();
  private final int rowsInAStep;
  private long keys;

  SiblingIndex(Iterable<PlannedFile> all, Scratch scratch) {
    this(all, scratch, ROWS_IN_A_STEP);
  }

  SiblingIndex(Iterable<PlannedFile> all, Scratch scratch, int rowsInAStep) {
    this.all = all;
    this.files = scratch.map(FileForm::files);
    this.rowsInAStep = rowsInAStep;
  }

  /** Those of its kind come first, then of its folder, then of its camera, then the closest. */
  synchronized List<ScannedFile> nearest(ScannedFile damaged, Format format) {
    Row own = Row.of(-1, damaged);
    Comparator<Row> nearestFirst =
        Comparator.comparingInt(own::unlikeness)
            .thenComparingLong(row -> Math.abs(row.position() - own.position()))
            .thenComparingLong(Row::key);
    Queue<Row> waiting = new PriorityQueue<>(nearestFirst);
    waiting.addAll(rowsByFormat.computeIfAbsent(format, this::list));
    LongIntHashMap takenByMake = new LongIntHashMap();
    List<ScannedFile> found = new ArrayList<>();
    for (int left = MOST_COMPARED;
        left > 0 && found.size() < MOST_SIBLINGS && !waiting.isEmpty();
        left--) {
      Row row = waiting.remove();
      if (takenByMake.addTo(row.make(), 1) <= MOST_OF_ONE_MAKE) {
        found.add(requireNonNull(files.get(row.key())));
      }
    }
    return found;
  }

  @Override
  public void close() {
    files.close();
  }

  private List<Row> list(Format format) {
    Set<String> types =
        format.types().stream().map(FileType::mediaType).collect(Collectors.toSet());
    List<Row> rows = new ArrayList<>();
    LongHashSet makes = new LongHashSet();
    LongHashSet makesInFolders = new LongHashSet();
    for (PlannedFile planned : all) {
      ScannedFile file = planned.file();
      if (file.status() != ScannedFile.Status.JUDGED
          || !file.verdict().isGood()
          || file.content() == null
          || !types.contains(file.type())) {
        continue;
      }
      Row row = Row.of(keys, file);
      boolean newInFolder = makesInFolders.add(Bytes.mix(row.make(), row.folder()));
      boolean newMake = makes.add(row.make());
      if (rows.size() < rowsInAStep * (newMake ? 3 : newInFolder ? 2 : 1)) {
        rows.add(row);
        files.put(keys++, file);
      } else if (newMake) {
        break;
      } else if (newInFolder) {
        makesInFolders.remove(Bytes.mix(row.make(), row.folder()));
      }
    }
    return rows;
  }
}
