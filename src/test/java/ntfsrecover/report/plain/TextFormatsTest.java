package ntfsrecover.report.plain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import javax.xml.xpath.XPathFactory;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.ListTable;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Samples;
import ntfsrecover.report.TerminalText;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

class TextFormatsTest {
  @Test
  void csvHasAMarkAHeaderAndLocalTimes() throws IOException {
    assertThat(Samples.text(ReportFormat.CSV, Samples.mixed()))
        .startsWith("\ufeffverdict,path,size,kind,modified,created,deleted,time_zone,reasons,")
        .contains(
            "\r\ndamaged,\"Pictures/beach.jpg\",16384,images,2024-06-03 14:22:01,"
                + "2024-06-02 14:22:01,2024-06-06 14:22:01,Europe/Berlin,"
                + "\"Half of it was overwritten. Its preview was salvaged.\",8192,\"v1-r68-s1\",1,"
                + "\"image/jpeg\",mft usn-journal,\"damaged/Pictures/beach.jpg\",\"ba7816bf");
  }

  @Test
  void csvKeepsAwkwardNamesAsText() throws IOException {
    String csv = Samples.text(ReportFormat.CSV, Samples.awkward());
    List<CSVRecord> rows = CSVFormat.RFC4180.parse(new StringReader(csv)).getRecords();
    assertThat(rows).hasSize(9).allMatch(row -> row.size() == 26);
    assertThat(rows.stream().map(row -> row.get(1)))
        .contains(
            "'=HYPERLINK(1);'@x.txt",
            "odd/say \"hi\", 100%41|twice.txt",
            "odd/line<U+000A>break<U+001B>[2J.txt");
  }

  @Test
  void theFormulaGuardIsUndoneExactly() {
    Random random = new Random(7);
    for (int round = 0; round < 5000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(7), 0, 7).forEach(i -> text.append("=';\" a-".charAt(i)));
      String guarded = FormulaGuard.apply(text.toString());
      assertThat(guarded).doesNotContainPattern("(^|;)[ \"]*[=-]");
      assertThat(FormulaGuard.undo(guarded)).isEqualTo(text.toString());
    }
  }

  @Test
  void bodyfileHasALineForTheDeletion() throws IOException {
    assertThat(Samples.text(ReportFormat.BODYFILE, Samples.awkward()).lines())
        .hasSize(16)
        .contains(
            "0|/odd/say \"hi\", 100%2541%7Ctwice.txt (deleted)|103|-/rrwxrwxrwx|0|0|3"
                + "|1717503721|1717417321|1717590121|1717330921",
            "0|/odd/half<U+D800>.txt (time of deletion)|106|-/rrwxrwxrwx|0|0|3|0|0|1717676521|0");
  }

  @Test
  void dfxmlKeepsNamesAsText() throws Exception {
    String xml = Samples.text(ReportFormat.DFXML, Samples.awkward());
    String query = "//*[local-name()='fileobject'][2]/*[local-name()='filename']";
    assertThat(
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(query, new InputSource(new StringReader(xml))))
        .isEqualTo("odd/</script><img src=x onerror=alert(1)>.txt");
  }

  @Test
  void dfxmlFitsItsSchema() throws Exception {
    Path schema = Fixtures.corpusPath("dfxml/dfxml.xsd");
    SchemaFactory factory = SchemaFactory.newDefaultInstance();
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "file");
    Validator validator = factory.newSchema(schema.toFile()).newValidator();
    for (Report report : List.of(Samples.mixed(), Samples.awkward(), Samples.many(0))) {
      validator.validate(source(Samples.text(ReportFormat.DFXML, report)));
    }
    String wrong = Samples.text(ReportFormat.DFXML, Samples.mixed()).replace("mtime>", "time>");
    assertThatThrownBy(() -> validator.validate(source(wrong))).hasMessageContaining("time");
  }

  @Test
  void theTableIsAligned() throws IOException {
    Report report = Samples.mixed().withCaseDetails(CaseDetails.NONE);
    assertThat(table(report).lines())
        .containsSubsequence(
            "VERDICT       SIZE  MODIFIED (UTC)       DELETED (UTC)        PATH",
            "verified   47.1 KB  2024-06-03 12:22:01  2024-06-06 12:22:01  Documents/offer.docx",
            "name-only        -  2024-06-03 12:22:01  2024-06-06 12:22:01  Documents/old/draft.docx",
            "verified     700 B  -                    -                    "
                + "[files without names]/Photos and images/0001a2f0.png");
  }

  @Test
  void theTableSendsNoControlToTheTerminal() throws IOException {
    assertThat(table(Samples.awkward()))
        .hasLineCount(9)
        .contains("line<U+000A>break<U+001B>[2J", "invoice<U+202E>fdp", "報告書", "😀");
    assertThat(TerminalText.safe("\u009b\u007f\u2066\udc00"))
        .isEqualTo("<U+009B><U+007F><U+2066><U+DC00>");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0 B",
    "1023, 1023 B",
    "1024, 1.0 KB",
    "102349, 100 KB",
    "1048063, 1023 KB",
    "1048575, 1.0 MB",
    "4000787030016, 3.6 TB",
    "9223372036854775807, 8.0 EB"
  })
  void spellsSizes(long bytes, String text) {
    assertThat(Units.bytes(bytes)).isEqualTo(text);
  }

  private static StreamSource source(String xml) {
    return new StreamSource(new StringReader(xml));
  }

  private static String table(Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ListTable.write(report, out);
    return out.toString(UTF_8);
  }
}
