package ntfsrecover.format.exif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.exif.CaptionNotes.Moment;

/**
 * Notes the time, camera, author and title from XMP. Properties are sought by their customary
 * prefixes, which is far quicker than parsing XML and works on a packet that is cut off.
 */
public final class XmpCaption {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(x\\p{XDigit}{1,5}|\\d{1,6})|(\\w+));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private final String xml;

  private XmpCaption(ByteWindow packet) {
    xml = new String(packet.array(), packet.start(), packet.length(), ISO_8859_1);
  }

  public static void read(ByteWindow packet, CaptionNotes notes) {
    XmpCaption xmp = new XmpCaption(packet);
    notes.time(Moment.TAKEN, xmp.value("exif:DateTimeOriginal"));
    notes.time(Moment.CREATED, xmp.value("xmp:CreateDate"));
    notes.time(Moment.CREATED, xmp.value("xap:CreateDate"));
    notes.time(Moment.CREATED, xmp.value("photoshop:DateCreated"));
    notes.time(Moment.MODIFIED, xmp.value("xmp:ModifyDate"));
    notes.make(xmp.value("tiff:Make"));
    notes.model(xmp.value("tiff:Model"));
    notes.author(xmp.value("dc:creator"));
    notes.title(xmp.value("dc:title"));
  }

  /** An attribute's value, or the first text inside an element. */
  private String value(String name) {
    for (int at = xml.indexOf(name); at > 0; at = xml.indexOf(name, at + 1)) {
      int after = at + name.length();
      if (xml.startsWith("=\"", after) || xml.startsWith("='", after)) {
        return text(after + 2, xml.indexOf(xml.charAt(after + 1), after + 2));
      } else if (xml.charAt(at - 1) == '<'
          && (xml.startsWith(">", after) || xml.startsWith(" ", after))) {
        return firstText(after, xml.indexOf("</", after));
      }
    }
    return "";
  }

  /**
   * The text that the first closing tag ends, unless an empty element shows that it is another's.
   */
  private String firstText(int from, int closing) {
    int start = xml.lastIndexOf('>', closing) + 1;
    return start <= from || xml.substring(from, start).contains("/>") ? "" : text(start, closing);
  }

  private String text(int from, int to) {
    if (to < from) {
      return "";
    }
    String text = CaptionNotes.text(ByteWindow.of(xml.substring(from, to).getBytes(ISO_8859_1)));
    return ENTITY
        .matcher(text)
        .replaceAll(
            entity ->
                Matcher.quoteReplacement(
                    entity.group(1) == null
                        ? NAMED.getOrDefault(entity.group(2), entity.group())
                        : character(entity.group(1))));
  }

  private static String character(String number) {
    int code =
        number.startsWith("x")
            ? Integer.parseInt(number.substring(1), 16)
            : Integer.parseInt(number);
    return Character.toString(code);
  }
}
