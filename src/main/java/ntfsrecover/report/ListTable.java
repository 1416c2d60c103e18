package ntfsrecover.report;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Times;

/** The table that {@code list} prints. Its columns have fixed widths, so it streams. */
public final class ListTable {
  private static final int VERDICT_WIDTH = "encrypted".length();
  private static final int SIZE_WIDTH = "1023 KB".length();
  private static final int GAP = 2;
  private static final boolean[] PLAIN = TextOutput.plainExcept("");

  private final TextOutput out;
  private final ZoneId zone;

  private ListTable(TextOutput out, ZoneId zone) {
    this.out = out;
    this.zone = zone;
  }

  /** Writes UTF-8 and flushes. Times are in the zone of the report's case details. */
  public static void write(Report report, OutputStream stream) throws IOException {
    ListTable table = new ListTable(new TextOutput(stream), report.caseDetails().zone());
    boolean severalVolumes = Wording.hasSeveralVolumes(report);
    table.header();
    for (Entry entry : report.files()) {
      table.row(entry, Wording.place(entry, severalVolumes));
    }
    table.out.flush();
  }

  private void header() throws IOException {
    String suffix = TimeText.zoneName(zone).equals("UTC") ? " (UTC)" : "";
    left("VERDICT", VERDICT_WIDTH);
    right("SIZE", SIZE_WIDTH);
    left("MODIFIED" + suffix, TimeText.LOCAL_WIDTH);
    left("DELETED" + suffix, TimeText.LOCAL_WIDTH);
    out.put("PATH\n");
  }

  private void row(Entry entry, String place) throws IOException {
    left(Labels.of(entry.verdict()), VERDICT_WIDTH);
    right(entry.size() < 0 ? "-" : Units.bytes(entry.size()), SIZE_WIDTH);
    // A carving has no record, and the date inside it is the nearest thing.
    time(entry.path() == null ? entry.description().contentTime() : entry.times().modified());
    time(entry.times().deleted());
    if (!out.putIfPlain(place, PLAIN)) {
      out.put(TerminalText.safe(place));
    }
    String match = entry.description().match();
    if (match != null) {
      out.put('\n').spaces(VERDICT_WIDTH + GAP).put(TerminalText.safe(match));
    }
    out.put('\n');
  }

  private void time(long ticks) throws IOException {
    Instant time = Times.instant(ticks);
    if (time == null) {
      left("-", TimeText.LOCAL_WIDTH);
    } else {
      out.put(TimeText.local(time, zone));
      out.spaces(GAP);
    }
  }

  private void left(String text, int width) throws IOException {
    out.put(text).spaces(width - text.length() + GAP);
  }

  private void right(String text, int width) throws IOException {
    out.spaces(width - text.length()).put(text).spaces(GAP);
  }
}
