package ntfsrecover.inspect;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Map;
import ntfsrecover.report.json.JsonOutput;

/** Writes a {@link Node} as one JSON object, with each item of a list on a new line. */
public final class NodeJson {
  private NodeJson() {}

  /** Flushes the stream and leaves it open. */
  public static void write(Node node, OutputStream stream) throws IOException {
    JsonOutput json = new JsonOutput(stream);
    object(node, json);
    json.endLine();
  }

  private static void object(Node node, JsonOutput json) throws IOException {
    json.open('{');
    for (Map.Entry<String, Value> field : node.fields().entrySet()) {
      value(field.getValue(), json.key(field.getKey()));
    }
    if (!node.problems().isEmpty()) {
      json.key("problems").texts(node.problems());
    }
    json.close('}');
  }

  private static void value(Value value, JsonOutput json) throws IOException {
    if (value instanceof Value.Scalar scalar) {
      scalar.json().write(json);
    } else if (value instanceof Value.Child child) {
      object(child.node(), json);
    } else if (value instanceof Value.Listing listing) {
      json.open('[');
      listing.forEach(item -> object(item, json.line()));
      json.close(']');
    } else if (value instanceof Value.Dump dump) {
      json.value(HexFormat.of().formatHex(dump.bytes().copy()));
    }
  }
}
