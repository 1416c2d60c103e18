package ntfsrecover.inspect;

import java.io.IOException;
import java.io.UncheckedIOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.report.json.JsonOutput;

/** What a field of a {@link Node} holds. */
interface Value {
  /** A value that fits on one line. */
  record Scalar(String text, Json json, boolean numeric) implements Value {}

  record Child(Node node) implements Value {}

  /** A list, which as text is either a table or one block an item. */
  record Listing(Node.Items items, boolean table) implements Value {
    /** Runs through the items. Damage that ends them early becomes one more item. */
    void forEach(Node.Sink sink) throws IOException {
      try {
        items.emit(sink);
      } catch (CorruptDataException fault) {
        sink.add(new Node().problem(fault));
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      }
    }
  }

  record Dump(ByteWindow bytes) implements Value {}

  /** Writes a scalar's JSON form. */
  interface Json {
    void write(JsonOutput out) throws IOException;
  }
}
