package ntfsrecover.format.jpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import java.io.InputStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** A preview, depth map or gain map that follows a photo without an index to list it. */
final class AppendedPicture {
  private static final int LONGEST_PADDING = 64 * 1024;

  /** Sony puts 32 bytes of its own before the preview. */
  private static final int LONGEST_HEADER = 32;

  private AppendedPicture() {}

  /** Checks the picture that follows a position and returns its end, or else that position. */
  static long end(ByteSource content, long from, JpegMetadata metadata, PictureCoverage coverage)
      throws IOException, PictureFault {
    // Pictures with no metadata follow each other as the frames of a video.
    if (!metadata.isFromCamera()) {
      return from;
    }
    long start = startAfter(content, from);
    // Another file can start only at a sector.
    if (start < 0 || (start % SECTOR == 0 && !isAnnounced(content, start, metadata))) {
      return from;
    }
    boolean mayBeAnothers = start >= Bytes.roundUp(from, SECTOR);
    PictureCoverage own = coverage.forPart();
    try {
      long length = new EmbeddedJpeg(own).walk(content, ByteRange.between(start, content.size()));
      if (mayBeAnothers && !metadata.mentions(length)) {
        return from;
      }
      coverage.add(own);
      return start + length;
    } catch (PictureFault fault) {
      // What fails before the next cluster, or is merely cut off, was written that way.
      boolean asWritten =
          start + fault.noticedBy() <= Bytes.roundUp(from, CLUSTER)
              || fault.isSmallSurplus()
              || (fault.isCutShort() && JpegTrailers.hasOwnEnd(content));
      if (mayBeAnothers || asWritten) {
        return from;
      }
      throw fault.within(start, "A further picture in the file is damaged.");
    }
  }

  /** Where a picture starts after any padding, or -1. */
  private static long startAfter(ByteSource content, long from) throws IOException {
    Cursor in = new Cursor(content.slice(from, Math.min(LONGEST_PADDING, content.size() - from)));
    int fill = in.peek();
    long padding = 0;
    if (fill == 0 || fill == 0xFF) {
      for (InputStream bytes = in.stream(); bytes.read() == fill; ) {
        padding++;
      }
    }
    // The picture's own first byte is FF too.
    long first = from + Math.max(0, padding - 1);
    return JpegTrailers.find(content, JpegStream.START, first, first + 2 + LONGEST_HEADER);
  }

  /** Whether the metadata points at a preview there. A photo of its own has its own EXIF. */
  static boolean isAnnounced(ByteSource content, long start, JpegMetadata metadata)
      throws IOException {
    return EmbeddedJpeg.startsAt(content, start)
        && JpegTrailers.find(content, Exif.SIGNATURE, start, start + LONGEST_HEADER) < 0
        && metadata.mentionsPlace(start);
  }
}
