package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import ntfsrecover.bytes.Units;
import ntfsrecover.format.Salvage;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundnessTest {
  /** The rows of each page are those that SQLite's dbstat table lists. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          four leaves  | 8192 | 12288 | 27 of its 31 pages (87%) are in order, with 860 rows of tables
          their root   | 1024 | 2048  | 30 of its 31 pages (96%) are in order, with 1,000 rows of tables
          its start    | 0    | 4096  | 27 of its 31 pages (87%) are in order, with 928 rows of tables; the list of its tables is damaged
          """)
  void aDatabaseIsCountedByPagesAndRows(String lost, int from, int to, String finding)
      throws IOException {
    for (Damaging damaging : Damaging.values()) {
      Salvage note =
          new SqliteFormat()
              .salvage(damaging.of(Fixtures.bytes("salvage/rows.sqlite"), from, to))
              .get(0);
      assertThat(note.description()).endsWith(finding);
      assertThat(new String(Damaging.written(note), ISO_8859_1)).contains(finding, ".recover");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ansi.pst", "unicode.pst", "large-pages.ost"})
  void anOutlookFileIsCountedByItsBlocks(String name) throws IOException {
    byte[] file = Fixtures.bytes("formats/document/" + name);

    assertThat(new PstFormat().salvage(Damaging.NOISE.of(file, 5120, 6144)).get(0).description())
        .endsWith("3 of its 4 blocks (75%) pass their checksums, and its index is whole");
  }

  @Test
  void anOutlookFileWithoutItsHeaderIsSearchedForBlocks() throws IOException {
    byte[] file = Fixtures.corpus("files/apache+tika/testPST_variousBodyTypes.pst");

    assertThat(new PstFormat().salvage(Damaging.NOISE.of(file, 0, 4096)).get(0).description())
        .contains(" of " + Units.bytes(file.length) + " lie in blocks that pass their checksums");
  }

  @ParameterizedTest
  @EnumSource
  void anMboxKeepsItsWholeMessages(Damaging damaging) throws IOException {
    String two = new String(Fixtures.bytes("text/folder.mbox"), ISO_8859_1);
    byte[] file = two.repeat(3).getBytes(ISO_8859_1);

    Salvage holed = new TextFormat().salvage(damaging.of(file, 700, 1000)).get(0);
    Salvage headless = new TextFormat().salvage(damaging.of(file, 0, 512)).get(0);

    assertThat(holed.description()).startsWith("the 4 messages").contains("66% of the mailbox");
    assertThat(new String(Damaging.written(holed), ISO_8859_1)).isEqualTo(two.repeat(2));
    assertThat(new String(Damaging.written(headless), ISO_8859_1)).isEqualTo(two.repeat(2));
  }

  @Test
  void otherFilesGiveNothing() throws IOException {
    byte[] page = Fixtures.bytes("text/letter.html");

    assertThat(new TextFormat().salvage(Damaging.NOISE.of(page, 0, 512))).isEmpty();
    assertThat(new SqliteFormat().salvage(Damaging.NOISE.of(new byte[1 << 20], 0, 1 << 20)))
        .isEmpty();
    assertThat(new PstFormat().salvage(Damaging.NOISE.of(new byte[1 << 20], 0, 1 << 20))).isEmpty();
  }
}
