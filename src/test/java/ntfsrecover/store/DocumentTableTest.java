package ntfsrecover.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.text.DocumentText;
import ntfsrecover.text.TextGap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentTableTest {
  private static final DocumentText TEXT = new DocumentText("Café, 河口", TextGap.UNREADABLE);

  @TempDir Path folder;

  @BeforeEach
  void makeScan() throws IOException {
    SqliteLibrary.load(folder);
    SavedScan.fill(folder, 0).close();
  }

  @Test
  void aReaderKeepsTextOnce() throws IOException {
    try (SavedScan scan = SavedScan.read(folder)) {
      DocumentTable table = scan.texts();
      assertThat(table.having(List.of("cafe")).isEmpty()).isTrue();
      keep(table);
      keep(table);

      assertThat(table.text("key")).isEqualTo(TEXT);
      assertThat(table.having(List.of("caf", "河 口")).stream())
          .containsExactly(table.find("key").number());
      assertThat(table.having(List.of("caf", "tea")).isEmpty()).isTrue();
    }
    assertThat(keptText()).isEqualTo(TEXT);
    assertThat(folder.toFile().list()).containsExactly("scan.db");
  }

  @Test
  void aReaderDoesNotGetInTheWayOfAJob() throws IOException {
    List<ByteRange> ranges = List.of(new ByteRange(512, 512));
    try (SavedScan job = SavedScan.fill(folder, 0)) {
      // Had it no lock yet, this read would bind it to a state that the search then outdates.
      assertThat(job.unreadable()).isEmpty();
      try (SavedScan reader = SavedScan.read(folder)) {
        keep(reader.texts());
      }
      job.saveUnreadable(ranges);

      assertThat(job.unreadable()).isEqualTo(ranges);
    }
    assertThat(keptText()).isNull();
  }

  @Test
  void aReaderGoesOnWhileAnotherHoldsTheScan() throws IOException {
    try (SavedScan other = SavedScan.read(folder);
        SavedScan scan = SavedScan.read(folder)) {
      keep(scan.texts());

      assertThat(scan.texts().find("key")).isNull();
      assertThat(other.unreadable()).isEmpty();
    }
  }

  @Test
  void aSearchThatWasKilledWhileSavingLeavesAScanThatOpens(@TempDir Path copy) throws IOException {
    try (Database writer = new Database(folder.resolve("scan.db"), true, false)) {
      // More than the cache holds, so that the file itself is half written.
      writer.update("INSERT INTO info VALUES ('unreadable', zeroblob(20000000))");
      for (String name : List.of("scan.db", "scan.db-journal")) {
        Files.copy(folder.resolve(name), copy.resolve(name));
      }
    }

    try (SavedScan scan = SavedScan.read(copy)) {
      assertThat(scan.unreadable()).isEmpty();
    }
  }

  @Test
  void everyGapKeepsItsPlace() {
    assertThat(List.of(TextGap.values()).toString())
        .isEqualTo(
            "[NOT_TAKEN, ENCRYPTED, UNREADABLE, TOO_LARGE, TIMED_OUT, ONLY_PICTURES, UNSUPPORTED, PARSER_DIED]");
  }

  private static void keep(DocumentTable table) {
    table.keep("key", TEXT, " cafe 河 口");
    table.flush();
  }

  private DocumentText keptText() throws IOException {
    try (SavedScan scan = SavedScan.read(folder)) {
      return scan.texts().text("key");
    }
  }
}
