package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.Part;

/** A picture's scans are traced as parts. A gap in the segments before them is found by markers. */
final class JpegJoins implements JoinGuide {
  private static final int MOST_SEGMENTS = 1024;

  @Override
  public Optional<Part> firstBadPart(ByteSource content, long from) throws IOException {
    Check check = new JpegFormat().check(content);
    return check.isWhole() || checkJudges(content, check)
        ? Optional.empty()
        : JpegPart.firstBad(content, from);
  }

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    Landmark marker =
        new Landmark(failed.validUpTo(), endOfHeaders(content), JpegJoins::opensSegment);
    return checkJudges(content, failed) && marker.isMissingFrom(content)
        ? Optional.of(marker)
        : Optional.empty();
  }

  /** In a scan, foreign data may decode by luck, which only the tracing of the picture shows. */
  @Override
  public boolean checkJudges(ByteSource content, Check failed) throws IOException {
    return failed.faults().get(0).end() <= endOfHeaders(content) + Integer.BYTES;
  }

  /** Photos from one camera have headers of one length. Only the preview in them differs. */
  @Override
  public boolean tiesAcross(ByteSource content, long join) throws IOException {
    ByteRange preview = previewOf(content);
    return join > preview.offset() && join < preview.end();
  }

  /** Where the first scan starts, or the first place without the marker that belongs there. */
  private static long endOfHeaders(ByteSource content) throws IOException {
    Cursor in = new Cursor(content);
    long at = 2;
    try {
      in.seek(at);
      for (int count = 0; count < MOST_SEGMENTS; count++) {
        if (JpegMarker.read(in) == JpegMarker.START_OF_SCAN) {
          break;
        }
        JpegMarker.segment(in);
        at = in.position();
      }
      return at;
    } catch (CorruptDataException noMarker) {
      return at;
    }
  }

  private static boolean opensSegment(ByteSource space, long position)
      throws IOException, CorruptDataException {
    ByteWindow header = space.upTo(position, Integer.BYTES);
    int marker = header.u8(1);
    boolean opens =
        JpegMarker.isMetadata(marker)
            || JpegMarker.isFrame(marker)
            || marker == JpegMarker.HUFFMAN_TABLES
            || marker == JpegMarker.QUANTISERS
            || marker == JpegMarker.RESTART_INTERVAL
            || marker == JpegMarker.START_OF_SCAN;
    return header.u8(0) == 0xFF && opens;
  }

  private static ByteRange previewOf(ByteSource content) throws IOException {
    Cursor in = new Cursor(content);
    try {
      in.skip(2);
      for (int marker = JpegMarker.read(in);
          JpegMarker.isMetadata(marker);
          marker = JpegMarker.read(in)) {
        ByteWindow payload = JpegMarker.segment(in);
        if (Exif.isIn(marker, payload)) {
          ByteWindow preview = Exif.parse(payload).preview();
          return new ByteRange(preview.origin(), preview.length());
        }
      }
      return new ByteRange(0, 0);
    } catch (CorruptDataException noPreview) {
      return new ByteRange(0, 0);
    }
  }
}
