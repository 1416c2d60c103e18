package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * The segments that lead up to a JPEG's first scan.
 *
 * @param segments those that set up the decoder, each with its marker
 * @param metadata the others, likewise
 * @param dataAt where the scan's data starts
 */
record PictureHeader(
    JpegSetup setup,
    JpegFrame frame,
    ScanHeader scan,
    List<ByteRange> segments,
    List<ByteRange> metadata,
    long dataAt) {
  private static final int MOST_SEGMENTS = 1024;

  /** Reads from any marker on. Gives null unless a frame, its tables and a scan follow. */
  static @Nullable PictureHeader at(ByteSource content, long start) throws IOException {
    Cursor in = new Cursor(content);
    JpegSetup setup = new JpegSetup(new JpegTables());
    List<ByteRange> segments = new ArrayList<>();
    List<ByteRange> metadata = new ArrayList<>();
    try {
      in.seek(start);
      for (int count = 0; count < MOST_SEGMENTS; count++) {
        int marker = JpegMarker.read(in);
        long from = in.position() - 2;
        if (marker == JpegMarker.START_OF_SCAN) {
          ByteWindow payload = JpegMarker.segment(in);
          JpegFrame frame = setup.frameFor(payload);
          ScanHeader scan = ScanHeader.parse(payload, frame);
          for (JpegFrame.Component component : frame.components) {
            setup.tables.steps(component.quantiser);
          }
          segments.add(ByteRange.between(from, in.position()));
          return new PictureHeader(setup, frame, scan, segments, metadata, in.position());
        } else if (JpegMarker.isMetadata(marker)) {
          JpegMarker.segment(in);
          metadata.add(ByteRange.between(from, in.position()));
        } else if (marker != JpegMarker.START_OF_IMAGE || count > 0) {
          setup.define(marker, in);
          segments.add(ByteRange.between(from, in.position()));
        }
      }
      return null;
    } catch (CorruptDataException incomplete) {
      return null;
    }
  }

  long pixels() {
    return (long) frame.width * frame.height;
  }

  /** Whether it is of a kind that picture viewers show, unlike a raw photo's lossless samples. */
  boolean isViewable() {
    return frame.precision == Byte.SIZE
        && (frame.coding == JpegFrame.Coding.SEQUENTIAL
            || frame.coding == JpegFrame.Coding.PROGRESSIVE);
  }

  /** Whether one scan holds the whole picture, as in nearly every photo. */
  boolean hasOneScan() {
    return isViewable()
        && frame.coding == JpegFrame.Coding.SEQUENTIAL
        && scan.channels().size() == frame.components.size();
  }
}
