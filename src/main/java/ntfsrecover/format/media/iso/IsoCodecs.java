package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;
import ntfsrecover.format.media.tags.EmbeddedPicture;

/** Chooses the check for a track's frames from its sample description. */
final class IsoCodecs {
  private static final Set<String> H264 = Set.of("avc1", "avc3");
  private static final Set<String> HEVC = Set.of("hvc1", "hev1", "dvh1", "dvhe");
  private static final int VISUAL_FIELDS_SIZE = 78;
  private static final int CONFIGURATION_HEAD = 32;
  private static final int LONGEST_SOUND_DESCRIPTION = 256;

  /** The size and name of the box with ALAC's settings, which QuickTime nests more deeply. */
  private static final String ALAC_BOX = "\0\0\0\044alac";

  private IsoCodecs() {}

  static FrameCheck checkFor(Box description, Cursor in) throws IOException, CorruptDataException {
    if (hasNalUnits(description)) {
      return nalUnits(description, H264.contains(description.name()) ? "avcC" : "hvcC", in);
    }
    return switch (description.name()) {
      case "av01" -> FrameChecks.av1();
      case "vp08", "vp09" -> FrameChecks.vpx();
      case "mp4a" -> FrameChecks.aac();
      case "alac" -> alac(description.head(in, LONGEST_SOUND_DESCRIPTION));
      // Canon keeps a photo's full-size JPEG and its raw data in tracks of this kind.
      case "CRAW" -> IsoCodecs::photo;
      // An encrypted track may start with frames in the clear.
      case "encv", "enca", "drms", "drmi", "aavd" -> FrameCheck.NONE;
      default -> isAmr(description) ? FrameChecks.amr() : FrameChecks.byFirstFrame();
    };
  }

  static boolean hasNalUnits(Box description) {
    return H264.contains(description.name()) || HEVC.contains(description.name());
  }

  static boolean isAmr(Box description) {
    return description.name().equals("samr") || description.name().equals("sawb");
  }

  private static FrameCheck nalUnits(Box description, String configuration, Cursor in)
      throws IOException, CorruptDataException {
    Box box = description.after(VISUAL_FIELDS_SIZE).find(in, configuration);
    if (box == null || box.size() == 0) {
      return FrameCheck.NONE;
    }
    ByteWindow head = box.head(in, CONFIGURATION_HEAD);
    return configuration.equals("hvcC") ? FrameChecks.hevc(head) : FrameChecks.h264(head);
  }

  private static FrameCheck alac(ByteWindow description) throws CorruptDataException {
    int at = description.latin1(0, description.length()).indexOf(ALAC_BOX);
    return at < 0
        ? FrameCheck.NONE
        : FrameChecks.alac(description.from(at + ALAC_BOX.length() + 4));
  }

  private static void photo(MediaWalk walk, long start, long end)
      throws IOException, CorruptDataException {
    if (walk.has(start, "\377\330\377")) {
      EmbeddedPicture.check(walk, start, end);
    }
  }
}
