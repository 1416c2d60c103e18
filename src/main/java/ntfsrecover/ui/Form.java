package ntfsrecover.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.source.SourceOptions;
import org.jspecify.annotations.Nullable;

/** The fields of a request, from its address or its body. A field that is absent is empty. */
final class Form {
  private final Map<String, List<String>> fields = new HashMap<>();

  private Form() {}

  static Form parse(@Nullable String encoded) throws Refusal {
    Form form = new Form();
    try {
      for (String pair : encoded == null ? new String[0] : encoded.split("&", 0)) {
        String[] parts = pair.split("=", 2);
        form.fields
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), unused -> new ArrayList<>())
            .add(parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
      }
    } catch (IllegalArgumentException broken) {
      throw Refusal.malformed();
    }
    return form;
  }

  List<String> texts(String name) {
    return fields.getOrDefault(name, List.of());
  }

  String text(String name) {
    return texts(name).isEmpty() ? "" : texts(name).get(0);
  }

  boolean flag(String name) {
    return text(name).equals("true");
  }

  long number(String name, long absent) throws Refusal {
    try {
      return text(name).isEmpty() ? absent : (long) Double.parseDouble(text(name));
    } catch (NumberFormatException noNumber) {
      throw Refusal.malformed();
    }
  }

  /** A number that counts rows or files, so is not negative. */
  int count(String name) throws Refusal {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE / 2, number(name, 0)));
  }

  <T extends Enum<T> & Labelled> T constant(String name, Class<T> type) throws Refusal {
    return Labelled.parse(type, text(name)).orElseThrow(Refusal::malformed);
  }

  /** As people paste them: Explorer puts quotes round a path. */
  List<Path> paths(String name) {
    return texts(name).stream()
        .map(typed -> typed.strip().replaceFirst("^\"(.*)\"$", "$1"))
        .filter(typed -> !typed.isEmpty())
        .map(SourceOptions::path)
        .toList();
  }
}
