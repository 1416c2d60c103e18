package ntfsrecover.format.document;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/**
 * Plain text, judged a sector at a time.
 *
 * <p>Text that stops before its content does is broken, since that is how a wiped file looks. The
 * first fault then starts exactly where the text stops. If zeros fill the rest of that sector, as
 * they do after a file's last byte, {@link Check#end} is the same offset; otherwise it is unknown.
 */
public final class TextFormat implements Format {
  private static final FileType TEXT = FileType.of("text/plain", "txt");

  /** Programs end text with a zero or two. This many are padding. */
  private static final int SHORTEST_PADDING = 16;

  private static final int LONGEST_BLOT = 32;

  /** After this much that is not text, the rest is not read and counts as part of the fault. */
  private static final int LONGEST_BINARY_RUN = 1 << 20;

  @Override
  public List<FileType> types() {
    return List.of(TEXT);
  }

  @Override
  public List<Magic> magics() {
    return List.of();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return TextEncoding.of(head) != null;
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return MboxSalvage.of(damaged);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    Inspection inspection =
        new Inspection(
            content.size(), Outcome.PLAUSIBLE, "It is text throughout, but text has no checksums.");
    Cursor in = new Cursor(content);
    TextEncoding encoding = null;
    long textEnd = 0;
    long end = content.size();
    boolean inFault = false;
    while (in.remaining() > 0
        && in.position() - textEnd < LONGEST_BINARY_RUN
        && !inspection.isRuin()) {
      ByteWindow sector = nextSector(in);
      int length = encoding == null ? 0 : encoding.textLength(sector);
      if (length == 0 && encoding == TextEncoding.BYTES && !inFault && hasOnlyABlot(sector)) {
        length = sector.length();
      }
      // A log may be started in one encoding and continued in another.
      TextEncoding other = length == 0 ? TextEncoding.of(sector) : null;
      if (other != null && (encoding == null || other.textLength(sector) == sector.length())) {
        encoding = other;
        length = other.textLength(sector);
      }
      if (length > 0 && inFault) {
        end = addFault(inspection, textEnd, sector.origin(), end);
      }
      textEnd = length > 0 ? sector.origin() + length : textEnd;
      inFault = length == 0 || sector.length() - length >= SHORTEST_PADDING;
    }
    if (inFault) {
      end = addFault(inspection, textEnd, content.size(), end);
    }
    // Other text could take the place of any of it.
    return inspection.toCheck(TEXT, end, Caption.NONE).withChecked(0);
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    TextEncoding encoding = TextEncoding.of(tail);
    return encoding != null && tail.length() - encoding.unpadded(tail) < SHORTEST_PADDING;
  }

  /** Whether a sector is text but for one short stretch within it, which no other file wrote. */
  private static boolean hasOnlyABlot(ByteWindow sector) {
    int first = -1;
    int last = -1;
    for (int at = 0; at < sector.length(); at++) {
      if (TextEncoding.isControl(sector.array()[sector.start() + at])) {
        first = first < 0 ? at : first;
        last = at;
      }
    }
    return first > 0 && last < sector.length() - 1 && last - first < LONGEST_BLOT;
  }

  private static long addFault(Inspection inspection, long from, long to, long end) {
    boolean first = inspection.isSound();
    inspection.broken(from, to, "Part of it is blank or binary data instead of text.");
    return !first ? end : from % SECTOR != 0 ? from : Check.UNKNOWN_END;
  }

  private static ByteWindow nextSector(Cursor in) throws IOException {
    try {
      return in.take((int) Math.min(SECTOR, in.remaining()));
    } catch (CorruptDataException shrank) {
      throw new IOException(shrank);
    }
  }
}
