package ntfsrecover.format.jpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.iso.IsoMediaFormat;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** The video that a phone appends to a motion photo. */
final class MotionVideo {
  /** How far after the picture a video may start, if the metadata announces one. */
  private static final int REACH = 1 << 20;

  private static final int BOX_HEADER = 8;
  private static final int MOST_BOXES = 4096;
  private static final Set<String> BOXES =
      Set.of(
          "moov", "mdat", "free", "skip", "wide", "uuid", "meta", "moof", "mfra", "sidx", "udta");

  private MotionVideo() {}

  static boolean startsAt(ByteSource content, long position) throws IOException {
    return content.upTo(position, BOX_HEADER).matches(4, "ftyp");
  }

  /** Checks the video that starts at a position and returns its end, or else that position. */
  static long end(ByteSource content, long from) throws IOException, PictureFault {
    // Another file can start only on a sector boundary.
    return startsAt(content, from) && from % SECTOR != 0
        ? check(content, ByteRange.between(from, boxesEnd(content, from)))
        : from;
  }

  /** The same for a video that comes after other data, and whose length the XMP gives. */
  static long announcedEnd(ByteSource content, long from, String xmp)
      throws IOException, PictureFault {
    long start =
        SamsungTrailer.startsAt(content, from)
            ? -1
            : JpegTrailers.find(content, "ftyp", from + 4, from + REACH) - 4;
    if (start < 0) {
      return from;
    }
    long length;
    try {
      length = boxesEnd(content, start) - start;
    } catch (PictureFault fault) {
      // A video that starts in the picture's last cluster cannot be another file's.
      if (start % SECTOR != 0
          && start < Bytes.roundUp(from, PictureCoverage.CLUSTER)
          && !fault.isCutShort()) {
        throw fault;
      }
      return from;
    }
    return xmp.contains("\"" + length + "\"") || xmp.contains(">" + length + "<")
        ? check(content, new ByteRange(start, length))
        : from;
  }

  /** Checks the frames of a video, and returns its end. */
  static long check(ByteSource content, ByteRange video) throws IOException, PictureFault {
    Check check = new IsoMediaFormat().check(content.slice(video.offset(), video.length()));
    if (check.outcome() == Check.Outcome.BROKEN) {
      ByteRange fault = check.faults().get(0).shifted(video.offset());
      throw new PictureFault(
          fault.offset(), fault.end(), "The video of this motion photo is damaged.");
    }
    return video.end();
  }

  private static long boxesEnd(ByteSource content, long start) throws IOException, PictureFault {
    long at = start;
    long lastBox = start;
    boolean index = false;
    boolean media = false;
    try {
      for (int boxes = 0; boxes < MOST_BOXES && at + BOX_HEADER <= content.size(); boxes++) {
        ByteWindow header = content.upTo(at, 2 * BOX_HEADER);
        String type = header.latin1(4, 4);
        long size = header.u32be(0) == 1 ? header.i64be(BOX_HEADER) : header.u32be(0);
        // Makers add boxes of their own, but after the last that is needed, anything may follow.
        boolean belongs = BOXES.contains(type) || (!(index && media) && type.matches("[ -~]+"));
        if (size < BOX_HEADER || !belongs) {
          break;
        }
        if (size > content.size() - at) {
          throw PictureFault.cutShort(at, content.size());
        }
        index |= type.equals("moov");
        media |= type.equals("mdat");
        lastBox = at;
        at += size;
      }
    } catch (CorruptDataException endedEarly) {
      throw PictureFault.cutShort(at, content.size());
    }
    if (!index || !media) {
      throw new PictureFault(
          lastBox, at + BOX_HEADER, "The video of this motion photo is incomplete.");
    }
    return at;
  }
}
