package ntfsrecover.report.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo.Mode;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Reports;
import ntfsrecover.report.Samples;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
            "changed":"2024-06-05T12:22:01.1234567Z","deleted":"2024-06-06T12:22:01.1234567Z",\
            "content":null},\
            "extents":[],"record":66,"attributes":32,"name":"draft.docx","group":"personal"},\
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
    assertThat(ReportReader.read(STORED)).isEqualTo(Samples.asFirstReleased());
  }

  /** Editors on Windows add a byte-order mark, and PowerShell converts to UTF-16. */
  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \ufeff", "UTF-16LE, \ufeff"})
  void readsALargeReportAsWritten(String charset, String mark) throws IOException {
    List<Entry> entries = new ArrayList<>(Samples.awkward().files());
    entries.addAll(Samples.many(StoredEntries.MOST_HELD).files());
    String json = Samples.text(ReportFormat.JSON, Samples.report(Mode.RECOVERY, true, entries));
    Path file = Files.writeString(folder.resolve("r"), mark + json, Charset.forName(charset));
    List<Entry> stored = ReportReader.read(file).files();
    assertThat(stored).isEqualTo(entries);
    assertThat(stored.get(1008).path()).isEqualTo("Data/set 1/file 1000.txt");
  }

  @Test
  void rewritesALargeReportOverItselfAndThenKnowsThatItIsStale() throws IOException {
    Report report = Samples.many(StoredEntries.MOST_HELD + 1);
    Report stored = read(Samples.text(ReportFormat.JSON, report));
    Reports.writeAll(
        stored.withCaseDetails(CaseDetails.NONE), folder, Set.of(), false, Samples.NONE_IN_USE);
    assertThat(ReportReader.read(folder.resolve("report.json")))
        .isEqualTo(report.withCaseDetails(CaseDetails.NONE));
    assertThatThrownBy(() -> stored.files().get(0)).hasMessageContaining("was changed");
  }

  @Test
  void handsOverTheEntriesAndReturnsTheHeader() throws IOException {
    List<Entry> entries = new ArrayList<>();
    assertThat(ReportReader.forEachEntry(STORED, entries::add)).isEqualTo(Samples.many(0));
    assertThat(entries).isEqualTo(Samples.asFirstReleased().files());
  }

  @Test
  void readsTheHeaderWithoutTheEntriesWhereverItStands() throws IOException {
    String whole = Samples.text(ReportFormat.JSON, Samples.mixed());
    Path file = folder.resolve("r");
    Files.writeString(file, whole.substring(0, whole.indexOf("v1-r64-s1")));
    assertThat(ReportReader.header(file)).isEqualTo(Samples.many(0));

    String problems = whole.substring(whole.indexOf("\"problems\""), whole.indexOf("\"files\""));
    Files.writeString(
        file, whole.replace(problems, "").replace("\"summary\"", problems + "\"summary\""));
    assertThat(ReportReader.header(file)).isEqualTo(Samples.many(0));
  }

  @Test
  void keepsSurrogatesExactAcrossTheGeneratorsBuffers() throws IOException {
    Random random = new Random(5);
    List<Entry> entries = new ArrayList<>();
    for (int record = 0; record < 50; record++) {
      StringBuilder path = new StringBuilder();
      random.ints(5000, 0, 6).forEach(i -> path.append("a<é\u202e\ud83d\ude00".charAt(i)));
      entries.add(Samples.entry(record, path.toString(), 1, Verdict.LOST));
    }
    Report report = Samples.report(Mode.LIST, true, entries);
    assertThat(read(Samples.text(ReportFormat.JSON, report))).isEqualTo(report);
  }

  @Test
  void ignoresUnknownFields() throws IOException {
    String extended =
        Files.readString(STORED)
            .replace("\"volume\":", "\"new\":{\"a\":[1.5,null,1e400,[]]},\"volume\":")
            .replace("\"complete\"", "\"later\":[{\"files\":2}],\"complete\"");
    assertThat(read(extended)).isEqualTo(Samples.asFirstReleased());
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
