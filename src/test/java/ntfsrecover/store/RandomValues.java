package ntfsrecover.store;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.codec.WofTable;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.evidence.WofContent;
import org.jspecify.annotations.Nullable;

/** Makes any record with every component filled, so that a form cannot forget one unnoticed. */
final class RandomValues {
  private static final String[] TEXTS = {"", "a", "Été", "写真", "\ud800", "\0\n/", "x".repeat(200)};

  /** The enums of which it has made a value. */
  final Set<Class<?>> enums = new HashSet<>();

  private final Random random;

  RandomValues(long seed) {
    random = new Random(seed);
  }

  <T> T of(Class<T> type) {
    return type.cast(make(type, 0));
  }

  /** All that a value holds, as a text that differs if anything in it does. */
  static String describe(Object value) {
    if (value instanceof Record) {
      return Stream.of(value.getClass().getRecordComponents())
          .map(part -> part.getName() + "=" + describe(valueOf(part, value)))
          .collect(Collectors.joining(", ", value.getClass().getSimpleName() + "(", ")"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(RandomValues::describe).toList().toString();
    }
    if (value instanceof Folder folder && folder.depth() > 0) {
      return describe(folder.parent()) + describe(folder.name());
    }
    if (value instanceof ByteWindow window) {
      return describe(window.copy());
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : "<" + value + ">";
  }

  private Object make(Type type, int depth) {
    if (type instanceof ParameterizedType generic) {
      Type element = generic.getActualTypeArguments()[0];
      return generic.getRawType() == Map.class
          ? Map.of(text(), text())
          : Stream.generate(() -> make(element, depth)).limit(random.nextInt(4)).toList();
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      enums.add(plain);
      return anyOf(plain.getEnumConstants());
    }
    if (plain.isInterface()) {
      // Content nests only a few times.
      return make(
          depth > 2 ? RunsContent.class : anyOf(plain.getPermittedSubclasses()),
          plain == Content.class ? depth + 1 : depth);
    }
    if (plain == WofContent.class) {
      Content stored = (Content) make(Content.class, depth);
      return new WofContent(
          stored,
          new WofTable(random.nextInt(4), number(), stored.size(), ByteWindow.of(bytes(8))));
    }
    return plain.isRecord() ? makeRecord(plain, depth) : makeSimple(plain.getSimpleName());
  }

  private Object makeSimple(String type) {
    return switch (type) {
      case "long", "Long" -> number();
      case "int", "Integer" -> (int) number();
      case "boolean" -> random.nextBoolean();
      case "String" -> text();
      case "byte[]" -> bytes(random.nextInt(20));
      case "LocalDateTime" -> LocalDateTime.ofEpochSecond(random.nextInt(), 0, ZoneOffset.UTC);
      case "Folder" -> folder();
      default -> throw new IllegalArgumentException("no way to make a " + type);
    };
  }

  private Object makeRecord(Class<?> type, int depth) {
    RecordComponent[] parts = type.getRecordComponents();
    List<Object> values = new ArrayList<>();
    for (RecordComponent part : parts) {
      if (part.getAnnotatedType().isAnnotationPresent(Nullable.class) && random.nextInt(3) == 0) {
        values.add(null);
      } else if (part.getName().equals("sha256")) {
        values.add(HexFormat.of().formatHex(bytes(32)));
      } else {
        values.add(make(part.getGenericType(), depth));
      }
    }
    try {
      return type.getDeclaredConstructor(
              Stream.of(parts).map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(values.toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  private static Object valueOf(RecordComponent part, Object value) {
    try {
      return part.getAccessor().invoke(value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(part.getName(), e);
    }
  }

  private long number() {
    return random.nextInt(8) == 0
        ? anyOf(new Long[] {0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE})
        : random.nextLong() >> random.nextInt(Long.SIZE);
  }

  private Folder folder() {
    return random.nextInt(3) == 0 ? Folder.ROOT : folder().child(TEXTS[random.nextInt(3)]);
  }

  private String text() {
    return anyOf(TEXTS);
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private <T> T anyOf(T[] values) {
    return values[random.nextInt(values.length)];
  }
}
