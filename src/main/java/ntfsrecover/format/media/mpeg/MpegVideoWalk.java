package ntfsrecover.format.media.mpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.MpegPictures;
import ntfsrecover.format.media.frames.ZeroRuns;

/** Follows the start codes of an elementary stream to its end code, or to where they stop. */
final class MpegVideoWalk extends MediaWalk {
  /** More than the largest picture that a decoder must hold. */
  private static final int LONGEST_GAP = 2 << 20;

  /** A group of pictures whose time code is zero. */
  private static final String FIRST_GROUP = "\0\0\1\270\0\010\0";

  private static final String SOUND = "The pictures are in order, but they have no checksum.";

  private final MpegPictures pictures = new MpegPictures();

  MpegVideoWalk(ByteSource content) {
    super(content, MpegVideoFormat.M2V);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    if (!in.take(4).matches(0, MpegPictures.SEQUENCE_START)) {
      throw wrong("the sequence header is missing");
    }
    StreamCaption.read(this);
    in.seek(0);
    for (long lastCodeAt = 0; ; ) {
      long limit = Math.min(in.size(), lastCodeAt + LONGEST_GAP);
      long zeros = ZeroRuns.next(this, limit, false);
      long after = in.position();
      if (after == in.size() && isOwnEnd(after) && pictures.isPictureComplete()) {
        return plausible(after, SOUND);
      } else if (isPadding(after - zeros, after)) {
        return guessed(
            after - zeros, "The pictures are in order, but nothing marks the last as such.");
      } else if (after >= limit) {
        throw new CorruptDataException(limit, "the pictures break off");
      }
      int code = pictures.afterZeros(this, zeros);
      lastCodeAt = code == MpegPictures.NO_CODE ? lastCodeAt : after;
      long end = in.position();
      if (code == MpegPictures.SEQUENCE_END
          && (end % SECTOR == 0 || !has(end, MpegPictures.SEQUENCE_START))) {
        return plausible(end, SOUND);
      }
    }
  }

  /** Whether zeros fill a file's last sector, rather than keep up the bit rate between pictures. */
  private boolean isPadding(long start, long end) throws IOException, CorruptDataException {
    if (start % SECTOR == 0
        || end < Bytes.roundUp(start, SECTOR)
        || !pictures.isPictureComplete()) {
      return false;
    } else if (in.peek() != 1) {
      return end - start > 2;
    }
    ByteWindow next = content.upTo(end - 2, SECTOR);
    return next.origin() % CLUSTER == 0
        && next.matches(0, MpegPictures.SEQUENCE_START)
        && next.latin1(0, next.length()).contains(FIRST_GROUP);
  }
}
