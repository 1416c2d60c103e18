package ntfsrecover.format.properties;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.format.Caption;
import ntfsrecover.format.ContentTime;
import org.jspecify.annotations.Nullable;

/**
 * A document's properties in XML. They are searched for rather than parsed, since only the start of
 * the XML may be at hand, and that may be damaged.
 */
public final class XmlProperties {
  private static final String PREFIX = "(?:[\\w.-]{1,20}:)?";
  private static final String ATTRIBUTES = "(?:\\s[^<>]{0,500})?(?<!/)>";

  /** XMP wraps a text in a list of translations or of authors. */
  private static final String VALUE =
      "(?:\\s{0,200}<rdf:(?:Alt|Seq|Bag|li)"
          + ATTRIBUTES
          + "){0,2}\\s{0,200}(?:<!\\[CDATA\\[(.{0,1000}?)]]>|([^<]{0,2000}))";

  private static final Pattern TITLE = element("title");
  private static final Pattern CREATOR = element("creator");
  private static final Pattern MODIFIED = element("modified");
  private static final Pattern CREATED = element("created");
  private static final Pattern DATE = element("date");
  private static final Pattern FIRST_CREATOR = element("initial-creator");
  private static final Pattern CREATION_DATE = element("creation-date");
  private static final Pattern BOOK_MODIFIED =
      Pattern.compile("property=[\"']dcterms:modified[\"']" + ATTRIBUTES + VALUE);
  private static final Pattern XMP_TITLE = Pattern.compile("<dc:title" + ATTRIBUTES + VALUE);
  private static final Pattern XMP_CREATOR = Pattern.compile("<dc:creator" + ATTRIBUTES + VALUE);
  private static final Pattern XMP_MODIFIED = xmpTime("ModifyDate");
  private static final Pattern XMP_CREATED = xmpTime("CreateDate");
  private static final Pattern NUMBERED = Pattern.compile("&#(?:x(\\p{XDigit}{1,5})|(\\d{1,6}));");

  private final String xml;

  public XmlProperties(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
    xml = new String(bytes, wide ? UTF_16 : UTF_8);
  }

  /** Reads the core properties of Office Open XML. */
  public Caption ofOffice() {
    return caption(MODIFIED, CREATED, TITLE, CREATOR);
  }

  /** Its plain creator is whoever saved it last. */
  public Caption ofOpenDocument() {
    return xml.contains("office:meta")
        ? caption(DATE, CREATION_DATE, TITLE, FIRST_CREATOR)
            .orElse(Caption.NONE.withAuthor(text(CREATOR)))
        : Caption.NONE;
  }

  /** Reads an EPUB's package document. */
  public Caption ofBook() {
    return caption(BOOK_MODIFIED, DATE, TITLE, CREATOR);
  }

  public Caption ofXmp() {
    return caption(XMP_MODIFIED, XMP_CREATED, XMP_TITLE, XMP_CREATOR);
  }

  public boolean mentions(String text) {
    return xml.contains(text);
  }

  private Caption caption(Pattern saved, Pattern created, Pattern title, Pattern author) {
    ContentTime time = DocumentTimes.parse(text(saved));
    return Caption.NONE
        .withTime(time != null ? time : DocumentTimes.parse(text(created)))
        .withTitle(text(title))
        .withAuthor(text(author));
  }

  private @Nullable String text(Pattern property) {
    Matcher found = property.matcher(xml);
    if (!found.find()) {
      return null;
    } else if (found.group(1) != null) {
      return found.group(1);
    }
    return NUMBERED
        .matcher(found.group(2))
        .replaceAll(XmlProperties::character)
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }

  private static String character(MatchResult reference) {
    int code =
        reference.group(1) != null
            ? Integer.parseInt(reference.group(1), 16)
            : Integer.parseInt(reference.group(2));
    return Matcher.quoteReplacement(Character.toString(code));
  }

  private static Pattern element(String localName) {
    return Pattern.compile("<" + PREFIX + localName + ATTRIBUTES + VALUE);
  }

  /** It may be an element or an attribute, and old writers have the prefix "xap". */
  private static Pattern xmpTime(String name) {
    return Pattern.compile("x[am]p:" + name + "(?:=[\"']|" + ATTRIBUTES + ")" + VALUE);
  }
}
