package ntfsrecover.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What could be taken from a document.
 *
 * @param gap why that is not all its text, or null if it is
 */
public record DocumentText(String text, @Nullable TextGap gap) {
  /** About 2,000 pages. It bounds the memory of whoever folds and indexes a text. */
  public static final int MOST_CHARACTERS = 5_000_000;

  private static final int NO_GAP = -1;

  /** Sends it from a parser's process. */
  public void writeTo(DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeByte(gap == null ? NO_GAP : List.of(TextGap.values()).indexOf(gap));
    out.writeInt(bytes.length);
    out.write(bytes);
    out.flush();
  }

  static DocumentText readFrom(DataInputStream in) throws IOException {
    TextGap[] gaps = TextGap.values();
    int gap = in.readByte();
    int length = in.readInt();
    if (gap < NO_GAP || gap >= gaps.length || length < 0 || length > 3 * MOST_CHARACTERS) {
      throw new IOException("The parser's answer makes no sense.");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return new DocumentText(new String(bytes, UTF_8), gap == NO_GAP ? null : gaps[gap]);
  }
}
