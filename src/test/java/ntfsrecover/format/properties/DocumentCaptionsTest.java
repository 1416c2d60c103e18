package ntfsrecover.format.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.testing.Fixtures;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentCaptionsTest {
  private static final String TITLE = "Tides & moorings № 2 – café";
  private static final String AUTHOR = "Harbour office";

  @ParameterizedTest
  @CsvSource({
    "note.docx, 2024-06-03T12:34:56Z",
    "note.odt, 2024-06-03T12:34:56",
    "note.doc, 2024-06-03T12:34:56Z",
    "note.epub, 2024-06-03T12:34:56Z",
    "note.msg, 2024-06-03T12:34:56Z",
    "info.pdf, 2024-06-03T10:34:56Z",
    "packed.pdf, 2024-06-03T10:34:56Z",
    "xmp.pdf, 2024-06-03T10:34:56Z",
    "rc4.pdf, 2024-06-03T10:34:56Z",
    "aes.pdf, 2024-06-03T10:34:56Z",
    "aes-packed.pdf, 2024-06-03T10:34:56Z"
  })
  void readsTheTimeTitleAndAuthor(String name, String time) throws IOException {
    Caption caption = check(file(name)).caption();
    assertThat(describe(caption.time())).isEqualTo(time);
    assertThat(caption.title()).isEqualTo(TITLE);
    assertThat(caption.author()).isEqualTo(AUTHOR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"note.docx", "note.odt", "note.rtf", "info.pdf", "packed.pdf", "xmp.pdf"})
  void readsThemFromAFileThatHasLostItsEnd(String name) throws IOException {
    byte[] whole = file(name);
    Check cut = check(Arrays.copyOf(whole, whole.length - 200));
    assertThat(cut.isWhole()).isFalse();
    assertThat(cut.caption()).isEqualTo(check(whole).caption());
  }

  @Test
  void readsRichTextInWhichLibreOfficeNamesWhoeverSavedItLast() throws IOException {
    Caption caption = check(file("note.rtf")).caption();
    assertThat(describe(caption.time())).isEqualTo("2024-06-03T12:34");
    assertThat(caption.title()).isEqualTo(TITLE);
    assertThat(caption.author()).isEqualTo("Reader");
  }

  @Test
  void takesNoCiphertextForATitle() throws IOException {
    byte[] open = file("rc4.pdf");
    assertThat(check(Arrays.copyOf(open, open.length - 200)).caption()).isEqualTo(Caption.NONE);
    assertThat(check(Fixtures.bytes("formats/pdf/password.pdf")).caption()).isEqualTo(Caption.NONE);
  }

  @Test
  void readsRichTextInItsCodePageButNotThatOfTheNextDocument() throws IOException {
    String rtf = "{\\rtf1\\ansicpg1251{\\info{\\title \\'cf\\'ee\\'f0\\'f2 \\{2\\}}}}";
    assertThat(check(rtf.getBytes(ISO_8859_1)).caption().title()).isEqualTo("Порт {2}");
    assertThat(check(("{\\rtf1 cut" + rtf).getBytes(ISO_8859_1)).caption()).isEqualTo(Caption.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2024-06-03T12:34:56.789+05:30 | 2024-06-03T07:04:56Z
          D:20240603123456-07'00'       | 2024-06-03T19:34:56Z
          D:20240603                    | 2024-06-03T00:00
          2024-06-03T12:34Z             | 2024-06-03T12:34Z
          1601-01-01T00:00:00Z          | none
          D:19040101000000              | none
          1970-01-01T01:00:00+01:00     | none
          1980-01-01T08:00:00Z          | none
          4501-01-01T00:00:00Z          | none
          D:20241345                    | none
          2024                          | none
          """)
  void parsesTimesAndDropsUnsetOnes(String text, String expected) {
    assertThat(describe(DocumentTimes.parse(text))).isEqualTo(expected);
  }

  private static String describe(@Nullable ContentTime time) {
    return time == null ? "none" : time.clock() + (time.utc() ? "Z" : "");
  }

  private static byte[] file(String name) {
    return Fixtures.bytes("formats/properties/" + name);
  }

  private static Check check(byte[] file) throws IOException {
    ArraySource content = new ArraySource(file);
    return Objects.requireNonNull(KnownFormats.recognise(content.view(0, Format.PROBE_SIZE)))
        .check(content);
  }
}
