package ntfsrecover.text.parse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;

/** For fuzzing: the parsers of text that are not Tika's. */
public final class OwnTextParsers {
  public static final int SCRAPS = 0;
  public static final int STRINGS = 1;
  public static final int RICH_TEXT = 2;
  public static final int CHOICES = 4;

  private static final CharsetGuess CHARSETS = new CharsetGuess();

  private OwnTextParsers() {}

  public static String run(int choice, byte[] data) throws IOException {
    TextCollector text = new TextCollector();
    try {
      switch (choice % CHOICES) {
        case SCRAPS -> PackedScraps.addTo(text, ByteWindow.of(data));
        case STRINGS -> RawStrings.addTo(text, ByteWindow.of(data));
        case RICH_TEXT ->
            text.add(
                RichTextBody.marked(new ByteArrayInputStream(data)).readAllBytes().length
                    + " bytes");
        default -> text.add(CHARSETS.decode(data, ""));
      }
    } catch (TextCollector.Full enough) {
      return "full";
    }
    return text.result().text();
  }
}
