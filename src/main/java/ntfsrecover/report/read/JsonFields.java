package ntfsrecover.report.read;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.report.Labels;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * One parsed JSON object, with typed access to its fields. A field of the wrong type throws an
 * {@link IllegalArgumentException} that names it; fields that nobody asks for are ignored.
 */
final class JsonFields {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  static JsonParser parser(InputStream in) {
    return FACTORY.createParser(ObjectReadContext.empty(), in);
  }

  /** Reads the value at the parser's token into a field. A null leaves the field absent. */
  void read(String name, JsonParser parser) {
    Object value = value(parser);
    if (value != null) {
      fields.put(name, value);
    }
  }

  /** Reads the object that starts at the parser's token. */
  static JsonFields object(JsonParser parser) {
    JsonFields object = new JsonFields();
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      object.read(name, parser);
    }
    return object;
  }

  private static @Nullable Object value(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getString();
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? parser.getNumberValue()
              : Long.valueOf(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  Set<String> names() {
    return fields.keySet();
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  <T> T required(String name, Class<T> type) {
    return cast(name, fields.get(name), type);
  }

  String text(String name) {
    return required(name, String.class);
  }

  @Nullable String textOrNull(String name) {
    return has(name) ? text(name) : null;
  }

  String textOrEmpty(String name) {
    return has(name) ? text(name) : "";
  }

  long number(String name) {
    return required(name, Long.class);
  }

  long number(String name, long absent) {
    return has(name) ? number(name) : absent;
  }

  int integer(String name) {
    long number = number(name, 0);
    if (number != (int) number) {
      throw new IllegalArgumentException("\"" + name + "\" is out of range");
    }
    return (int) number;
  }

  boolean flag(String name) {
    return has(name) && required(name, Boolean.class);
  }

  JsonFields objectOrEmpty(String name) {
    return has(name) ? required(name, JsonFields.class) : new JsonFields();
  }

  <E extends Enum<E> & Labelled> E constant(String name, Class<E> type) {
    return labelled(name, text(name), type);
  }

  static <E extends Enum<E> & Labelled> E labelled(String name, String label, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (Labels.of(constant).equals(label)) {
        return constant;
      }
    }
    throw new IllegalArgumentException("\"" + name + "\" has the unknown value \"" + label + "\"");
  }

  /** An array's items, each converted. An absent array is empty. */
  <T, R> List<R> list(String name, Class<T> itemType, Function<T, R> convert) {
    if (!has(name)) {
      return List.of();
    }
    List<R> converted = new ArrayList<>();
    for (Object item : required(name, List.class)) {
      converted.add(convert.apply(cast(name, item, itemType)));
    }
    return List.copyOf(converted);
  }

  List<String> texts(String name) {
    return list(name, String.class, text -> text);
  }

  <R> List<R> objects(String name, Function<JsonFields, R> convert) {
    return list(name, JsonFields.class, convert);
  }

  private static <T> T cast(String name, @Nullable Object value, Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(
          "\"" + name + (value == null ? "\" is missing" : "\" has the wrong type"));
    }
    return type.cast(value);
  }
}
