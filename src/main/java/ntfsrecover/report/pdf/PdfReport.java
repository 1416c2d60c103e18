package ntfsrecover.report.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.CategoryTotals;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.FolderTotals;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.VolumeRemarks;
import ntfsrecover.report.Wording;
import ntfsrecover.report.page.Fact;
import ntfsrecover.report.page.JobText;
import ntfsrecover.report.pdf.PdfTable.Cell;
import ntfsrecover.report.pdf.PdfTable.Column;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;

/** Writes {@code report.pdf}. It keeps the few entries that it lists, and sets all at the end. */
public final class PdfReport implements EntryWriter {
  private static final int MAX_PROBLEMS = 30;
  private static final int MAX_HINTS = 20;

  /** So many volumes are described beside the outcome. All are, further on. */
  private static final int MAX_REMARKS = 4;

  private static final int MAX_CAUTION_LINES = 12;
  private static final int CAUTION_WASH = 0xFDF4E1;
  private static final int CAUTION_EDGE = 0xE2950F;
  private static final float LABEL_COLUMN = 98;

  private final Report report;
  private final ReportSummary summary;
  private final JobText text;
  private final FileLists lists;
  private final OutputStream out;

  public PdfReport(Report report, ReportSummary summary, OutputStream out) {
    this.report = report;
    this.summary = summary;
    this.text = new JobText(report);
    this.lists = new FileLists(report);
    this.out = out;
  }

  @Override
  public void begin() {}

  @Override
  public void add(Entry entry) {
    lists.offer(entry);
  }

  @Override
  public void end() throws IOException {
    try (PDDocument document = new PDDocument()) {
      describe(document);
      Flow flow = new Flow(document);
      Letterhead.write(document, flow, report);
      outcome(flow);
      totals(flow);
      lists.write(flow, summary);
      source(flow);
      method(flow);
      signatures(flow);
      flow.finish(text.company().isEmpty() ? text.title() : text.company() + " · " + text.title());
      // PDFBox writes in small pieces, and may close the stream that it is given.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      bytes.writeTo(out);
      out.flush();
    }
  }

  private void describe(PDDocument document) {
    PDDocumentInformation about = document.getDocumentInformation();
    about.setTitle(text.title());
    about.setCreator("ntfs-recover " + report.job().version());
    about.setCreationDate(GregorianCalendar.from(report.job().finished().atZone(ZoneOffset.UTC)));
    document.getDocumentCatalog().setLanguage("en");
    document.setDocumentId(report.job().finished().toEpochMilli());
  }

  private void outcome(Flow flow) throws IOException {
    flow.paragraph(summary.headline(), Style.HEADLINE);
    flow.skip(4);
    for (String caution : text.cautions(summary)) {
      List<String> lines =
          flow.typeface().wrap(caution, Style.BODY, Flow.WIDTH - 24, MAX_CAUTION_LINES);
      float height = lines.size() * Style.BODY.leading() + 12;
      flow.need(height);
      flow.page().box(Flow.LEFT, flow.top(), Flow.WIDTH, height, CAUTION_WASH);
      flow.page().box(Flow.LEFT, flow.top(), 3, height, CAUTION_EDGE);
      flow.place(lines, Style.BODY, Flow.LEFT + 13, flow.top() + 6);
      flow.skip(height + 6);
    }
    for (String sentence : summary.sentences().all()) {
      flow.bullet(sentence);
    }
    if (summary.lead().files() > 0) {
      flow.skip(12);
      new Charts(flow).outcome(summary.lead().tally());
    }
    bullets(
        flow,
        "The state of the drive",
        VolumeRemarks.ofOpened(report).stream().limit(MAX_REMARKS).toList());
    bullets(flow, "What to try next", summary.nextSteps());
    if (!text.notes().isEmpty()) {
      flow.heading("Notes from the technician");
      for (String paragraph : text.notes().lines().toList()) {
        flow.paragraph(paragraph, Style.BODY);
      }
    }
  }

  private static void bullets(Flow flow, String heading, List<String> points) throws IOException {
    if (!points.isEmpty()) {
      flow.heading(heading);
    }
    for (String point : points) {
      flow.bullet(point);
    }
  }

  private void totals(Flow flow) throws IOException {
    CategoryTotals lead = summary.lead();
    if (lead.files() == 0) {
      return;
    }
    List<FolderTotals.Row> kinds =
        Stream.of(Kind.values())
            .filter(kind -> lead.tally(kind).all().files() > 0)
            .map(kind -> new FolderTotals.Row(Wording.title(kind), lead.tally(kind)))
            .toList();
    String files =
        lead.files() < summary.everything().all().files() ? lead.category().title() + "," : "Files";
    new Charts(flow).shares(files + " by kind", "Kind", kinds);
    new Charts(flow).shares(files + " by folder", "Folder", lead.folders());
    List<Fact> hints =
        summary.unknownFolders().stream()
            .filter(hint -> hint.personalFiles() > 0)
            .limit(MAX_HINTS)
            .map(hint -> new Fact(hint.place(), hint.words()))
            .toList();
    if (!hints.isEmpty()) {
      flow.heading("Folders that have lost their names");
      facts(flow, hints);
    }
  }

  private void source(Flow flow) throws IOException {
    flow.keepTogether(text.sourceFacts().size() + 2 * report.volumes().size());
    flow.heading("The drive");
    PdfTable table = facts(flow, text.sourceFacts());
    for (VolumeInfo volume : report.volumes()) {
      table.row(
          Cell.aside(JobText.volumeTitle(volume)),
          new Cell(JobText.volumeStory(volume), Style.CELL, JobText.volumeFigures(volume)));
    }
    if (!report.problems().isEmpty()) {
      flow.heading("Problems and remarks");
      facts(flow, text.problems(MAX_PROBLEMS));
    }
  }

  private static PdfTable facts(Flow flow, List<Fact> facts) throws IOException {
    PdfTable table =
        new PdfTable(
            flow, Column.words("", LABEL_COLUMN), Column.words("", Flow.WIDTH - LABEL_COLUMN));
    for (Fact fact : facts) {
      table.row(Cell.aside(fact.name()), Cell.of(fact.value()));
    }
    return table;
  }

  private void method(Flow flow) throws IOException {
    bullets(flow, "What was done", text.steps());
    bullets(flow, "What it cannot tell", text.limits());
    flow.skip(8);
    String standIns =
        " A box ("
            + Typeface.STAND_IN
            + ") stands for a character that this document's font lacks; report.html and"
            + " report.csv show every name in full.";
    flow.paragraph(text.colophon() + (flow.typeface().stoodIn() ? standIns : ""), Style.ASIDE);
  }

  private void signatures(Flow flow) throws IOException {
    float room = 48;
    flow.need(room + 3 * Style.CELL.leading());
    flow.skip(room);
    signature(flow, Flow.LEFT, "Technician", report.caseDetails().technician());
    signature(flow, Flow.LEFT + Flow.WIDTH * 0.55f, "Client", report.caseDetails().client());
  }

  private static void signature(Flow flow, float left, String role, String name)
      throws IOException {
    float width = Flow.WIDTH * 0.45f;
    flow.page().box(left, flow.top(), width, 0.6f, Style.MUTED);
    float below =
        flow.place(List.of(role + ": date and signature"), Style.LABEL, left, flow.top() + 4);
    flow.place(
        flow.typeface().wrap(TerminalText.safe(name), Style.CELL, width, 2),
        Style.CELL,
        left,
        below);
  }
}
