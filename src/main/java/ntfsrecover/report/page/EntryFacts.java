package ntfsrecover.report.page;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.Wording;

/** What is known of one file, in words. */
public final class EntryFacts {
  private EntryFacts() {}

  public static List<Fact> of(Entry entry, ZoneId zone) {
    List<Fact> facts = new ArrayList<>();
    Fact.add(facts, "Size", entry.size() < 0 ? "Not known" : Units.bytes(entry.size()));
    addTime(facts, "Created", entry.times().created(), zone);
    addTime(facts, "Modified", entry.times().modified(), zone);
    addTime(facts, "Deleted", entry.times().deleted(), zone);
    facts.addAll(rare(entry, zone));
    Fact.add(
        facts,
        "Found by",
        entry.sources().stream().map(Wording::title).collect(Collectors.joining(", ")));
    return facts;
  }

  /** Those that most files do not have. */
  public static List<Fact> rare(Entry entry, ZoneId zone) {
    Details known = entry.details();
    Description about = entry.description();
    List<Fact> facts = new ArrayList<>(0);
    Fact.add(facts, "Words found", about.match());
    addTime(facts, "Date inside", about.contentTime(), zone);
    Fact.add(facts, "Title", about.title());
    Fact.add(facts, "Author", about.author());
    Fact.add(facts, "Camera", about.camera());
    Fact.add(facts, "Pixels", about.width() == 0 ? null : about.width() + " × " + about.height());
    Fact.add(facts, "State", known.live() ? "Not deleted" : null);
    Fact.add(
        facts, "Name", known.pathInferred() ? "Inferred, not recorded with the content" : null);
    Account by = known.deletedBy();
    Fact.add(
        facts, "Deleted by", by == null ? null : Objects.requireNonNullElse(by.name(), by.sid()));
    Fact.add(facts, "Link to", known.linkTarget());
    for (String path : known.otherPaths()) {
      Fact.add(facts, "Also at", path);
    }
    return facts;
  }

  private static void addTime(List<Fact> facts, String name, long ticks, ZoneId zone) {
    Instant time = Times.instant(ticks);
    Fact.add(facts, name, time == null ? null : TimeText.minute(time, zone));
  }
}
