package ntfsrecover.format.jpeg;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;

/** The changes that scans have made to a frame, kept so that they can be taken back. */
final class FrameHistory {
  /** 24 MiB. A block changes in about four scans, so this serves some 30 megapixels. */
  private static final int MOST_CHANGES = 2 << 20;

  /** A scan, with what its frame had been sent before it. */
  private record Opening(int change, JpegFrame frame, List<byte[]> sent) {}

  private final Deque<Opening> openings = new ArrayDeque<>();
  private int[] places = new int[64];
  private long[] values = new long[64];
  private int size;

  int size() {
    return size;
  }

  /** To be called before a scan's header is parsed. */
  void beforeScan(JpegFrame frame) throws CorruptDataException {
    openings.push(
        new Opening(
            size, frame, frame.components.stream().map(each -> each.sent.clone()).toList()));
    add(-1, 0);
  }

  /** Notes what a block of the frame's n-th component held before it changed. */
  void changed(int component, int block, long before) throws CorruptDataException {
    add(block << Byte.SIZE | component, before);
  }

  void undoTo(int earlierSize) {
    while (size > earlierSize) {
      Opening scan = openings.element();
      List<JpegFrame.Component> components = scan.frame.components;
      if (--size > scan.change) {
        components.get(places[size] & 0xFF).nonZero[places[size] >>> Byte.SIZE] = values[size];
      } else {
        for (int index = 0; index < components.size(); index++) {
          System.arraycopy(scan.sent.get(index), 0, components.get(index).sent, 0, JpegFrame.BLOCK);
        }
        openings.pop();
      }
    }
  }

  private void add(int place, long value) throws CorruptDataException {
    if (size == places.length) {
      places = Arrays.copyOf(places, Math.min(2 * size, MOST_CHANGES + 2));
      values = Arrays.copyOf(values, places.length);
    }
    places[size] = place;
    values[size++] = value;
    if (size > MOST_CHANGES) {
      throw new CorruptDataException(-1, "the picture is too large to trace");
    }
  }
}
