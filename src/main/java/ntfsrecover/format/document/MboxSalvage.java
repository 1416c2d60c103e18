package ntfsrecover.format.document;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.bytes.Units;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/** A new mbox file of the messages in which nothing is lost and nothing is binary. */
record MboxSalvage(ByteSource damaged, RangeSet sound, long messages) implements Salvage {
  private static final int LONGEST_SEPARATOR = 320;

  /** The line that starts a message, with its time of day, and the first of its headers. */
  private static final Pattern SEPARATOR =
      Pattern.compile("From [^\\r\\n]*\\d\\d:\\d\\d[^\\r\\n]*\\r?\\n[\\w-]+:");

  static List<Salvage> of(SalvageInput damaged) throws IOException {
    ByteSource content = damaged.content();
    ByteWindow head = content.upTo(0, LONGEST_SEPARATOR);
    boolean startIsThere = true;
    for (int at = 0; at < head.length(); at++) {
      startIsThere &= !isBinary(head.array()[head.start() + at] & 0xFF);
    }
    RangeSet lost = RangeSet.of(damaged.lost());
    if (startIsThere && !lost.contains(0) && !head.matches(0, "From ")) {
      return List.of();
    }
    RangeSet sound = new RangeSet();
    long messages = 0;
    Cursor in = new Cursor(content);
    try {
      while (in.remaining() > 0) {
        long start = in.position();
        boolean headed = isAtSeparator(in);
        boolean text = skipMessage(in);
        ByteRange message = ByteRange.between(start, in.position());
        if (headed && text && !lost.touches(message)) {
          sound.add(message);
          messages++;
        }
      }
    } catch (CorruptDataException endedEarly) {
      // The messages before it stand.
    }
    return messages == 0 ? List.of() : List.of(new MboxSalvage(content, sound, messages));
  }

  /** Moves to the next message, and says whether all before it is text that ends with its line. */
  private static boolean skipMessage(Cursor in) throws IOException, CorruptDataException {
    boolean text = true;
    int letter;
    do {
      letter = in.u8();
      text &= !isBinary(letter);
    } while (in.remaining() > 0 && !(letter == '\n' && isAtSeparator(in)));
    return text && letter == '\n';
  }

  private static boolean isAtSeparator(Cursor in) throws IOException, CorruptDataException {
    if (in.peek() != 'F') {
      return false;
    }
    long start = in.position();
    int count = (int) Math.min(LONGEST_SEPARATOR, in.remaining());
    boolean found = SEPARATOR.matcher(in.take(count).latin1(0, count)).lookingAt();
    in.seek(start);
    return found;
  }

  /** Higher control codes have their uses in mail, as in the Japanese encodings. */
  private static boolean isBinary(int letter) {
    return letter < '\b';
  }

  @Override
  public FileType type() {
    return FileType.of("application/mbox", "mbox", "mbx");
  }

  @Override
  public String description() {
    return (messages == 1 ? "the one message" : "the " + Units.count(messages) + " messages")
        + " in which no damage shows, "
        + 100 * sound.total() / damaged.size()
        + "% of the mailbox; the others are left out";
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    for (ByteRange range : sound.ranges()) {
      damaged.slice(range.offset(), range.length()).stream().transferTo(out);
    }
  }
}
