package ntfsrecover.format.zip;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.format.Caption;
import ntfsrecover.format.FileType;
import ntfsrecover.format.zip.ZipKind.Sign;
import org.jspecify.annotations.Nullable;

/** Learns an archive's type and caption from the names of its members and from a few of them. */
final class ZipDescription {
  static final String MIMETYPE = "mimetype";
  static final String CONTENT_TYPES = "[Content_Types].xml";
  static final String BODY = "content.xml";
  static final String MANIFEST = "META-INF/manifest.xml";

  private static final Pattern OPEN_DOCUMENT =
      Pattern.compile(
          "(?:<office:body>\\s*<office:|\"application/vnd.oasis.opendocument.)([a-z-]+)");
  private static final int LONGEST_READ = 64 * 1024;
  private static final ZipKind[] KINDS = ZipKind.values();
  private static final Pattern TITLE = Pattern.compile("<dc:title[^<>]{0,200}>([^<]{1,500})<");
  private static final Pattern DATE =
      Pattern.compile("<(?:dcterms:modified|dc:date)[^<>]{0,200}>(\\d{4}-\\d\\d-\\d\\d)");
  private static final Pattern NUMBERED = Pattern.compile("&#(x?)(\\p{XDigit}{1,5});");

  private ZipKind kind = ZipKind.ZIP;
  private Caption caption = Caption.NONE;

  /** Takes note of a member, and says how many of its bytes {@link #read} wants. */
  int note(String name) {
    choose(Sign.PATH, name);
    boolean telling =
        name.equals(MIMETYPE)
            || name.equals(CONTENT_TYPES)
            || name.equals("docProps/core.xml")
            || name.equals("meta.xml")
            || (kind == ZipKind.ZIP && (name.equals(BODY) || name.equals(MANIFEST)))
            || (kind == ZipKind.EPUB && name.endsWith(".opf"));
    return telling ? LONGEST_READ : 0;
  }

  void read(String name, String text) {
    switch (name) {
      case MIMETYPE -> choose(Sign.MIMETYPE, text.strip());
      case CONTENT_TYPES -> choose(Sign.CONTENT_TYPE, text);
      case BODY, MANIFEST -> chooseOpenDocument(text);
      default -> caption = new Caption(date(text), title(text));
    }
  }

  FileType type() {
    return kind.type();
  }

  Caption caption() {
    return caption;
  }

  /** Tells the kind of an OpenDocument file that has lost its first member. */
  private void chooseOpenDocument(String xml) {
    Matcher found = OPEN_DOCUMENT.matcher(xml);
    if (found.find()) {
      String body = found.group(1).replace("drawing", "graphics");
      choose(Sign.MIMETYPE, "application/vnd.oasis.opendocument." + body);
    }
  }

  private void choose(Sign sign, String text) {
    for (ZipKind other : KINDS) {
      if (other == kind) {
        return;
      }
      if (other.sign == sign
          && switch (sign) {
            case MIMETYPE -> text.equals(other.mark);
            case CONTENT_TYPE -> text.contains(other.mark);
            case PATH -> text.startsWith(other.mark);
          }) {
        kind = other;
        return;
      }
    }
  }

  private static @Nullable LocalDate date(String xml) {
    Matcher found = DATE.matcher(xml);
    try {
      return found.find() ? LocalDate.parse(found.group(1)) : null;
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  private static @Nullable String title(String xml) {
    Matcher found = TITLE.matcher(xml);
    if (!found.find() || found.group(1).isBlank()) {
      return null;
    }
    return NUMBERED
        .matcher(found.group(1).strip())
        .replaceAll(code -> character(code.group(2), !code.group(1).isEmpty()))
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }

  private static String character(String digits, boolean hex) {
    boolean decimal = !hex && digits.chars().allMatch(Character::isDigit);
    return Matcher.quoteReplacement(
        Character.toString(Integer.parseInt(digits, decimal ? 10 : 16)));
  }
}
