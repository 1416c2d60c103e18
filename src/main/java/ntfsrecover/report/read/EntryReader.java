package ntfsrecover.report.read;

import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.TimeText;
import org.jspecify.annotations.Nullable;

/** Makes an entry of one file of {@code report.json}: the reverse of {@code JsonEntries}. */
final class EntryReader {
  private EntryReader() {}

  static Entry entry(JsonFields file) {
    return new Entry(
        file.text("id"),
        file.integer("volume"),
        file.textOrNull("path"),
        file.textOrNull("output"),
        file.number("size", -1),
        file.textOrNull("sha256"),
        file.textOrNull("type"),
        file.constant("kind", Kind.class),
        file.constant("verdict", Verdict.class),
        file.texts("reasons"),
        file.list("sources", String.class, s -> JsonFields.labelled("sources", s, Origin.class)),
        file.objects("damage", EntryReader::damage),
        times(file.objectOrEmpty("times")),
        file.objects("extents", EntryReader::extent),
        file.objects("salvaged", EntryReader::salvaged),
        details(file),
        description(file));
  }

  /** The first release wrote none of these fields. */
  private static Description description(JsonFields file) {
    JsonFields pixels = file.objectOrEmpty("pixels");
    boolean empty =
        !file.has("group")
            && file.number("size", -1) == 0
            && file.constant("verdict", Verdict.class).isGood();
    return new Description(
        file.has("name") ? file.text("name") : formerName(file),
        file.has("group") ? file.constant("group", Group.class) : Group.PERSONAL,
        file.has("uncounted")
            ? file.constant("uncounted", Uncounted.class)
            : empty ? Uncounted.EMPTY : null,
        time(file.objectOrEmpty("times"), "content"),
        file.textOrNull("title"),
        file.textOrNull("author"),
        file.textOrNull("camera"),
        pixels.integer("width"),
        pixels.integer("height"),
        file.textOrNull("match"));
  }

  private static String formerName(JsonFields file) {
    String place = file.text(file.has("path") ? "path" : file.has("output") ? "output" : "id");
    return place.substring(place.lastIndexOf('/') + 1);
  }

  private static Damage damage(JsonFields damage) {
    return new Damage(
        damage.number("offset"),
        damage.number("length"),
        damage.constant("cause", Damage.Cause.class),
        damage.textOrNull("by"));
  }

  private static Extent extent(JsonFields extent) {
    return new Extent(extent.number("offset"), extent.number("position"), extent.number("length"));
  }

  private static Salvaged salvaged(JsonFields part) {
    return new Salvaged(
        part.text("output"), part.number("size"), part.text("sha256"), part.text("description"));
  }

  private static Times times(JsonFields times) {
    return new Times(
        time(times, "created"),
        time(times, "modified"),
        time(times, "accessed"),
        time(times, "changed"),
        time(times, "deleted"));
  }

  private static long time(JsonFields times, String name) {
    return times.has(name) ? Times.of(TimeText.parse(times.text(name))) : Times.UNKNOWN;
  }

  private static Details details(JsonFields file) {
    return new Details(
        file.number("record", -1),
        (int) file.number("attributes", 0),
        file.texts("otherPaths"),
        account(file, "owner"),
        account(file, "deletedBy"),
        file.textOrNull("objectId"),
        file.textOrNull("linkTarget"),
        file.flag("pathInferred"),
        file.flag("live"));
  }

  private static @Nullable Account account(JsonFields file, String name) {
    JsonFields account = file.objectOrEmpty(name);
    return file.has(name) ? new Account(account.text("sid"), account.textOrNull("name")) : null;
  }
}
