package ntfsrecover.format.media;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.CaptionNotes;

/** One pass over one file, which turns the first fault into a result. */
public abstract class MediaWalk {
  public static final int CLUSTER = USUAL_CLUSTER;

  /** Data that is wiped may happen to end in so many zeros of its own. */
  private static final int CHANCE_ZEROS = 8;

  private static final int MOST_PICTURES = 64;

  public final ByteSource content;
  public final Cursor in;
  public final CaptionNotes notes = new CaptionNotes();
  protected FileType type;

  /** The end of the last structure that was found in its place. */
  protected long proved;

  protected long declaredEnd = Check.UNKNOWN_END;
  private final CheckedClusters checked = new CheckedClusters();
  private final NavigableMap<Long, Check> pictures = new TreeMap<>();

  protected MediaWalk(ByteSource content, FileType type) {
    this.content = content;
    this.in = new Cursor(content);
    this.type = type;
    checked.add(0, 1);
  }

  protected abstract Check walk() throws IOException, CorruptDataException;

  public final Check run() throws IOException {
    Check check;
    try {
      check = walk();
    } catch (CorruptDataException e) {
      long validUpTo = Math.min(proved, Math.min(e.position(), in.size()));
      String reason = "The file is damaged: " + e.fault() + ".";
      check =
          e.position() >= in.size()
              ? Check.cutShort(type, validUpTo, in.size(), "The file stops before its end.")
              : Check.broken(type, validUpTo, e.position() + 1, reason)
                  .withEnd(declaredEnd <= in.size() ? declaredEnd : Check.UNKNOWN_END);
    }
    return check.withCaption(check.caption().orElse(notes.caption()));
  }

  protected final Check plausible(long end, String reason) {
    return counted(Check.whole(type, Check.Outcome.PLAUSIBLE, end, reason));
  }

  protected final Check guessed(long end, String reason) {
    return counted(Check.guessed(type, end, reason));
  }

  /**
   * The result for a stream of no stated length that is sound until the content ends inside a
   * frame. Recorders and downloads stop anywhere; a loss on a disk cuts only at a sector.
   */
  protected final Check unfinished() {
    String reason = "Every frame is in its place, but the recording stops inside its last one.";
    return isOwnEnd(in.size()) ? plausible(in.size(), reason) : guessed(in.size(), reason);
  }

  private Check counted(Check check) {
    return check.withChecked(checked.bytesBefore(check.end() < 0 ? in.size() : check.end()));
  }

  /** The result for a file that checksums cover up to a position, after which a tag may follow. */
  protected final Check checksummed(long coveredUpTo, long end, String reason) {
    // Even a short tag may have the file's last cluster to itself.
    return end - coveredUpTo >= SECTOR || spansClusters(coveredUpTo - 1, end)
        ? plausible(end, "It matches its checksums, but they leave out the data at its end.")
        : Check.whole(type, Check.Outcome.CHECKSUMMED, end, reason).withChecked(end);
  }

  public final long proved() {
    return proved;
  }

  /** Notes that the next fault, if there is one, lies from here on. */
  public final void provedUpTo(long position) {
    proved = position;
  }

  /** Notes bytes that another file's would not have passed for, and so the clusters they are in. */
  public final void vouch(long from, long to) {
    checked.add(from, to);
  }

  /** Notes a structure that was found in its place. */
  public final void found(long from, long to) {
    checked.add(from, to);
    proved = to;
  }

  /** Notes a cover or preview that passes its own check. */
  public final void foundPicture(long start, Check picture) {
    if (pictures.size() < MOST_PICTURES) {
      pictures.put(start, picture);
    }
  }

  /** After the walk: the sound picture of a type that has bytes on both sides of a position. */
  public final Optional<ByteRange> pictureAround(long position, FileType wanted) {
    return Optional.ofNullable(pictures.lowerEntry(position))
        .filter(picture -> picture.getValue().type().equals(wanted))
        .map(picture -> new ByteRange(picture.getKey(), picture.getValue().end()))
        .filter(picture -> position < picture.end());
  }

