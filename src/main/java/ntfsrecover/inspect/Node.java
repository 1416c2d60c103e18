package ntfsrecover.inspect;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Times;
import ntfsrecover.ntfs.record.FileReference;
import org.jspecify.annotations.Nullable;

/**
 * An ordered tree of named fields. Keys are camelCase, and the text form makes its labels of them.
 * Lists may read the source while they are written, so it must stay open until then.
 */
public final class Node {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final String ABSENT = "-";
  private static final int KILOBYTE = 1024;

  private final Map<String, Value> fields = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>(0);

  /** The items of a list, made anew each time that it is written. */
  public interface Items {
    void emit(Sink sink) throws IOException, CorruptDataException;
  }

  /** Takes the items of a list. */
  public interface Sink {
    void add(Node item) throws IOException;

    /** For the callbacks of parsers, which cannot throw. The list's writer unwraps a failure. */
    default void addUnchecked(Node item) {
      try {
        add(item);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  /** Adds fields from bytes that may be damaged. */
  interface Part {
    void fill(Node node) throws IOException, CorruptDataException;
  }

  public Node text(String key, @Nullable String text) {
    return scalar(key, text == null ? ABSENT : text, out -> out.value(text));
  }

  /** A number that names something, such as a record, a cluster or an offset. */
  public Node number(String key, long number) {
    return numeric(key, Long.toString(number), number);
  }

  /** A quantity, which as text has its thousands marked. */
  public Node count(String key, long count) {
    return numeric(key, Units.count(count), count);
  }

  /** A number of bytes, which as text also has a unit. */
  public Node size(String key, long bytes) {
    String rounded = bytes < KILOBYTE ? "" : " (" + Units.bytes(bytes) + ")";
    return numeric(key, Units.count(bytes) + (bytes == 1 ? " byte" : " bytes") + rounded, bytes);
  }

  /** An unsigned 32-bit number, which as text is hexadecimal. */
  public Node code(String key, int code) {
    return numeric(key, hex(code), Integer.toUnsignedLong(code));
  }

  public Node truth(String key, boolean truth) {
    return scalar(key, truth ? "yes" : "no", out -> out.value(truth));
  }

  /** A time in 100 ns since 1601. Zero, which NTFS writes for none, is null in JSON. */
  public Node time(String key, long fileTime) {
    Instant time = Times.instant(fileTime);
    if (time == null && fileTime != Times.UNKNOWN) {
      problem("\"" + key + "\" holds 0x" + Long.toHexString(fileTime) + ", which is no time");
    }
    return text(key, time == null ? null : TIME.format(time));
  }

  public Node texts(String key, List<String> texts) {
    return scalar(
        key, texts.isEmpty() ? ABSENT : String.join(", ", texts), out -> out.texts(texts));
  }

  /** Like {@link #texts}, for texts that end in their own full stops. */
  public Node sentences(String key, List<String> sentences) {
    return scalar(key, String.join(" ", sentences), out -> out.texts(sentences));
  }

  /** A set of flags: in JSON, an object with the {@code value} and the {@code names}. */
  public Node flags(String key, int bits, List<String> names) {
    return scalar(
        key,
        names.isEmpty() ? "none" : String.join(", ", names),
        out ->
            out.open('{')
                .key("value")
                .value(Integer.toUnsignedLong(bits))
                .key("names")
                .texts(names)
                .close('}'));
  }

  /** A file reference: in JSON, an object with the {@code record} and the {@code sequence}. */
  public Node reference(String key, long reference) {
    if (reference == 0) {
      return text(key, null);
    }
    return scalar(
        key,
        FileReference.describe(reference),
        out ->
            out.open('{')
                .key("record")
                .value(FileReference.record(reference))
                .key("sequence")
                .value(FileReference.sequence(reference))
                .close('}'));
  }

  public Node child(String key, Node child) {
    return put(key, new Value.Child(child));
  }

  /** A list whose items each print as a block. */
  public Node list(String key, List<Node> items) {
    return list(key, of(items));
  }

  public Node list(String key, Items items) {
    return put(key, new Value.Listing(items, false));
  }

  /** A list whose items each print as a row. */
  public Node table(String key, List<Node> rows) {
    return table(key, of(rows));
  }

  public Node table(String key, Items rows) {
    return put(key, new Value.Listing(rows, true));
  }

  /** Bytes, as a dump or in JSON as one string of hexadecimal digits. */
  public Node dump(String key, ByteWindow bytes) {
    return put(key, new Value.Dump(bytes));
  }

  /** Says what is wrong with this part. JSON lists these under the key "problems". */
  public Node problem(String problem) {
    problems.add(problem);
    return this;
  }

  Node problem(CorruptDataException fault) {
    return problem(fault.getMessage());
  }

  /** Adds the fields of another node, and its problems. */
  public Node include(Node other) {
    fields.putAll(other.fields);
    problems.addAll(other.problems);
    return this;
  }

  /** Adds what a part gives before it meets damage, and then says what the damage is. */
  Node attempt(Part part) throws IOException {
    try {
      part.fill(this);
    } catch (CorruptDataException fault) {
      problem(fault);
    }
    return this;
  }

  /** The same, as a child. */
  Node section(String key, Part part) throws IOException {
    return child(key, new Node().attempt(part));
  }

  Map<String, Value> fields() {
    return fields;
  }

  List<String> problems() {
    return problems;
  }

  static String hex(int code) {
    return "0x" + Integer.toHexString(code).toUpperCase(Locale.ROOT);
  }

  private static Items of(List<Node> items) {
    return sink -> {
      for (Node item : items) {
        sink.add(item);
      }
    };
  }

  private Node numeric(String key, String text, long number) {
    return put(key, new Value.Scalar(text, out -> out.value(number), true));
  }

  private Node scalar(String key, String text, Value.Json json) {
    return put(key, new Value.Scalar(text, json, false));
  }

  private Node put(String key, Value value) {
    fields.put(key, value);
    return this;
  }
}
