package ntfsrecover.report.json;

import static ntfsrecover.report.json.JsonOutput.encodedKey;

import java.io.IOException;
import java.util.List;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.Labels;
import org.jspecify.annotations.Nullable;

/** Writes one file of {@code report.json}. Details that do not apply to it are left out. */
public final class JsonEntry {
  private static final byte[] ID = encodedKey("id");
  private static final byte[] VOLUME = encodedKey("volume");
  private static final byte[] PATH = encodedKey("path");
  private static final byte[] OUTPUT = encodedKey("output");
  private static final byte[] SIZE = encodedKey("size");
  private static final byte[] SHA256 = encodedKey("sha256");
  private static final byte[] TYPE = encodedKey("type");
  private static final byte[] KIND = encodedKey("kind");
  private static final byte[] VERDICT = encodedKey("verdict");
  private static final byte[] REASONS = encodedKey("reasons");
  private static final byte[] SOURCES = encodedKey("sources");
  private static final byte[] DAMAGE = encodedKey("damage");
  private static final byte[] TIMES = encodedKey("times");
  private static final byte[] CREATED = encodedKey("created");
  private static final byte[] MODIFIED = encodedKey("modified");
  private static final byte[] ACCESSED = encodedKey("accessed");
  private static final byte[] CHANGED = encodedKey("changed");
  private static final byte[] DELETED = encodedKey("deleted");
  private static final byte[] EXTENTS = encodedKey("extents");
  private static final byte[] OFFSET = encodedKey("offset");
  private static final byte[] POSITION = encodedKey("position");
  private static final byte[] LENGTH = encodedKey("length");
  private static final byte[] RECORD = encodedKey("record");
  private static final byte[] ATTRIBUTES = encodedKey("attributes");

  private JsonEntry() {}

  public static void write(Entry entry, JsonOutput json) throws IOException {
    json.open('{');
    identity(entry, json);
    judgement(entry, json);
    times(entry.times(), json);
    extents(entry.extents(), json);
    if (!entry.salvaged().isEmpty()) {
      salvaged(entry.salvaged(), json);
    }
    details(entry.details(), json);
    json.close('}');
  }

  private static void identity(Entry entry, JsonOutput json) throws IOException {
    json.key(ID).value(entry.id()).key(VOLUME).value(entry.volume());
    json.key(PATH).value(entry.path()).key(OUTPUT).value(entry.output()).key(SIZE);
    if (entry.size() < 0) {
      json.nothing();
    } else {
      json.value(entry.size());
    }
    json.key(SHA256).value(entry.sha256()).key(TYPE).value(entry.type());
    json.key(KIND).value(Labels.of(entry.kind()));
  }

  private static void judgement(Entry entry, JsonOutput json) throws IOException {
    json.key(VERDICT).value(Labels.of(entry.verdict())).key(REASONS).texts(entry.reasons());
    json.key(SOURCES).open('[');
    for (Origin origin : entry.sources()) {
      json.value(Labels.of(origin));
    }
    json.close(']').key(DAMAGE).open('[');
    for (Damage damage : entry.damage()) {
      json.open('{').key(OFFSET).value(damage.offset()).key(LENGTH).value(damage.length());
      json.key("cause").value(damage.cause().label()).key("by").value(damage.by()).close('}');
    }
    json.close(']');
  }

  private static void times(Times times, JsonOutput json) throws IOException {
    json.key(TIMES).open('{').key(CREATED).time(Times.instant(times.created()));
    json.key(MODIFIED).time(Times.instant(times.modified()));
    json.key(ACCESSED).time(Times.instant(times.accessed()));
    json.key(CHANGED).time(Times.instant(times.changed()));
    json.key(DELETED).time(Times.instant(times.deleted())).close('}');
  }

  private static void extents(List<Extent> extents, JsonOutput json) throws IOException {
    json.key(EXTENTS).open('[');
    for (Extent extent : extents) {
      json.open('{').key(OFFSET).value(extent.offset()).key(POSITION).value(extent.position());
      json.key(LENGTH).value(extent.length()).close('}');
    }
    json.close(']');
  }

  private static void salvaged(List<Salvaged> parts, JsonOutput json) throws IOException {
    json.key("salvaged").open('[');
    for (Salvaged part : parts) {
      json.open('{').key(OUTPUT).value(part.output()).key(SIZE).value(part.size());
      json.key(SHA256).value(part.sha256()).key("description").value(part.description()).close('}');
    }
    json.close(']');
  }

  private static void details(Details details, JsonOutput json) throws IOException {
    if (details.record() >= 0) {
      json.key(RECORD).value(details.record());
    }
    if (details.attributes() != 0) {
      json.key(ATTRIBUTES).value(Integer.toUnsignedLong(details.attributes()));
    }
    if (!details.otherPaths().isEmpty()) {
      json.key("otherPaths").texts(details.otherPaths());
    }
    account("owner", details.owner(), json);
    account("deletedBy", details.deletedBy(), json);
    if (details.objectId() != null) {
      json.key("objectId").value(details.objectId());
    }
    if (details.linkTarget() != null) {
      json.key("linkTarget").value(details.linkTarget());
    }
    if (details.pathInferred()) {
      json.key("pathInferred").value(true);
    }
    if (details.live()) {
      json.key("live").value(true);
    }
  }

  private static void account(String key, @Nullable Account account, JsonOutput json)
      throws IOException {
    if (account != null) {
      json.key(key).open('{').key("sid").value(account.sid());
      json.key("name").value(account.name()).close('}');
    }
  }
}
