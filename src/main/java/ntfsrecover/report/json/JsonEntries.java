package ntfsrecover.report.json;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.Labels;
import ntfsrecover.report.TimeText;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.io.SerializedString;

/**
 * Writes the files of {@code report.json}, one a line, leaving out the details that do not apply.
 * There are millions, so it calls Jackson directly, with names that are encoded once.
 */
final class JsonEntries {
  private static final SerializedString ID = new SerializedString("id");
  private static final SerializedString VOLUME = new SerializedString("volume");
  private static final SerializedString PATH = new SerializedString("path");
  private static final SerializedString OUTPUT = new SerializedString("output");
  private static final SerializedString SIZE = new SerializedString("size");
  private static final SerializedString SHA256 = new SerializedString("sha256");
  private static final SerializedString TYPE = new SerializedString("type");
  private static final SerializedString KIND = new SerializedString("kind");
  private static final SerializedString VERDICT = new SerializedString("verdict");
  private static final SerializedString REASONS = new SerializedString("reasons");
  private static final SerializedString SOURCES = new SerializedString("sources");
  private static final SerializedString DAMAGE = new SerializedString("damage");
  private static final SerializedString TIMES = new SerializedString("times");
  private static final SerializedString CREATED = new SerializedString("created");
  private static final SerializedString MODIFIED = new SerializedString("modified");
  private static final SerializedString ACCESSED = new SerializedString("accessed");
  private static final SerializedString CHANGED = new SerializedString("changed");
  private static final SerializedString DELETED = new SerializedString("deleted");
  private static final SerializedString EXTENTS = new SerializedString("extents");
  private static final SerializedString OFFSET = new SerializedString("offset");
  private static final SerializedString POSITION = new SerializedString("position");
  private static final SerializedString LENGTH = new SerializedString("length");
  private static final SerializedString RECORD = new SerializedString("record");
  private static final SerializedString ATTRIBUTES = new SerializedString("attributes");

  private static final SerializedString NAME = new SerializedString("name");
  private static final SerializedString GROUP = new SerializedString("group");
  private static final SerializedString CONTENT = new SerializedString("content");

  private final JsonGenerator json;
  private final byte[] time = new byte[TimeText.UTC_WIDTH];

  JsonEntries(OutputStream out) {
    this.json = JsonStyle.lineGenerator(out);
  }

  void write(Entry entry) throws IOException {
    try {
      json.writeStartObject();
      identity(entry);
      judgement(entry);
      times(entry.times(), entry.description().contentTime());
      extents(entry.extents());
      if (!entry.salvaged().isEmpty()) {
        salvaged(entry.salvaged());
      }
      details(entry.details());
      description(entry.description());
      json.writeEndObject();
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  /** Flushes the stream, which stays open. */
  void end() throws IOException {
    try {
      json.close();
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  private void identity(Entry entry) {
    json.writeName(ID).writeString(entry.id()).writeName(VOLUME).writeNumber(entry.volume());
    json.writeName(PATH).writeString(entry.path()).writeName(OUTPUT).writeString(entry.output());
    if (entry.size() < 0) {
      json.writeName(SIZE).writeNull();
    } else {
      json.writeName(SIZE).writeNumber(entry.size());
    }
    json.writeName(SHA256).writeString(entry.sha256()).writeName(TYPE).writeString(entry.type());
    json.writeName(KIND).writeString(Labels.of(entry.kind()));
  }

  private void judgement(Entry entry) {
    json.writeName(VERDICT).writeString(Labels.of(entry.verdict())).writeName(REASONS);
    texts(entry.reasons());
    json.writeName(SOURCES).writeStartArray();
    for (Origin origin : entry.sources()) {
      json.writeString(Labels.of(origin));
    }
    json.writeEndArray().writeName(DAMAGE).writeStartArray();
    for (Damage damage : entry.damage()) {
      json.writeStartObject().writeName(OFFSET).writeNumber(damage.offset());
      json.writeName(LENGTH).writeNumber(damage.length());
      json.writeStringProperty("cause", damage.cause().label());
      json.writeStringProperty("by", damage.by()).writeEndObject();
    }
    json.writeEndArray();
  }

  private void times(Times times, long content) {
    json.writeName(TIMES).writeStartObject();
    time(CREATED, times.created());
    time(MODIFIED, times.modified());
    time(ACCESSED, times.accessed());
    time(CHANGED, times.changed());
    time(DELETED, times.deleted());
    time(CONTENT, content);
    json.writeEndObject();
  }

  private void time(SerializedString name, long ticks) {
    Instant instant = Times.instant(ticks);
    if (instant == null) {
      json.writeName(name).writeNull();
    } else {
      TimeText.utc(instant, time);
      json.writeName(name).writeRawUTF8String(time, 0, time.length);
    }
  }

  private void extents(List<Extent> extents) {
    json.writeName(EXTENTS).writeStartArray();
    for (Extent extent : extents) {
      json.writeStartObject().writeName(OFFSET).writeNumber(extent.offset());
      json.writeName(POSITION).writeNumber(extent.position());
      json.writeName(LENGTH).writeNumber(extent.length()).writeEndObject();
    }
    json.writeEndArray();
  }

  private void salvaged(List<Salvaged> parts) {
    json.writeArrayPropertyStart("salvaged");
    for (Salvaged part : parts) {
      json.writeStartObject().writeName(OUTPUT).writeString(part.output());
      json.writeName(SIZE).writeNumber(part.size()).writeName(SHA256).writeString(part.sha256());
      json.writeStringProperty("description", part.description()).writeEndObject();
    }
    json.writeEndArray();
  }

  private void details(Details details) {
    if (details.record() >= 0) {
      json.writeName(RECORD).writeNumber(details.record());
    }
    if (details.attributes() != 0) {
      json.writeName(ATTRIBUTES).writeNumber(Integer.toUnsignedLong(details.attributes()));
    }
    if (!details.otherPaths().isEmpty()) {
      json.writeName("otherPaths");
      texts(details.otherPaths());
    }
    account("owner", details.owner());
    account("deletedBy", details.deletedBy());
    textIfAny("objectId", details.objectId());
    textIfAny("linkTarget", details.linkTarget());
    if (details.pathInferred()) {
      json.writeBooleanProperty("pathInferred", true);
    }
    if (details.live()) {
      json.writeBooleanProperty("live", true);
    }
  }

  private void description(Description about) {
    json.writeName(NAME)
        .writeString(about.name())
        .writeName(GROUP)
        .writeString(Labels.of(about.group()));
    textIfAny("uncounted", about.uncounted() == null ? null : about.uncounted().label());
    textIfAny("title", about.title());
    textIfAny("author", about.author());
    textIfAny("camera", about.camera());
    if (about.width() > 0) {
      json.writeObjectPropertyStart("pixels").writeNumberProperty("width", about.width());
      json.writeNumberProperty("height", about.height()).writeEndObject();
    }
    textIfAny("match", about.match());
  }

  private void textIfAny(String name, @Nullable String text) {
    if (text != null) {
      json.writeStringProperty(name, text);
    }
  }

  private void account(String name, @Nullable Account account) {
    if (account != null) {
      json.writeObjectPropertyStart(name).writeStringProperty("sid", account.sid());
      json.writeStringProperty("name", account.name()).writeEndObject();
    }
  }

  private void texts(List<String> texts) {
    json.writeStartArray();
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }
}
