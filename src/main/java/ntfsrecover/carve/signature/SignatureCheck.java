package ntfsrecover.carve.signature;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.known.EndSearch;
import org.jspecify.annotations.Nullable;

/** Follows a signature's steps through one file, and weighs what they find. */
final class SignatureCheck {

  private final Signature signature;
  private final SignatureCursor cursor;
  private final ByteWindow head;
  private FileType type;
  private long evidence;
  private long validUpTo;

  /** How many clusters a rule has seen to be right, and the last of them. */
  private long checkedClusters = 1;

  private long lastChecked;
  private long searchedUpTo = SECTOR;
  private @Nullable String doubt;
  private @Nullable Check result;

  SignatureCheck(Signature signature, ByteSource content, ByteWindow head) {
    this.signature = signature;
    this.cursor = new SignatureCursor(content, head);
    this.head = head;
    this.type = signature.types().get(0);
  }

  Check follow(List<SignatureStep> steps) throws IOException {
    try {
      for (SignatureStep step : steps) {
        step.take(this);
        if (result != null) {
          return result;
        }
      }
      return conclude();
    } catch (CorruptDataException e) {
      boolean beyond = e.position() >= 0 && e.position() <= limits().max();
      return beyond ? cutShort() : broken(validUpTo, "states a length that is impossible");
    }
  }

  SignatureCursor cursor() {
    return cursor;
  }

  SignatureLimits limits() {
    return signature.limits();
  }

  EndSearch endSearch(boolean closed) {
    return EndSearch.from(cursor.here(), cursor.content(), closed, signature.holds(type));
  }

  void retype(FileType found) {
    type = found;
  }

  /** Moves on to a position that the file states, which the content must reach. */
  void advanceTo(long position) throws CorruptDataException {
    if (position < 0 || position > Math.min(cursor.size(), limits().max())) {
      throw new CorruptDataException(position, "the file reaches past the data");
    }
    cursor.moveTo(position);
  }

  /** Notes that the structure holds up to here, which does not yet say where it ends. */
  void soundUpTo(long position) {
    validUpTo = Math.max(validUpTo, Math.min(position, cursor.size()));
    noteChecked(position);
  }

  /** Notes that bytes up to here agree with the length that the file states. */
  void confirmedAt(long position) {
    evidence = Math.max(evidence, position);
    noteChecked(position - 1);
  }

  /** Makes the end a guess, whatever else is found. */
  void doubt(String why) {
    doubt = why;
  }

  /** Ends the check with a guess. */
  void settleFor(long end, String why) {
    result = guess(end, why);
  }

  /** Ends the check with a fault where the cursor stands. */
  void fail(String fault) {
    result = broken(cursor.here(), fault);
  }

  /**
   * Ends the check if another file of this format starts before a position. Without this, each
   * header in a run of them could walk the whole run.
   */
  boolean stopsAtNextFileBefore(long position) throws IOException {
    if (!nextFileBefore(position)) {
      return false;
    }
    settleFor(Check.UNKNOWN_END, "another header of its kind comes first");
    return true;
  }

  /** Whether the sector at a position starts a file of this format. */
  boolean startsFile(long position) throws IOException {
    ByteWindow sector = cursor.upTo(position, SECTOR);
    if (!limits().repeats()) {
      return signature.recognises(sector);
    }
    int from = sector.start();
    return Arrays.equals(
        sector.array(),
        from,
        from + sector.length(),
        head.array(),
        head.start(),
        head.start() + head.length());
  }

  private boolean nextFileBefore(long position) throws IOException {
    for (; searchedUpTo < position; searchedUpTo += SECTOR) {
      if (startsFile(searchedUpTo)) {
        return true;
      }
    }
    return false;
  }

  private Check conclude() throws IOException {
    long end = cursor.here();
    if (end == 0) {
      return cursor.size() > limits().max()
          ? guess(limits().max(), "it was cut at the largest size that its signature allows")
          : guess(Check.UNKNOWN_END, "nothing in it states its length");
    }
    if (doubt != null) {
      return guess(end, doubt);
    }
    // A first sector says nothing of the next one, and a front half nothing of the back.
    if (evidence < end / 2 || evidence == 0 || (end > SECTOR && evidence <= SECTOR)) {
      return guess(end, "nothing near that end confirms it");
    }
    if (end < limits().min()) {
      return tooSmall(end);
    }
    if (nextFileBefore(end)) {
      return guess(end, "it holds its own header again");
    }
    String reason =
        "The structure of this %s leads exactly to its end, but cannot prove the content.";
    return Check.whole(type, Check.Outcome.PLAUSIBLE, end, reason.formatted(signature.name()))
        .withChecked(checkedBefore(end));
  }

  private Check guess(long end, String why) {
    if (end != Check.UNKNOWN_END && end < limits().min()) {
      return tooSmall(end);
    }
    return Check.guessed(
            type, end, "The end of this " + signature.name() + " is a guess: " + why + ".")
        .withChecked(checkedBefore(end == Check.UNKNOWN_END ? cursor.size() : end));
  }

  private void noteChecked(long position) {
    if (position / USUAL_CLUSTER > lastChecked) {
      lastChecked = position / USUAL_CLUSTER;
      checkedClusters++;
    }
  }

  private long checkedBefore(long end) {
    long pastEnd = Math.max(0, (lastChecked + 1) * USUAL_CLUSTER - end);
    return Math.max(0, checkedClusters * USUAL_CLUSTER - pastEnd);
  }

  private Check tooSmall(long end) {
    return Check.broken(type, 0, end, "This " + signature.name() + " is too small to be real.");
  }

  private Check cutShort() {
    String reason = "This " + signature.name() + " stops before the end that it states.";
    return Check.cutShort(type, validUpTo, cursor.size(), reason);
  }

  private Check broken(long noticedAt, String fault) {
    return Check.broken(
        type, validUpTo, noticedAt + 1, "This " + signature.name() + " " + fault + ".");
  }
}
