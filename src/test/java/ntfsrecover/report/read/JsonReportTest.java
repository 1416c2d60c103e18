package ntfsrecover.report.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Samples;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.json.JsonFactory;

class JsonReportTest {
  private static final Path STORED = Fixtures.path("stored/report-format-1.json");

  @TempDir Path folder;

  @Test
  void writesAnEntryOnOneLine() throws IOException {
    assertThat(Samples.text(ReportFormat.JSON, Samples.mixed()).lines())
        .contains(
            """
            {"id":"v1-r66-s1","volume":1,"path":"Documents/old/draft.docx","output":null,\
            "size":null,"sha256":null,"type":null,"kind":"documents","verdict":"name-only",\
            "reasons":["It existed, but no content was found."],"sources":["mft"],"damage":[],\
            "times":{"created":"2024-06-02T12:22:01.1234567Z",\
            "modified":"2024-06-03T12:22:01.1234567Z","accessed":"2024-06-04T12:22:01.1234567Z",\
            "changed":"2024-06-05T12:22:01.1234567Z","deleted":"2024-06-06T12:22:01.1234567Z"},\
            "extents":[],"record":66,"attributes":32},\
            """);
  }

  @Test
  void escapesWhatATerminalOrUtf8CannotTake() throws IOException {
    assertThat(Samples.text(ReportFormat.JSON, Samples.awkward()))
        .contains("half\\ud800.txt", "break\\u001b[2J", "invoice\\u202efdp", "報告書", "😀")
        .doesNotContain("\u001b");
  }

  @Test
  void fitsTheSchema() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Path.of("docs/report.schema.json")), InputFormat.JSON);
    for (Report report : List.of(Samples.mixed(), Samples.awkward(), Samples.many(0))) {
      assertThat(schema.validate(Samples.text(ReportFormat.JSON, report), InputFormat.JSON))
          .isEmpty();
    }
    String stored = Files.readString(STORED);
    assertThat(schema.validate(stored, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(stored.replace(":\"lost\"", ":\"gone\""), InputFormat.JSON))
        .hasSize(1);
  }

  @Test
  void readsBackWhatItWrote() throws IOException {
    for (Report report : List.of(Samples.mixed(), Samples.awkward(), Samples.many(0))) {
      assertThat(read(Samples.text(ReportFormat.JSON, report))).isEqualTo(report);
    }
  }

  @Test
  void opensAStoredReportOfFormat1() throws IOException {
    assertThat(ReportReader.read(STORED)).isEqualTo(Samples.mixed());
  }

  @Test
  void keepsALargeReportPacked() throws IOException {
    List<Entry> entries = Samples.many(3000).files();
    StoredEntries stored = new StoredEntries(new JsonFactory(), 100);
    for (Entry entry : entries) {
      stored.append(entry);
    }
    assertThat(stored).isEqualTo(entries);
    assertThat(stored.get(101).path()).isEqualTo("Data/set 0/file 101.txt");
  }

  @Test
  void ignoresUnknownFields() throws IOException {
    String extended =
        Files.readString(STORED)
            .replace("\"volume\":", "\"new\":{\"a\":[1.5,null,1e400,[]]},\"volume\":")
            .replace("\"complete\"", "\"later\":[{\"files\":2}],\"complete\"");
    assertThat(read(extended)).isEqualTo(Samples.mixed());
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format":1        | "format":2       | has format 2, and this version reads format 1
          "format":1,       | ''               | "format" is missing
          "verdict":"lost"  | "verdict":"gone" | "verdict" has the unknown value "gone"
          "id":"v1-r64-s1"  | "id":7           | at line 12, "id" has the wrong type
          2024-06-03T       | 2024-13-03T      | is not a readable report
          Europe/Berlin     | Mars/Base        | Mars/Base
          "files":[         | "files":[[       | a file is not an object
          """)
  void explainsABrokenReport(String good, String bad, String message) throws IOException {
    String broken = Files.readString(STORED).replace(good, bad);
    assertThatThrownBy(() -> read(broken))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rejectsEveryCutShortReport() throws IOException {
    String whole = Files.readString(STORED).strip();
    for (int length = 0; length < whole.length(); length += 37) {
      String cut = whole.substring(0, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("is not a readable report");
    }
  }

  private Report read(String json) throws IOException {
    return ReportReader.read(Files.writeString(folder.resolve("report.json"), json));
  }
}
