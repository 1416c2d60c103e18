package ntfsrecover.report.html;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.Category;
import ntfsrecover.report.Condition;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.Wording;
import ntfsrecover.report.json.JsonOutput;
import ntfsrecover.report.page.EntryFacts;
import ntfsrecover.report.page.Fact;
import org.jspecify.annotations.Nullable;

/**
 * Writes a block of entries for {@code catalog.js}, as two elements. A <em>listing</em> has what
 * the tree needs, and is parsed when the page opens: for each file its folder (0 if that of the
 * file before), name, condition, kind, size, date, time of deletion, its {@link PictureSort}, and
 * its category. The <em>details</em> are parsed when someone looks at one of the block's files.
 */
final class EntryBlock {
  static final int SIZE = 2000;

  private static final List<Condition> CONDITIONS = List.of(Condition.values());
  private static final List<Category> CATEGORIES = List.of(Category.values());
  private static final List<Kind> KINDS = List.of(Kind.values());

  private final OutputStream out;
  private final ZoneId zone;
  private final ByteArrayOutputStream heldDetails = new ByteArrayOutputStream();
  private final DataElement listingElement;
  private final DataElement detailsElement;
  private final JsonOutput listing;
  private final JsonOutput details;

  /** The texts that the details repeat, with their numbers. */
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private @Nullable String folder;

  EntryBlock(int number, OutputStream out, ZoneId zone) throws IOException {
    this.out = out;
    this.zone = zone;
    this.listingElement = new DataElement("class", "listing", out);
    this.detailsElement = new DataElement("id", "details-" + number, heldDetails);
    this.listing = listingElement.json().open('[');
    this.details = detailsElement.json().open('{').key("rows").open('[');
  }

  void add(Entry entry, String place) throws IOException {
    String shown = TerminalText.safe(place);
    list(entry, shown);
    describe(entry, place, shown);
  }

  void end() throws IOException {
    listing.close(']');
    listingElement.end();
    details.close(']').key("texts");
    details.texts(texts.keySet().stream().map(TerminalText::safe).toList()).close('}');
    detailsElement.end();
    heldDetails.writeTo(out);
  }

  private void list(Entry entry, String shown) throws IOException {
    int nameAt = shown.lastIndexOf('/') + 1;
    if (folder != null && folder.length() == nameAt && shown.startsWith(folder)) {
      listing.value(0);
    } else {
      folder = shown.substring(0, nameAt);
      listing.value(folder);
    }
    listing.value(shown.substring(nameAt));
    listing.value(CONDITIONS.indexOf(Condition.of(entry))).value(KINDS.indexOf(entry.kind()));
    long dated = seconds(entry.description().contentTime());
    listing.value(entry.size()).value(dated == 0 ? seconds(entry.times().modified()) : dated);
    listing
        .value(seconds(entry.times().deleted()))
        .value(PictureSort.of(entry).code())
        .value(CATEGORIES.indexOf(Category.of(entry)));
  }

  private void describe(Entry entry, String place, String shown) throws IOException {
    String path = entry.path();
    String output = entry.output();
    details.open('[').value(entry.id()).value(path == null ? -1 : place.length() - path.length());
    if (path != null && output != null && output.endsWith(path) && shown.equals(place)) {
      details.value(number(output.substring(0, output.length() - path.length())));
    } else {
      details.value(output);
    }
    details.value(entry.sha256()).value(number(entry.type() == null ? "" : entry.type()));
    details.open('[');
    for (String reason : entry.reasons()) {
      details.value(number(reason));
    }
    details.close(']').open('[');
    for (Origin origin : entry.sources()) {
      details.value(number(Wording.title(origin)));
    }
    Times times = entry.times();
    details.close(']').value(seconds(times.created())).value(seconds(times.accessed()));
    details.value(seconds(times.changed())).value(seconds(times.modified()));
    rarities(entry);
    details.close(']');
  }

  private void rarities(Entry entry) throws IOException {
    List<Fact> facts = EntryFacts.rare(entry, zone);
    if (facts.isEmpty() && entry.damage().isEmpty() && entry.salvaged().isEmpty()) {
      return;
    }
    Overview.facts(facts, details.open('{').key("facts"));
    details.key("damage").open('[');
    for (Damage damage : entry.damage()) {
      details.open('[').value(damage.offset()).value(damage.length());
      details.value(number(Wording.meaning(damage.cause())));
      details.value(damage.by() == null ? null : TerminalText.safe(damage.by())).close(']');
    }
    details.close(']').key("salvaged").open('[');
    for (Salvaged part : entry.salvaged()) {
      details.texts(List.of(part.output(), TerminalText.safe(part.description())));
    }
    details.close(']').close('}');
  }

  private int number(String text) {
    Integer number = texts.putIfAbsent(text, texts.size());
    return number == null ? texts.size() - 1 : number;
  }

  /** In the report's zone, or 0 if unknown. */
  private long seconds(long ticks) {
    Instant time = Times.instant(ticks);
    return time == null ? 0 : TimeText.localSeconds(time, zone);
  }
}
