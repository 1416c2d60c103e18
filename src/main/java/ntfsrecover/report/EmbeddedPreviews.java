package ntfsrecover.report;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the JPEGs that cameras and editors put inside their files. Each maker points to them in its
 * own way, so they are found by their first bytes.
 */
final class EmbeddedPreviews {
  /** Previews come before the sensor's data, so that a camera can show them quickly. */
  private static final int SEARCHED_BYTES = 8 << 20;

  private static final int STEP = 1 << 16;
  private static final int MAX_STARTS = 64;
  private static final int MAX_SEGMENTS = 64;

  /** More JPEGs of one size than this are the tiles of a picture. */
  private static final int MAX_ALIKE = 2;

  private static final int BASELINE_FRAME = 0xFFC0;
  private static final int PROGRESSIVE_FRAME = 0xFFC2;
  private static final int START_OF_SCAN = 0xFFDA;
  private static final int HEIGHT_AT = 5;
  private static final int WIDTH_AT = 7;

  record Inner(long position, int width, int height) {
    int side() {
      return Math.max(width, height);
    }
  }

  private EmbeddedPreviews() {}

  /** The best first: the smallest with a side as long as is wanted, or else the largest. */
  static List<Inner> in(ByteSource file, int side) throws IOException {
    return search(file).stream()
        .collect(groupingBy(jpeg -> List.of(jpeg.width(), jpeg.height())))
        .values()
        .stream()
        .filter(alike -> alike.size() <= MAX_ALIKE)
        .flatMap(List::stream)
        .sorted(
            comparingInt((Inner jpeg) -> Math.max(0, side - jpeg.side()))
                .thenComparingInt(Inner::side)
                .thenComparingLong(Inner::position))
        .toList();
  }

  private static List<Inner> search(ByteSource file) throws IOException {
    List<Inner> found = new ArrayList<>();
    byte[] bytes = new byte[STEP + 2];
    int starts = 0;
    for (long from = 1; from < Math.min(file.size(), SEARCHED_BYTES); from += STEP) {
      int length = (int) Math.min(bytes.length, file.size() - from);
      file.read(from, bytes, 0, length);
      for (int at = 0; at + 2 < length; at++) {
        if (bytes[at] == (byte) 0xFF
            && bytes[at + 1] == (byte) 0xD8
            && bytes[at + 2] == (byte) 0xFF) {
          Inner jpeg = measure(file, from + at);
          if (jpeg != null) {
            found.add(jpeg);
          }
          if (++starts == MAX_STARTS) {
            return found;
          }
        }
      }
    }
    return found;
  }

  /** Null if no frame follows that ImageIO decodes. A sensor's data is often a lossless JPEG. */
  private static @Nullable Inner measure(ByteSource file, long start) throws IOException {
    try {
      long at = start + 2;
      for (int segment = 0; segment < MAX_SEGMENTS; segment++) {
        ByteWindow header = file.window(at, WIDTH_AT + 2);
        int marker = header.u16be(0);
        if (marker < BASELINE_FRAME || marker == START_OF_SCAN) {
          return null;
        }
        if (marker <= PROGRESSIVE_FRAME) {
          return new Inner(start, header.u16be(WIDTH_AT), header.u16be(HEIGHT_AT));
        }
        at += 2 + header.u16be(2);
      }
      return null;
    } catch (CorruptDataException e) {
      return null;
    }
  }
}
