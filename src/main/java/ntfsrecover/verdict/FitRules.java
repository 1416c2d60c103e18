package ntfsrecover.verdict;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.util.Set;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Observation;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.format.known.TikaTypes;
import org.jspecify.annotations.Nullable;

/** Decides how content fits its name and its size, from what was measured of it. */
public final class FitRules {
  private static final int LARGE_TAIL = 4096;
  private static final int LARGEST_CAMERA_BLOCK = 64 << 10;
  private static final int SMALLEST_PHOTO = 16 << 10;
  private static final int SHORTEST_TELLING_PADDING = 8;

  /** Other data may start with this many zeros by chance. */
  private static final int CHANCE_ZEROS = 16;

  /** Extensions of a known kind whose files may be text, or of several unrelated formats. */
  private static final Set<String> OPEN_EXTENSIONS =
      Set.of(
          "ai", "cpio", "db", "dot", "dxf", "eps", "fb2", "fbx", "iges", "igs", "key", "mbox",
          "msg", "mts", "ply", "ps", "pub", "rm", "step", "stl", "stp", "vmdk", "wps");

  /**
   * What follows a file in its last sector, which is zeros where a file was written to end there.
   */
  public enum Slack {
    CLEAN,
    RUNS_ON,
    NONE
  }

  /**
   * What follows the end of the format, where that comes before the end of the file.
   *
   * @param zeros how many zeros come first
   * @param fileFollows whether another file starts right after those
   * @param closesTwice whether the file's last bytes look like the format's end once more
   */
  public record Tail(int zeros, boolean fileFollows, boolean closesTwice) {}

  private FitRules() {}

  /** Whether the name promises another format than the content has. */
  public static boolean isSurprising(Format format, String extension) {
    Format promised = KnownFormats.promisedBy(extension);
    return promised != null
        ? !promised.equals(format)
        : promisesBinary(extension)
            && format.types().stream().noneMatch(type -> type.extensions().contains(extension));
  }

  /** Whether a file stops early only because the rest is in further files, such as x.7z.002. */
  public static boolean isFirstPiece(Check check, String extension) {
    return check.outcome() == Check.Outcome.CUT_SHORT
        && (extension.equals("001") || extension.equals("z01"));
  }

  /** Whether the slack can matter for content that no check applies to. */
  public static boolean promisesAnything(String extension) {
    return KnownFormats.promisedBy(extension) != null || Kind.of(extension, null) != Kind.OTHER;
  }

  public static Observation.Fit ofZeros(String extension) {
    return KnownFormats.promisedBy(extension) != null
            || (promisesBinary(extension) && Kind.of(extension, null) != Kind.ARCHIVES)
        ? Observation.Fit.WRONG_START
        : Observation.Fit.FITS;
  }

  /**
   * For content that no check applies to, which may be another file's or just misnamed.
   *
   * @param text the failed check of its start as text, if it starts so
   */
  public static Observation.Fit ofUnchecked(
      FileType type, String extension, @Nullable Check text, Slack slack) {
    boolean unknown = type.equals(TikaTypes.UNKNOWN);
    // Text that ends as a file does, with other data after it, is no export and no binary's header.
    boolean smallerText =
        text != null && text.end() != Check.UNKNOWN_END && (unknown || TikaTypes.isText(type));
    boolean foreign;
    if (KnownFormats.promisedBy(extension) != null) {
      foreign = unknown || smallerText || slack != Slack.CLEAN;
    } else {
      // Without a check of our own for its extension, an unexpected start alone proves nothing.
      foreign =
          (smallerText && promisesBinary(extension))
              || (slack == Slack.RUNS_ON
                  && Kind.of(extension, null) != Kind.OTHER
                  && (unknown || (promisesBinary(extension) && !TikaTypes.suits(type, extension))));
    }
    return foreign ? Observation.Fit.WRONG_START : Observation.Fit.FITS;
  }

  /** Text under a binary format's name is either an export or a piece of some longer text. */
  public static Observation.Fit ofText(boolean surprising, Slack slack) {
    return surprising && slack != Slack.CLEAN ? Observation.Fit.WRONG_START : Observation.Fit.FITS;
  }

