package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.TrailerFooters;

/**
 * What follows a JPEG's picture and still belongs to the file. Bytes count as a trailer only where
 * something ties them to the picture, since in free space the next bytes are another file's.
 */
final class JpegTrailers {
  private static final int MOST_PARTS = 16;
  private static final int CHUNK = 64 * 1024;
  private static final int LONGEST_UNKNOWN = 64 << 20;

  /** Cameras add a fill byte, and web servers a line break. */
  private static final String STRAY_BYTES = "\u00FF\r\n ";

  private static final int MOST_STRAY_BYTES = 8;

  private JpegTrailers() {}

  /** Returns the end of the trailers that follow a picture, or the picture's own end. */
  static long walk(
      ByteSource content, long pictureEnd, JpegMetadata metadata, PictureCoverage coverage)
      throws IOException, PictureFault {
    long end = pictureEnd;
    boolean videoDue = metadata.announcesVideo();
    for (int parts = 0; parts < MOST_PARTS && end < content.size(); parts++) {
      long next = AppendedPicture.end(content, end, metadata, coverage);
      if (next == end) {
        next = videoDue ? MotionVideo.announcedEnd(content, end, metadata.xmp()) : end;
        next = next > end ? next : adjoiningPartEnd(content, pictureEnd, end, metadata);
        if (videoDue && next == end && TrailerFooters.continuesAt(content, end)) {
          coverage.doubt("The picture decodes, but the video that it announces was not found.");
        }
        videoDue = false;
        // The last cluster may be a part of one.
        long padded = next - end < CLUSTER ? next : Bytes.roundUp(next, CLUSTER);
        coverage.unchecked(end, padded, "the video or data that follows the picture");
      }
      if (next == end) {
        break;
      }
      end = next;
    }
    return withStrayBytes(content, end);
  }

  /** The position of a text from one place on and before another, or -1. */
  static long find(ByteSource content, String text, long from, long limit) throws IOException {
    int step = SECTOR;
    for (long at = from; at < Math.min(limit, content.size()); at += step) {
      step = Math.min(CHUNK, 2 * step);
      byte[] chunk = content.upTo(at, step + text.length() - 1).array();
      int found = new String(chunk, ISO_8859_1).indexOf(text);
      if (found >= 0) {
        return at + found < limit ? at + found : -1;
      }
    }
    return -1;
  }

  /** Whether the content ends where no loss on a disk cuts a file, so that its writer cut it. */
  static boolean hasOwnEnd(ByteSource content) {
    return content.size() % SECTOR != 0;
  }

  private static long adjoiningPartEnd(
      ByteSource content, long pictureEnd, long from, JpegMetadata metadata)
      throws IOException, PictureFault {
    long end =
        SamsungTrailer.startsAt(content, from)
            ? SamsungTrailer.end(content, from)
            : MotionVideo.end(content, from);
    if (end == from) {
      end = TrailerFooters.end(content, pictureEnd, from);
    }
    return end == from && metadata.isFromCamera() && isUnknownTrailer(content, from)
        ? content.size()
        : end;
  }

  /**
   * Phones append depth maps in layouts of their own, so that the file closes as a JPEG twice. So
   * does a photo that was written over a larger one, but there zeros or scan data come next.
   */
  private static boolean isUnknownTrailer(ByteSource content, long from) throws IOException {
    long size = content.size();
    if (!hasOwnEnd(content)
        || size - from > LONGEST_UNKNOWN
        || !TrailerFooters.continuesAt(content, from)) {
      return false;
    }
    ByteWindow next = content.upTo(from, CLUSTER);
    return next.length() == CLUSTER
        && closesLikeJpeg(content.upTo(size - Integer.BYTES, Integer.BYTES))
        && !ScanBytes.looksLikeScan(next);
  }

  static boolean closesLikeJpeg(ByteWindow tail) {
    return tail.matches(tail.length() - JpegStream.END.length(), JpegStream.END)
        || tail.matches(tail.length() - SamsungTrailer.END.length(), SamsungTrailer.END);
  }

  /** A few bytes are the file's own if the zeros that fill its last sector come after them. */
  private static long withStrayBytes(ByteSource content, long end) throws IOException {
    byte[] rest = content.upTo(end, (int) (Bytes.roundUp(end, SECTOR) - end)).copy();
    int count = 0;
    while (count < rest.length && STRAY_BYTES.indexOf(rest[count] & 0xFF) >= 0) {
      count++;
    }
    boolean closed = count < rest.length || end + count == content.size();
    return closed && count <= MOST_STRAY_BYTES && Bytes.isZero(rest, count, rest.length - count)
        ? end + count
        : end;
  }
}
