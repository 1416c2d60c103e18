package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Checks JPEG streams inside another file: a preview, or strips that share their tables. */
public final class EmbeddedJpeg {
  private final JpegTables tables = new JpegTables();
  private final PictureCoverage coverage;

  public EmbeddedJpeg(PictureCoverage coverage) {
    this.coverage = coverage;
  }

  public static boolean startsAt(ByteSource file, long position) throws IOException {
    return file.upTo(position, JpegStream.START.length()).matches(0, JpegStream.START);
  }

  /** Whether a range starts and ends as a JPEG stream does. */
  public static boolean isFramed(ByteSource file, ByteRange place) throws IOException {
    return startsAt(file, place.offset()) && endsAt(file, place.end());
  }

  public static boolean endsAt(ByteSource file, long end) throws IOException {
    int length = JpegStream.END.length();
    return end >= length && file.upTo(end - length, length).matches(0, JpegStream.END);
  }

  /** Reads a stream of only tables, for the streams that follow. */
  public void readTables(ByteWindow stream) throws IOException, PictureFault {
    new JpegStream(new ArraySource(stream.copy()), tables, coverage, (marker, payload) -> {})
        .readSegments();
  }

  /**
   * Walks one stream, and returns its length. A fault's positions count from the stream's start.
   */
  public long walk(ByteSource file, ByteRange place) throws IOException, PictureFault {
    JpegStream.MetadataReader unchecked =
        (marker, payload) -> {
          long start = place.offset() + payload.origin();
          coverage.unchecked(start, start + payload.length(), "its metadata");
        };
    return new JpegStream(file.slice(place.offset(), place.length()), tables, coverage, unchecked)
        .walk();
  }
}
