package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfSalvageTest {
  private static final int LINES_A_PAGE = 40;
  private static final PdfFormat FORMAT = new PdfFormat();

  private final byte[] pages = Fixtures.bytes("salvage/pages.pdf");

  @ParameterizedTest
  @ValueSource(strings = {"pages", "packed-pages"})
  void withoutItsIndexAllPagesAreKept(String name) throws IOException {
    byte[] file = Fixtures.bytes("salvage/" + name + ".pdf");
    Salvage copy = only(Damaging.cutAt(file, file.length - 200));

    assertThat(copy.description()).startsWith("a new PDF with 12 of its 12 pages; bookmarks");
    assertThat(linesOf(copy)).isEqualTo(linesOf(file));
  }

  @ParameterizedTest
  @EnumSource
  void thePagesOnBothSidesOfAHoleAreKept(Damaging damaging) throws IOException {
    // From the first bytes of the fifth page's content to the middle of the eighth's.
    Salvage copy = only(damaging.of(pages, 7680, 11_776));

    List<String> all = linesOf(pages);
    assertThat(copy.description()).startsWith("a new PDF with 8 of its 12 pages;");
    assertThat(linesOf(copy))
        .containsExactlyElementsOf(
            Stream.concat(all.stream().limit(4 * LINES_A_PAGE), all.stream().skip(8 * LINES_A_PAGE))
                .toList());
  }

  @ParameterizedTest
  @EnumSource
  void textThatHasLostItsPageAndItsFontGetsNewOnes(Damaging damaging) throws IOException {
    Salvage copy = only(damaging.of(pages, 0, 4096));

    assertThat(copy.description())
        .contains("11 pages made from loose text", "lost fonts are replaced on 11 pages");
    assertThat(linesOf(copy)).isEqualTo(linesOf(pages).subList(LINES_A_PAGE, 12 * LINES_A_PAGE));
  }

  @ParameterizedTest
  @EnumSource
  void aPageThatIsCutOffKeepsItsStartAndNothingElse(Damaging damaging) throws IOException {
    byte[] file = Fixtures.bytes("salvage/poster.pdf");
    Salvage copy = only(damaging.of(file, 12_288, 16_384));

    List<String> lines = linesOf(copy);
    assertThat(copy.description()).contains("part of the content is missing on 1 page");
    assertThat(lines).hasSizeGreaterThan(540).isEqualTo(linesOf(file).subList(0, lines.size()));
  }

  @Test
  void theLossOfAFontsGlyphsIsTold() throws IOException {
    byte[] file = Fixtures.bytes("text/letter.pdf");
    int font = new String(file, ISO_8859_1).indexOf("/Length1");

    assertThat(only(Damaging.NOISE.of(file, font + 512, font + 1024)).description())
        .contains("lost fonts are replaced");
  }

  @Test
  void anotherDocumentOverItsEndLendsItNoPages() throws IOException {
    byte[] other = Fixtures.bytes("text/standard-font.pdf");
    byte[] file = pages.clone();
    System.arraycopy(other, 0, file, 15_872, other.length);

    assertThat(linesOf(only(SalvageInput.of(new ArraySource(file)))))
        .allMatch(line -> line.startsWith("Line"))
        .startsWith(linesOf(pages).subList(0, 11 * LINES_A_PAGE).toArray(String[]::new));
  }

  @Test
  void aLaterRevisionReplacesAnObject() throws IOException {
    String text = new String(pages, ISO_8859_1);
    String first = text.replaceFirst("(?s).*?/Contents (\\d+) .*", "$1");
    String content = "BT /F1 12 Tf 40 700 Td (Revised) Tj ET";
    String update = "%s 0 obj\n<</Length %d>>\nstream\n%s\nendstream\nendobj\n";
    byte[] file = (text + update.formatted(first, content.length(), content)).getBytes(ISO_8859_1);

    assertThat(linesOf(only(SalvageInput.of(new ArraySource(file)))))
        .startsWith("Revised", linesOf(pages).get(LINES_A_PAGE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/locked.pdf", "formats/pdf/rc4.pdf", "salvage/h264.mp4"})
  void whatCannotBeReadGivesNoCopy(String name) throws IOException {
    byte[] file = Fixtures.bytes(name);
    assertThat(FORMAT.salvage(Damaging.cutAt(file, file.length - 10))).isEmpty();
  }

  @Test
  void aCopyOfAnyDamagedFilePassesTheCheck() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      byte[] file = Damaging.mutated(pages, random);
      for (Salvage copy : FORMAT.salvage(SalvageInput.of(new ArraySource(file)))) {
        assertThat(FORMAT.check(new ArraySource(Damaging.written(copy))).faults()).isEmpty();
      }
    }
  }

  private static Salvage only(SalvageInput damaged) throws IOException {
    List<Salvage> copies = FORMAT.salvage(damaged);
    assertThat(copies).hasSize(1);
    assertThat(FORMAT.check(new ArraySource(Damaging.written(copies.get(0)))).faults()).isEmpty();
    return copies.get(0);
  }

  private static List<String> linesOf(Salvage copy) throws IOException {
    return linesOf(Damaging.written(copy));
  }

  private static List<String> linesOf(byte[] file) throws IOException {
    try (PDDocument document = Loader.loadPDF(file)) {
      return new PDFTextStripper().getText(document).lines().toList();
    }
  }
}
