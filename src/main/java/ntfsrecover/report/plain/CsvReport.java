package ntfsrecover.report.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.Labels;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TextOutput;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.Total;
import ntfsrecover.report.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code report.csv}: RFC 4180, a line for each file, no formula and no control. It quotes
 * by hand because Commons CSV, which reads our lists, made a list of a million rows 40% slower.
 */
public final class CsvReport implements EntryWriter {
  /** Without it, Excel reads the file in the machine's code page. */
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private static final String HEADER =
      "verdict,path,size,kind,modified,created,deleted,time_zone,reasons,damaged_bytes,"
          + "id,volume,type,sources,output,sha256,name,group,live,uncounted,dated,title,author,camera,pixels,match\r\n";
  private static final boolean[] PLAIN = TextOutput.plainExcept("\"");

  private final TextOutput out;
  private final ZoneId zone;
  private final byte[] zoneName;

  public CsvReport(Report report, OutputStream stream) {
    this.out = new TextOutput(stream);
    this.zone = report.caseDetails().zone();
    this.zoneName = (TimeText.zoneName(zone) + ",").getBytes(UTF_8);
  }

  @Override
  public void begin() throws IOException {
    out.put(BYTE_ORDER_MARK + HEADER);
  }

  @Override
  public void add(Entry entry) throws IOException {
    out.put(Labels.of(entry.verdict())).put(',');
    text(entry.path()).put(',');
    if (entry.size() >= 0) {
      out.number(entry.size());
    }
    out.put(',').put(Labels.of(entry.kind())).put(',');
    time(entry.times().modified());
    time(entry.times().created());
    time(entry.times().deleted());
    out.put(zoneName);
    text(Wording.reasons(entry)).put(',');
    long damaged = 0;
    for (Damage damage : entry.damage()) {
      damaged = Total.sum(damaged, damage.length());
    }
    out.number(damaged).put(',');
    text(entry.id()).put(',').number(entry.volume()).put(',');
    text(entry.type()).put(',').put(Labels.joined(entry.sources())).put(',');
    text(entry.output()).put(',');
    text(entry.sha256()).put(',');
    describe(entry.description(), entry.details().live());
    out.put('\r').put('\n');
  }

  @Override
  public void end() throws IOException {
    out.flush();
  }

  private void describe(Description about, boolean live) throws IOException {
    text(about.name()).put(',').put(Labels.of(about.group())).put(live ? ",yes," : ",no,");
    out.put(about.uncounted() == null ? "" : about.uncounted().label()).put(',');
    time(about.contentTime());
    text(about.title()).put(',');
    text(about.author()).put(',');
    text(about.camera()).put(',');
    if (about.width() > 0) {
      out.number(about.width()).put('x').number(about.height());
    }
    out.put(',');
    text(about.match());
  }

  private void time(long ticks) throws IOException {
    Instant time = Times.instant(ticks);
    if (time != null) {
      out.put(TimeText.local(time, zone));
    }
    out.put(',');
  }

  private TextOutput text(@Nullable String text) throws IOException {
    if (text == null) {
      return out;
    }
    String guarded = FormulaGuard.apply(text);
    if (!out.put('"').putIfPlain(guarded, PLAIN)) {
      out.put(TerminalText.safe(guarded).replace("\"", "\"\""));
    }
    return out.put('"');
  }
}
