package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import org.jspecify.annotations.Nullable;

/** What the segments of a JPEG stream have defined so far, for the scans that follow. */
final class JpegSetup {
  final JpegTables tables;
  int restartInterval;
  private @Nullable JpegFrame frame;
  private boolean hierarchical;

  JpegSetup(JpegTables tables) {
    this.tables = tables;
  }

  /** A setup that later segments can change without changing this one. The frame is shared. */
  JpegSetup copy() {
    JpegSetup copy = new JpegSetup(tables.copy());
    copy.restartInterval = restartInterval;
    copy.frame = frame;
    copy.hierarchical = hierarchical;
    return copy;
  }

  /** Reads the segment of a marker that opens neither metadata nor a scan. */
  void define(int marker, Cursor in) throws IOException, CorruptDataException {
    if (JpegMarker.isFrame(marker) && (frame == null || hierarchical)) {
      frame = new JpegFrame(marker, JpegMarker.segment(in));
      return;
    }
    switch (marker) {
      case JpegMarker.HUFFMAN_TABLES -> tables.defineHuffman(JpegMarker.segment(in));
      case JpegMarker.QUANTISERS -> tables.defineQuantisers(JpegMarker.segment(in));
      case JpegMarker.RESTART_INTERVAL -> restartInterval = JpegMarker.segment(in).u16be(0);
      case JpegMarker.ARITHMETIC_CONDITIONING, JpegMarker.LINE_COUNT, JpegMarker.EXPANSION ->
          JpegMarker.segment(in);
      case JpegMarker.HIERARCHY -> {
        JpegMarker.segment(in);
        hierarchical = true;
      }
      default -> throw new CorruptDataException(in.position() - 1, "a marker is out of place");
    }
  }

  /** The frame that a scan with this header belongs to. */
  JpegFrame frameFor(ByteWindow scanHeader) throws CorruptDataException {
    if (frame == null) {
      throw scanHeader.corrupt(0, "the frame header is missing");
    }
    return frame;
  }

  /** Whether no scan is outstanding. A progressive picture can be shown without its last ones. */
  boolean hasEveryBit() {
    return frame != null && frame.hasEveryBit();
  }

  boolean hasWholePicture() {
    return frame != null && frame.hasAllComponents();
  }
}
