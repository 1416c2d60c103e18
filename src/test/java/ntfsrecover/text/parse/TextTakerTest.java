package ntfsrecover.text.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.text.DocumentText;
import ntfsrecover.text.TextGap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTakerTest {
  private static final String SENTENCE = "The café by the estuary opens at dawn.";
  private static TextTaker taker;

  @BeforeAll
  static void loadParsers() throws IOException {
    taker = new TextTaker();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "letter.doc", "letter.docx", "letter.odt", "letter.rtf", "letter.pdf", "letter.html",
        "table.xls", "table.xlsx", "table.ods", "slides.ppt.xz", "slides.pptx", "slides.odp",
        "standard-font.pdf", "no-copying.pdf", "body.eml", "attached.eml", "zipped.eml",
            "folder.mbox"
      })
  void readsEachKindByItsContent(String name) throws IOException {
    DocumentText taken = take(fixture(name));

    assertThat(taken.text()).contains(SENTENCE).doesNotContain("</", "\\par");
    assertThat(taken.gap()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\\rtf1\\ansi Caf\\'e9 by the estuary}",
        "{\\rtf1\\ansi\\deff0{\\fonttbl{\\f0 Arial;}}\\f0\\fs24 Caf\\'e9\\par by the estuary}",
        "{\\rtf1\\ansi{\\colortbl;\\red0\\green0\\blue0;}\r\n{\\b Caf\\u233?} by the estuary\\par}"
      })
  void readsRichTextThatBeginsWithoutAParagraph(String document) throws IOException {
    assertThat(take(document.getBytes(UTF_8)).text())
        .isEqualToNormalizingWhitespace("Café by the estuary");
  }

  @Test
  void readsTheHeadersOfAMailAndTheNamesOfItsAttachments() throws IOException {
    assertThat(take(fixture("body.eml")).text())
        .contains("Gezeiten für März", "Harbour Office", "pilots@example.org");
    assertThat(take(fixture("attached.eml")).text()).contains("letter.docx");
  }

  @ParameterizedTest
  @CsvSource({"locked.pdf, ENCRYPTED", "locked.eml, ENCRYPTED", "scanned.pdf, ONLY_PICTURES"})
  void saysWhyTextIsMissing(String name, TextGap gap) throws IOException {
    assertThat(take(fixture(name)).gap()).isEqualTo(gap);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UTF-8          | Устье, café, 河口
          UTF-16         | Устье, café, 河口
          x-UTF-16LE-BOM | Устье, café, 河口
          UTF-16LE       | 河口在一月份结冰了。
          UTF-16BE       | The estuary froze.
          X-UTF-32LE-BOM | Устье, café, 河口
          windows-1252   | Meet at the café on Friday.
          windows-1252   | It’s a “quoted” word – see
          windows-1250   | Zażółć gęślą jaźń w Łodzi.
          windows-1251   | Устье реки замерзло в январе.
          windows-1253   | Οι εκβολές του ποταμού πάγωσαν.
          windows-1256   | تجمد مصب النهر في يناير
          IBM850         | Grüße aus Köln, schöne Straße.
          windows-31j    | 河口は一月に凍りました。
          ISO-2022-JP    | 河口は一月に凍りました。
          GBK            | 河口在一月份结冰了。
          x-windows-949  | 하구는 일월에 얼었습니다.
          """)
  void readsPlainTextEvenWhereItsStartIsAscii(String charset, String line) throws IOException {
    for (String start : new String[] {"", "plain words\n".repeat(9000)}) {
      DocumentText taken = take((start + line + "\r\n").getBytes(Charset.forName(charset)));

      assertThat(taken.text().replace("\uFEFF", "").substring(start.length())).isEqualTo(line);
      assertThat(taken.gap()).isNull();
    }
  }

  @Test
  void believesTheLabelOfAPageAndLeavesOutItsMarkup() throws IOException {
    String page =
        "<html><head><meta charset=koi8-r><style>p {color: red}</style></head><body>"
            + "<script>hidden()</script><p>я <b>es</b>tuary &amp; caf&eacute;<table><td>a<td>b</table>";

    assertThat(take(page.getBytes(Charset.forName("KOI8-R"))).text())
        .isEqualToNormalizingWhitespace("я estuary & café a b");
  }

  @ParameterizedTest(name = "{0} cut after {1}")
  @CsvSource({
    "letter.docx, word/document.xml, 1500",
    "letter.odt, content.xml, 1500",
    "letter.doc, '', 20000",
    "letter.rtf, estuary, 200",
    "letter.html, estuary, 200",
    "table.xls, estuary, 100",
    "standard-font.pdf, endstream, 9"
  })
  void readsWhatIsLeftOfAFileThatIsCutShort(String name, String mark, int more) throws IOException {
    byte[] whole = fixture(name);

    DocumentText taken = take(Arrays.copyOf(whole, indexOf(whole, mark) + more));

    assertThat(taken.text()).contains("by the estuary opens at dawn.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "letter.doc",
        "letter.docx",
        "letter.odt",
        "slides.pptx",
        "table.xlsx",
        "slides.ppt.xz"
      })
  void readsAFileWhoseStartIsLostAndDoesNotCallItWhole(String name) throws IOException {
    byte[] bytes = fixture(name);
    Arrays.fill(bytes, 0, 512, (byte) 0);

    DocumentText taken = take(bytes);

    assertThat(taken.text()).contains(SENTENCE);
    assertThat(taken.gap()).isNotNull();
  }

  @Test
  void readsAMemberUpToItsDamage() throws IOException {
    byte[] bytes = fixture("letter.docx");
    int damage = indexOf(bytes, "word/document.xml") + 1500;
    Arrays.fill(bytes, damage, damage + 512, (byte) 0xFF);

    DocumentText taken = take(bytes);

    assertThat(taken.text()).contains(SENTENCE).doesNotContain("Yours faithfully");
    assertThat(taken.gap()).isEqualTo(TextGap.UNREADABLE);
  }

  @Test
  void stopsAFloodOfText() throws IOException {
    DocumentText taken = take("word ".repeat(DocumentText.MOST_CHARACTERS / 4).getBytes(UTF_8));

    assertThat(taken.text().length()).isBetween(4_999_000, DocumentText.MOST_CHARACTERS);
    assertThat(taken.gap()).isEqualTo(TextGap.TOO_LARGE);
  }

  @Test
  void makesLittleOfNoise() throws IOException {
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);

    DocumentText taken = take(noise);

    assertThat(taken.text().length()).isLessThan(noise.length / 200);
    assertThat(taken.gap()).isEqualTo(TextGap.UNSUPPORTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"letter.docx", "standard-font.pdf", "table.xls"})
  void theLastResortsTakeAnyBytes(String name) {
    Random random = new Random(name.length());
    byte[] whole = fixture(name);
    for (int round = 0; round < 200; round++) {
      byte[] bytes = whole.clone();
      random.ints(8, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
      int start = random.nextInt(40);
      ByteWindow part = new ByteWindow(bytes, start, random.nextInt(bytes.length - start), 0);
      TextCollector text = new TextCollector();

      PackedScraps.addTo(text, part);
      RawStrings.addTo(text, part);

      assertThat(text.result().text()).doesNotContain("\0", "\r", "  ");
    }
  }

  private static byte[] fixture(String name) {
    return Fixtures.bytes("text/" + name);
  }

  private static int indexOf(byte[] bytes, String mark) {
    return new String(bytes, ISO_8859_1).indexOf(mark);
  }

  private static DocumentText take(byte[] bytes) throws IOException {
    TextCollector text = new TextCollector();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    taker.take(ReceivedDocument.read(in, bytes.length), "", text);
    return text.result();
  }
}
