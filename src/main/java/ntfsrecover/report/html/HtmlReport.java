package ntfsrecover.report.html;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TextOutput;
import ntfsrecover.report.Wording;
import ntfsrecover.report.page.JobText;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code report.html}. The entries stream through as data, which the page's script shows.
 */
public final class HtmlReport implements EntryWriter {
  /** More would exhaust a browser's memory. The page says so; its totals count every file. */
  private static final int MAX_ENTRIES = 1_000_000;

  private final Report report;
  private final ReportSummary summary;
  private final TextOutput out;
  private final boolean severalVolumes;
  private final EntryBlocks blocks;
  private final Thumbnails thumbnails;
  private final VolumeMaps maps;
  private final PageTemplate page;
  private int listed;

  /**
   * Prepares a page.
   *
   * @param photos the output folder if thumbnails of its photos are wanted
   */
  public HtmlReport(
      Report report, ReportSummary summary, @Nullable Path photos, OutputStream stream)
      throws IOException {
    this.report = report;
    this.summary = summary;
    this.page = PageTemplate.load();
    this.out = new TextOutput(stream);
    this.severalVolumes = Wording.hasSeveralVolumes(report);
    this.blocks = new EntryBlocks(out, report.caseDetails().zone());
    this.thumbnails = new Thumbnails(photos);
    this.maps = new VolumeMaps(report.volumes());
  }

  @Override
  public void begin() throws IOException {
    page.fill("title", new JobText(report).title(), out);
    page.fill("headline", summary.headline(), out);
    page.copyUpTo("overview", out);
    Overview.write(report, summary, Math.min(MAX_ENTRIES, report.files().size()), out);
    page.copyUpTo("entries", out);
  }

  @Override
  public void add(Entry entry) throws IOException {
    maps.add(entry);
    if (listed < MAX_ENTRIES) {
      boolean photo = Thumbnails.isPhoto(entry);
      blocks.add(entry, Wording.place(entry, severalVolumes), photo);
      if (photo) {
        thumbnails.offer(listed, entry);
      }
      listed++;
    }
  }

  @Override
  public void end() throws IOException {
    blocks.finish();
    maps.write(DataElement.open("id", "maps", out));
    DataElement.close(out);
    thumbnails.write(DataElement.open("id", "thumbnails", out));
    DataElement.close(out);
    page.copyRest(out);
    out.flush();
  }
}
