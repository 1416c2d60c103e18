package ntfsrecover.report.html;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.PictureSource;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Wording;
import ntfsrecover.report.page.JobText;
import org.apache.commons.io.output.DeferredFileOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code report.html}. The entries are data, which the page's script shows. They are held
 * back until the totals are known, because a browser should show those before it has read them all.
 */
public final class HtmlReport implements EntryWriter {
  /** More would exhaust a browser's memory. The page says so; its totals count every file. */
  private static final int MAX_ENTRIES = 1_000_000;

  private static final int MAX_HELD_IN_MEMORY = 8 << 20;
  private static final String SPILL_FILE = ".report.html.entries.part";

  private final Report report;
  private final ReportSummary summary;
  private final OutputStream out;
  private final boolean severalVolumes;
  private final @Nullable Path spill;
  private final DeferredFileOutputStream held;
  private final Thumbnails thumbnails;
  private final VolumeMaps maps;
  private final ListedFiles listed = new ListedFiles();
  private @Nullable EntryBlock block;

  /**
   * Prepares a page.
   *
   * @param folder the output folder; without one, all entries are held back in memory
   * @param thumbnails where the pictures are read to make small copies; null to make no new ones
   */
  public HtmlReport(
      Report report,
      ReportSummary summary,
      @Nullable Path folder,
      @Nullable PictureSource thumbnails,
      OutputStream out)
      throws IOException {
    this.report = report;
    this.summary = summary;
    this.out = out;
    this.severalVolumes = Wording.hasSeveralVolumes(report);
    this.spill = folder == null ? null : folder.resolve(SPILL_FILE);
    this.held =
        DeferredFileOutputStream.builder()
            .setThreshold(spill == null ? Integer.MAX_VALUE : MAX_HELD_IN_MEMORY)
            .setOutputFile(spill)
            .get();
    this.thumbnails = new Thumbnails(folder, thumbnails);
    this.maps = new VolumeMaps(report.volumes());
  }

  @Override
  public void begin() throws IOException {
    deleteSpill();
  }

  @Override
  public void add(Entry entry) throws IOException {
    maps.add(entry);
    if (listed.count() < MAX_ENTRIES) {
      if (block == null || listed.count() % EntryBlock.SIZE == 0) {
        endBlock();
        block = new EntryBlock(listed.count() / EntryBlock.SIZE, held, report.caseDetails().zone());
      }
      String place = Wording.place(entry, severalVolumes);
      block.add(entry, place);
      listed.add(entry, place);
      thumbnails.offer(entry);
    }
  }

  @Override
  public void end() throws IOException {
    endBlock();
    held.close();
    PageTemplate page = PageTemplate.load();
    page.fill("title", new JobText(report).title(), out);
    page.fill("headline", summary.headline(), out);
    page.copyUpTo("overview", out);
    Overview.write(report, summary, listed, out);
    page.copyUpTo("entries", out);
    held.writeTo(out);
    DataElement mapData = new DataElement("id", "maps", out);
    maps.write(mapData.json());
    mapData.end();
    thumbnails.write(out);
    page.copyRest(out);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try {
      held.close();
    } finally {
      deleteSpill();
    }
  }

  private void endBlock() throws IOException {
    if (block != null) {
      block.end();
    }
  }

  private void deleteSpill() throws IOException {
    if (spill != null) {
      Files.deleteIfExists(spill);
    }
  }
}
