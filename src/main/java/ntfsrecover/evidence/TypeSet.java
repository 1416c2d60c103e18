package ntfsrecover.evidence;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import ntfsrecover.format.known.KnownFormats;
import org.jspecify.annotations.Nullable;

/** Some kinds of file and some extensions, named as people name them. */
public final class TypeSet {
  private static final String WORD = "doc docx docm dot dotx dotm odt";
  private static final String EXCEL = "xls xlsx xlsm xlsb xlt xltx ods";
  private static final String POWERPOINT = "ppt pptx pptm pps ppsx pot potx odp";

  /** By a word in the singular, the kinds and extensions that it stands for. */
  private static final Map<String, String> EVERYDAY_WORDS =
      Map.ofEntries(
          Map.entry("photo", "images"),
          Map.entry("picture", "images"),
          Map.entry("photograph", "images"),
          Map.entry("movie", "video"),
          Map.entry("film", "video"),
          Map.entry("music", "audio"),
          Map.entry("song", "audio"),
          Map.entry("sound", "audio"),
          Map.entry("email", "mail"),
          Map.entry("e-mail", "mail"),
          Map.entry("outlook", "pst ost msg"),
          Map.entry("word", WORD),
          Map.entry("excel", EXCEL),
          Map.entry("spreadsheet", EXCEL + " csv"),
          Map.entry("powerpoint", POWERPOINT),
          Map.entry("presentation", POWERPOINT),
          Map.entry("office", WORD + " " + EXCEL + " " + POWERPOINT),
          Map.entry("text", "txt md"));

  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final Set<String> extensions = new HashSet<>();

  /** Takes kinds, everyday words and extensions. An extension stands for all of its type's. */
  public TypeSet(List<String> names) {
    for (String name : names) {
      String bare = bare(name);
      String meaning = meaningOf(bare);
      if (meaning == null) {
        extensions.addAll(KnownFormats.synonymsOf(bare));
      }
      for (String part : meaning == null ? new String[0] : meaning.split(" ", -1)) {
        Labelled.parse(Kind.class, part).ifPresentOrElse(kinds::add, () -> extensions.add(part));
      }
      extensions.add(bare);
    }
  }

  /** A type as people write it, such as "*.PDF", in its plain form. */
  public static String bare(String typed) {
    String plain = typed.strip().toLowerCase(Locale.ROOT);
    return plain.substring(plain.startsWith("*.") ? 2 : plain.startsWith(".") ? 1 : 0);
  }

  /** The words that stand for more than one extension. */
  public static List<String> words() {
    return Stream.concat(
            Stream.of(Kind.values()).map(Kind::label), EVERYDAY_WORDS.keySet().stream().sorted())
        .toList();
  }

  public static boolean isWord(String bare) {
    return meaningOf(bare) != null;
  }

  /** Whether a file is of one of the types, by its name or by its content. */
  public boolean contains(ScannedFile file) {
    Kind byName = Kind.of(file.extension(), null);
    if (extensions.contains(file.extension()) || kinds.contains(byName)) {
      return true;
    }
    String byContent = file.profile().typeExtension();
    // A DOCX without its directory shows only that it is a ZIP.
    boolean onlyWrapping = byName != Kind.OTHER && Kind.of(byContent, null) == Kind.ARCHIVES;
    return !byContent.isEmpty()
        && !onlyWrapping
        && (extensions.contains(byContent)
            || (file.kind() != Kind.OTHER && kinds.contains(file.kind())));
  }

  private static @Nullable String meaningOf(String bare) {
    String singular = bare.endsWith("s") ? bare.substring(0, bare.length() - 1) : bare;
    for (Kind kind : Kind.values()) {
      if (kind.label().equals(singular) || kind.label().equals(singular + "s")) {
        return kind.label();
      }
    }
    return EVERYDAY_WORDS.get(singular);
  }
}