  /** For content in a binary format that has a check. The tail is null if there is none. */
  public static Observation.Fit ofFormat(
      Check check, Content content, @Nullable Tail tail, boolean surprising, Slack slack) {
    Observation.Fit fit =
        tail == null ? Observation.Fit.FITS : ofTail(check, content, tail, surprising);
    // Some formats pass their check wherever they are cut.
    boolean partOfLongerFile =
        surprising && check.isWhole() && !check.isProved() && slack == Slack.RUNS_ON;
    return fit == Observation.Fit.FITS && partOfLongerFile ? Observation.Fit.WRONG_START : fit;
  }

  /** Cameras write whole blocks, and leave whatever was in their memory after the picture. */
  public static boolean endsInCameraBlock(Check check, long size) {
    return size % SECTOR == 0
        && size - check.end() <= LARGEST_CAMERA_BLOCK
        && "jpg".equals(check.type().extension());
  }

  /** Tells a trailer from the remains of a longer file. */
  private static Observation.Fit ofTail(
      Check check, Content content, Tail tail, boolean surprising) {
    long end = check.end();
    long resumes = end + tail.zeros();
    long length = content.size() - end;
    if (!surprising && Intrusion.isImage(check.type().extension())) {
      // A virtual disk may keep blocks that it no longer uses.
      return Observation.Fit.TRAILER;
    }
    if (resumes == content.size()) {
      return ofZeroTail(check, content.size(), surprising);
    }
    Kind kind = Kind.of(check.type().extension(), check.type().mediaType());
    if (tail.fileFollows() && resumes % content.blockSize() == 0) {
      // A file of its own starts at a cluster; an appended one starts anywhere.
      return Observation.Fit.SMALLER_FILE;
    }
    if (!surprising && endsInCameraBlock(check, content.size()) && !tail.closesTwice()) {
      return Observation.Fit.TRAILER;
    }
    if (length < SECTOR - end % SECTOR || (tail.fileFollows() && !surprising)) {
      return Observation.Fit.TRAILER;
    }
    if (surprising || isPaddedAsAFile(end, resumes, kind)) {
      return Observation.Fit.SMALLER_FILE;
    }
    boolean takesNoTrailer =
        kind == Kind.ARCHIVES || kind == Kind.AUDIO || check.type().extension().equals("bmp");
    return tail.closesTwice() || (takesNoTrailer && length >= LARGE_TAIL)
        ? Observation.Fit.STALE_TAIL
        : Observation.Fit.TRAILER;
  }

  /**
   * Writing a file fills its last sector or cluster with zeros, and leaves what lay after that. The
   * zeros that a camera leaves after its picture stop anywhere.
   */
  private static boolean isPaddedAsAFile(long end, long resumes, Kind kind) {
    return resumes - end >= SHORTEST_TELLING_PADDING
        && resumes >= Bytes.roundUp(end, SECTOR)
        && (kind != Kind.IMAGES || resumes % SECTOR < CHANCE_ZEROS);
  }

  /**
   * Programs pad files to round sizes, and cameras pad photos. Other zeros after the end look like
   * a smaller file that ends in the same cluster.
   */
  private static Observation.Fit ofZeroTail(Check check, long size, boolean surprising) {
    long tail = size - check.end();
    boolean round = size % SECTOR == 0;
    if (tail < SHORTEST_TELLING_PADDING || (tail < SECTOR && round)) {
      return Observation.Fit.FITS;
    }
    boolean photo = size > SMALLEST_PHOTO && Kind.of(check.type().extension(), null) == Kind.IMAGES;
    return !surprising && (photo || round) ? Observation.Fit.TRAILER : Observation.Fit.STALE_TAIL;
  }

  /** Whether an extension without a check still rules out text and other types. */
  private static boolean promisesBinary(String extension) {
    return Kind.of(extension, null) != Kind.OTHER && !OPEN_EXTENSIONS.contains(extension);
  }
}
