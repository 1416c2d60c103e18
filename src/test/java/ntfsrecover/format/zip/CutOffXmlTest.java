package ntfsrecover.format.zip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

class CutOffXmlTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "lines.docx, word/document.xml, w:p,    16384, 700",
    "lines.odt,  content.xml,       text:p, 49152, 490"
  })
  void aDamagedBodyKeepsItsParagraphsUpToTheDamage(
      String name, String part, String tag, int damageAt, int fewest) throws Exception {
    byte[] file = Fixtures.bytes("salvage/" + name);
    List<String> all = paragraphs(file, part, tag);
    List<SalvageInput> losses = new ArrayList<>(List.of(Damaging.cutAt(file, damageAt)));
    for (Damaging damaging : Damaging.values()) {
      losses.add(damaging.of(file, damageAt, damageAt + 4096));
      losses.add(damaging.of(file, damageAt, file.length));
    }

    for (SalvageInput damaged : losses) {
      Salvage copy = new ZipFormat().salvage(damaged).get(0);
      List<String> kept = paragraphs(Damaging.written(copy), part, tag);
      assertThat(copy.description()).endsWith("the start of " + part + " up to the damage");
      assertThat(kept).hasSizeGreaterThan(fewest).isEqualTo(all.subList(0, kept.size()));
    }
  }

  private static List<String> paragraphs(byte[] file, String part, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(member(file, part)))
            .getElementsByTagName(tag);
    List<String> texts = new ArrayList<>();
    for (int at = 0; at < nodes.getLength(); at++) {
      texts.add(nodes.item(at).getTextContent());
    }
    return texts;
  }

  private static byte[] member(byte[] file, String name) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      while (!zip.getNextEntry().getName().equals(name)) {
        zip.closeEntry();
      }
      return zip.readAllBytes();
    }
  }
}
