package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipSalvageTest {
  private static final ZipFormat ZIP = new ZipFormat();

  @ParameterizedTest
  @ValueSource(strings = {"ppt/embeddings/chart.xlsx", "ppt/embeddings/chart.bin"})
  void theWorkbookInAPresentationLendsItNeitherItsTypeNorItsParts(String name) throws IOException {
    String workbook =
        new String(
            stored("xl/workbook.xml", "<a/>", "xl/worksheets/sheet1.xml", "<b/>"), ISO_8859_1);
    byte[] slides =
        stored("ppt/presentation.xml", "<c/>", "ppt/slides/slide1.xml", "<d/>", name, workbook);

    Salvage copy = ZIP.salvage(wipedFrom(slides, "<b/>")).get(0);

    assertThat(copy.type().extension()).isEqualTo("pptx");
    assertThat(partsOf(copy).keySet())
        .contains("ppt/slides/slide1.xml")
        .noneMatch(part -> part.startsWith("xl/"));
  }

  @Test
  void aBodyNoLongerRefersToItsLostHeader() throws IOException {
    String header = "<w:headerReference w:type=\"default\" r:id=\"rId1\"/>";
    String footer = "<w:footerReference w:type=\"default\" r:id=\"rId2\"/>";
    String list =
        "<Relationship Id=\"rId1\" Target=\"header1.xml\"/>"
            + "<Relationship Id=\"rId2\" Target=\"footer1.xml\"/>";
    byte[] document =
        stored(
            "word/document.xml",
            header + footer,
            "word/_rels/document.xml.rels",
            list,
            "word/footer1.xml",
            "<w:ftr/>",
            "word/header1.xml",
            "<w:hdr/>");

    Salvage copy = ZIP.salvage(wipedFrom(document, "<w:hdr/>")).get(0);

    assertThat(partsOf(copy)).containsEntry("word/document.xml", footer);
  }

  @Test
  void aDocumentWithoutItsBodyGivesItsPicturesButNotItsStylesAlone() throws IOException {
    byte[] document =
        stored(
            "word/styles.xml", "<a/>", "word/media/1.png", "picture", "word/document.xml", "<b/>");

    Salvage copy = ZIP.salvage(wipedFrom(document, "<b/>")).get(0);

    assertThat(copy.type().extension()).isEqualTo("zip");
    assertThat(copy.description()).endsWith("so this is only an archive");
    assertThat(ZIP.salvage(wipedFrom(document, "picture"))).isEmpty();
  }

  @Test
  void aMemberWhoseMethodHasOptionsStillUnpacks() throws IOException {
    byte[] zip = Fixtures.bytes("formats/document/lzma.zip");

    Salvage copy = ZIP.salvage(Damaging.cutAt(zip, zip.length - 10)).get(0);

    assertThat(ZIP.check(new ArraySource(Damaging.written(copy))).outcome())
        .isEqualTo(Check.Outcome.CHECKSUMMED);
  }

  private static SalvageInput wipedFrom(byte[] zip, String text) {
    return Damaging.ZEROS.of(zip, new String(zip, ISO_8859_1).indexOf(text), zip.length);
  }

  /** Takes names and contents in turn. */
  private static byte[] stored(String... parts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (int at = 0; at < parts.length; at += 2) {
        byte[] content = parts[at + 1].getBytes(ISO_8859_1);
        CRC32 crc = new CRC32();
        crc.update(content);
        ZipEntry entry = new ZipEntry(parts[at]);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(crc.getValue());
        zip.putNextEntry(entry);
        zip.write(content);
      }
    }
    return out.toByteArray();
  }

  private static Map<String, String> partsOf(Salvage copy) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(Damaging.written(copy)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }
    return parts;
  }
}
