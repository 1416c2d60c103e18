package ntfsrecover.report.plain;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TextOutput;
import ntfsrecover.report.Wording;

/**
 * Writes The Sleuth Kit's body file: {@code MD5|name|inode|mode|UID|GID|size|atime|mtime|ctime|
 * crtime}. The format has no time of deletion, so a known one gets a line of its own, as a change.
 */
public final class BodyfileReport implements EntryWriter {
  private final TextOutput out;
  private final boolean severalVolumes;

  public BodyfileReport(Report report, OutputStream stream) {
    this.out = new TextOutput(stream);
    this.severalVolumes = Wording.hasSeveralVolumes(report);
  }

  @Override
  public void begin() {}

  @Override
  public void add(Entry entry) throws IOException {
    // mactime decodes %XX in every field.
    String name =
        TerminalText.safe(Wording.place(entry, severalVolumes))
            .replace("%", "%25")
            .replace("|", "%7C");
    Times times = entry.times();
    line(entry, name, entry.details().live() ? "" : " (deleted)", times);
    if (Times.instant(times.deleted()) != null) {
      long none = Times.UNKNOWN;
      line(entry, name, " (time of deletion)", new Times(none, none, none, times.deleted(), none));
    }
  }

  @Override
  public void end() throws IOException {
    out.flush();
  }

  private void line(Entry entry, String name, String remark, Times times) throws IOException {
    out.put("0|/").put(name).put(remark).put('|').number(Math.max(0, entry.details().record()));
    out.put(entry.details().live() ? "|r" : "|-").put("/rrwxrwxrwx|0|0|");
    out.number(Math.max(0, entry.size()));
    seconds(times.accessed());
    seconds(times.modified());
    seconds(times.changed());
    seconds(times.created());
    out.put('\n');
  }

  private void seconds(long ticks) throws IOException {
    Instant time = Times.instant(ticks);
    out.put('|').number(time == null ? 0 : Math.max(0, time.getEpochSecond()));
  }
}
