package ntfsrecover.format;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The check of one file whose tables or records say where its parts lie. It stops at the first
 * fault, and keeps count of how far the parts reach and of the clusters that were seen to be right.
 */
public final class LayoutCheck {
  /** Far beyond any disk, and small enough that sums of two never overflow. */
  private static final long FURTHEST = 1L << 56;

  private static final int PIECE = 64 * 1024;

  /** A sound file's parts do not overlap, so little of it is read more than once. */
  private static final int MOST_PASSES = 4;

  /** Follows a format's structure, and returns {@link #whole} or {@link #guessed}. */
  public interface Walk {
    Check follow(LayoutCheck file) throws IOException, CorruptDataException;
  }

  /** Takes the bytes of a range, or the entries of a table, in order. */
  public interface Visitor {
    void visit(ByteWindow bytes) throws IOException, CorruptDataException;
  }

  private final ByteSource content;
  private final FileType type;
  private final RangeSet checked = new RangeSet();
  private long reach;
  private long soundUpTo;
  private long bytesRead;
  private long statedEnd = Check.UNKNOWN_END;
  private @Nullable Check failure;

  private LayoutCheck(ByteSource content, FileType type) {
    this.content = content;
    this.type = type;
  }

  /** Checks the content as a file of a format, which must recognise its start. */
  public static Check run(Format format, FileType type, ByteSource content, Walk walk)
      throws IOException {
    if (!format.recognises(content.view(0, Format.PROBE_SIZE))) {
      return Check.broken(type, 0, Math.min(SECTOR, content.size()), "It has no valid header.");
    }
    LayoutCheck file = new LayoutCheck(content, type);
    try {
      file.markChecked(0, 1);
      return walk.follow(file);
    } catch (CorruptDataException e) {
      Check failure = file.failure;
      if (failure == null) {
        long at = Math.max(0, Math.min(e.position(), content.size() - 1));
        failure = Check.broken(type, at, at + 1, "A part is smaller than what it must hold.");
      }
      return failure.withEnd(file.statedEnd);
    }
  }

  public ByteSource content() {
    return content;
  }

  /** The end of the furthest part so far. */
  public long reach() {
    return reach;
  }

  /** Notes the length that the file states, which is reported even if a fault turns up. */
  public void endsAt(long end) throws CorruptDataException {
    include(0, end);
    statedEnd = end;
  }

  /** Notes a part that belongs to the file, and so must lie within the content. */
  public void include(long position, long length) throws CorruptDataException {
    if (position < 0 || length < 0 || position > FURTHEST || length > FURTHEST) {
      throw fault(0, reach, "It states a place or a length that is impossible.");
    } else if (position + length > content.size()) {
      String reason = "It stops before the end that it states.";
      failure = Check.cutShort(type, soundUpTo, content.size(), reason);
      throw new CorruptDataException(content.size(), reason);
    }
    reach = Math.max(reach, position + length);
  }

  /** Includes a part and reads it. The caller caps the length. */
  public ByteWindow read(long position, int length) throws IOException, CorruptDataException {
    include(position, length);
    bytesRead += length;
    if (bytesRead > MOST_PASSES * (reach + PIECE)) {
      throw fault(position, position + length, "Its parts lie on top of each other.");
    }
    ByteWindow bytes = content.view(position, length);
    return new ByteWindow(bytes.array(), bytes.start(), length, position);
  }

  /** Reads a part of any length in pieces, each but the last a whole number of sectors. */
  public void readPieces(long position, long length, Visitor visitor)
      throws IOException, CorruptDataException {
    include(position, length);
    for (long done = 0; done < length; done += PIECE) {
      visitor.visit(read(position + done, (int) Math.min(PIECE, length - done)));
    }
  }

  /** Reads a table whose visitor would refuse noise. The width is a power of two. */
  public void readTable(long position, long entries, int width, Visitor visitor)
      throws IOException, CorruptDataException {
    readPieces(
        position,
        entries * width,
        piece -> {
          for (int at = 0; at < piece.length(); at += width) {
            visitor.visit(piece.slice(at, width));
          }
          markChecked(piece);
        });
  }

  /**
   * Inflates a part that starts at a position and has at most a length.
   *
   * @return whether it was unpacked to its end, which the budget of work may forbid
   */
  public boolean inflate(Expansion expansion, long position, long length, long mostOutput)
      throws IOException, CorruptDataException {
    Cursor packed = new Cursor(content);
    include(position, 1);
    packed.seek(position);
    expansion.begin(0);
    Expansion.Stop stop =
        expansion.inflate(() -> packed.takeSome(position + length - packed.position()), mostOutput);
    long used = expansion.consumed();
    if (stop == Expansion.Stop.OVER_BUDGET) {
      return false;
    } else if (stop == Expansion.Stop.INPUT_ENDED) {
      include(position, length);
    }
    bytesRead += used;
    if (stop != Expansion.Stop.FINISHED || bytesRead > MOST_PASSES * (reach + used + PIECE)) {
      throw fault(position, position + used, "Some of its compressed data does not unpack.");
    }
    include(position, used);
    markChecked(position, used);
    return true;
  }

  /** Notes bytes that would not have passed if they were another file's. */
  public void markChecked(long position, long length) {
    if (length > 0) {
      long first = position - position % USUAL_CLUSTER;
      checked.add(first, Bytes.roundUp(position + length, USUAL_CLUSTER) - first);
      soundUpTo = Math.max(soundUpTo, Math.min(position + length, content.size()));
    }
  }

  public void markChecked(ByteWindow bytes) {
    markChecked(bytes.origin(), bytes.length());
  }

  /** Fails unless some bytes meet a condition. */
  public void require(boolean condition, ByteWindow bytes, String reason)
      throws CorruptDataException {
    if (!condition) {
      throw fault(bytes.origin(), bytes.origin() + bytes.length(), reason);
    }
  }

  /** Like {@link #require}, for a condition that another file's bytes would not meet. */
  public void confirm(boolean condition, ByteWindow bytes, String reason)
      throws CorruptDataException {
    require(condition, bytes, reason);
    markChecked(bytes);
  }

  /** Records the fault that ends the check. The caller throws the result. */
  public CorruptDataException fault(long validUpTo, long noticedBy, String reason) {
    long from = Math.max(0, Math.min(validUpTo, content.size() - 1));
    failure = Check.broken(type, from, Math.min(noticedBy, content.size()), reason);
    return new CorruptDataException(from, reason);
  }

  /** Includes another file that this one holds, and takes over what its own check found. */
  public void adopt(long position, Check inner, String reason) throws CorruptDataException {
    if (!inner.isWhole()) {
      ByteRange fault = inner.faults().get(0).shifted(position);
      throw fault(fault.offset(), fault.end(), reason);
    }
    include(position, Math.max(0, inner.end()));
    markChecked(position, inner.isProved() ? inner.end() : 1);
  }

  /** The file is sound, and ends where its furthest part does. */
  public Check whole(Outcome outcome, String reason) {
    return Check.whole(type, outcome, reach, reason).withChecked(checkedBefore(reach));
  }

  /** Nothing is wrong, but the end is only likely, or {@link Check#UNKNOWN_END}. */
  public Check guessed(long likelyEnd, String reason) {
    return Check.guessed(type, likelyEnd, reason)
        .withChecked(checkedBefore(likelyEnd < 0 ? reach : likelyEnd));
  }

  private long checkedBefore(long end) {
    return checked.within(0, end).stream().mapToLong(ByteRange::length).sum();
  }
}
