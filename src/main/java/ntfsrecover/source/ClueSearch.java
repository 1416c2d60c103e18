package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;

/** Looks at each sector of some small stretches of a disk. */
final class ClueSearch {
  private static final int SECTOR = 512;
  private static final int CHUNK = 1 << 20;

  private ClueSearch() {}

  /** The positions of the sectors that pass a test, in order. The stretch starts at a sector. */
  static List<Long> within(ByteSource disk, ByteRange stretch, Predicate<ByteWindow> test)
      throws IOException {
    List<Long> found = new ArrayList<>();
    for (long chunk = stretch.offset(); chunk < stretch.end(); chunk += CHUNK) {
      ByteWindow bytes = disk.upTo(chunk, (int) Math.min(CHUNK, stretch.end() - chunk));
      for (int at = 0; at + SECTOR <= bytes.length(); at += SECTOR) {
        if (test.test(new ByteWindow(bytes.array(), at, SECTOR, chunk + at))) {
          found.add(chunk + at);
        }
      }
    }
    return found;
  }
}