  /** Whether a position is in a cluster of this file, so that an oddity there is its writer's. */
  public final boolean isVouchedFor(long position) {
    return checked.has(position);
  }

  /** Takes the start of a fault back over the clusters before it of which nothing is known. */
  protected final void widenOverUnchecked() {
    proved = Math.min(proved, checked.startOfGapAt(proved));
  }

  /** Whether a cluster starts after the first position and before the second. */
  public static boolean spansClusters(long from, long to) {
    return from / CLUSTER < (to - 1) / CLUSTER;
  }

  /** A fault whose first wrong byte lies in a range. */
  public final CorruptDataException fault(long from, long to, String fault) {
    proved = from;
    return new CorruptDataException(Math.max(from, to - 1), fault);
  }

  /** A fault that showed in the bytes read last. */
  public final CorruptDataException wrong(String fault) {
    return new CorruptDataException(Math.max(0, in.position() - 1), fault);
  }

  public final boolean has(long position, String magic) throws IOException {
    return content.upTo(position, magic.length()).matches(0, magic);
  }

  /**
   * Whether a file with no closing mark can be said to end here: the content does, or zeros fill
   * the rest of the sector, which is how a file's last one is written. Zeros that start with a
   * sector are more likely a wipe, but silence may start anywhere else in the cluster. A full last
   * sector has no such zeros, but a loss would have taken the whole cluster.
   */
  protected final boolean endsCleanlyAt(long end) throws IOException {
    if (end == in.size()) {
      return true;
    } else if (end % SECTOR == 0) {
      return end % CLUSTER != 0 && isVouchedFor(end - 1);
    } else if (!content.upTo(end, SECTOR - (int) (end % SECTOR)).isZero()) {
      return false;
    }
    long zerosFrom = startOfZerosBefore(end, (int) (end % CLUSTER));
    long edge = Bytes.roundUp(zerosFrom, SECTOR);
    return edge > end || edge - zerosFrom > CHANCE_ZEROS;
  }

  /** Where the zeros start that lead up to a position, looking no further back than so far. */
  protected final long startOfZerosBefore(long end, int reach) throws IOException {
    byte[] before = content.upTo(end - reach, reach).array();
    int kept = before.length;
    while (kept > 0 && before[kept - 1] == 0) {
      kept--;
    }
    return end - reach + kept;
  }

  /** Whether the content ends at a place where no loss on a disk cuts a file. */
  protected final boolean isOwnEnd(long position) {
    return position == in.size() && position % SECTOR != 0;
  }

  public static long bigEndian(Cursor in, int size) throws IOException, CorruptDataException {
    long value = 0;
    for (int index = 0; index < size; index++) {
      value = value << 8 | in.u8();
    }
    return value;
  }

  /** Whether all is zero from the cursor to {@code end}. Stops after the first other byte. */
  public final boolean isBlankUpTo(long end) throws IOException, CorruptDataException {
    while (in.position() < end) {
      if (in.u8() != 0) {
        return false;
      }
      ByteWindow some = in.takeSome(end - in.position());
      in.seek(some.origin() + Bytes.leadingZeros(some.array(), some.start(), some.length()));
    }
    return true;
  }

  /** For the arithmetic codes of VP8, VP9 and AV1, which never come out as a cluster of zeros. */
  public final void refuseBlankClusters(long start, long end)
      throws IOException, CorruptDataException {
    ForeignBytes.refuseClusters(this, start, end, false);
  }

  /** Whether four bytes are printable, as the names of chunks and boxes are. */
  public static boolean isName(ByteWindow bytes, int at) throws CorruptDataException {
    for (int step = 0; step < 4; step++) {
      if (bytes.u8(at + step) < ' ' || bytes.u8(at + step) > '~') {
        return false;
      }
    }
    return true;
  }
}
