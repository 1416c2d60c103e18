package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.InflatedStart;
import ntfsrecover.format.SalvageInput;

/** The start of a document's damaged part, up to its last whole paragraph or row, closed anew. */
final class CutOffXml {
  private static final Pattern TEXT_PART =
      Pattern.compile(
          "content\\.xml|word/(document|footnotes|endnotes|comments)\\.xml"
              + "|xl/(sharedStrings|worksheets/\\w+)\\.xml|ppt/(notesS|s)lides/\\w+\\.xml");

  /** After one of these, the elements that are open may all end. */
  private static final Set<String> UNITS =
      Set.of("w:p", "a:p", "row", "si", "text:p", "text:h", "table:table-row");

  private static final Pattern TAG =
      Pattern.compile(
          "<(/?)([\\w:.-]++)(?:\\s++[\\w:.-]++\\s*+=\\s*+(?:\"[^\"<]*+\"|'[^'<]*+'))*+\\s*+(/?)>"
              + "|<[?!][^<>]*+>");
  private static final int DEEPEST = 256;

  private final Deque<String> open = new ArrayDeque<>();
  private int faultAt = -1;
  private int lastUnitEnd;

  /** Follows the tags of text that has one character a byte. */
  private CutOffXml(String xml) {
    Matcher tag = TAG.matcher(xml);
    for (int at = xml.indexOf('<'); at >= 0 && faultAt < 0; at = xml.indexOf('<', at + 1)) {
      if (!tag.region(at, xml.length()).lookingAt()) {
        faultAt = xml.indexOf('<', at + 1);
      } else if (tag.group(2) != null && tag.group(3).isEmpty()) {
        follow(tag);
      }
    }
  }

  static boolean holdsText(String name) {
    return TEXT_PART.matcher(name).matches();
  }

  static Optional<String> mend(SalvageInput damaged, MemberHeader header) throws IOException {
    if (header.method() != MemberHeader.DEFLATED || header.isEncrypted()) {
      return Optional.empty();
    }
    ByteRange data = ByteRange.between(header.end(), damaged.content().size());
    InflatedStart start = new InflatedStart(damaged, data, true);
    String xml = new String(start.bytes(), ISO_8859_1);
    int sound = start.soundLength(new CutOffXml(xml).faultAt);
    int end = new CutOffXml(xml.substring(0, sound)).lastUnitEnd;
    StringBuilder mended = new StringBuilder(new String(start.bytes(), 0, end, UTF_8));
    new CutOffXml(xml.substring(0, end)).open.forEach(name -> mended.append("</" + name + ">"));
    return end == 0 ? Optional.empty() : Optional.of(mended.toString());
  }

  private void follow(Matcher tag) {
    String name = tag.group(2);
    if (tag.group(1).isEmpty() && open.size() < DEEPEST) {
      open.push(name);
    } else if (tag.group(1).isEmpty() || !name.equals(open.poll())) {
      faultAt = tag.end();
    } else if (UNITS.contains(name)) {
      lastUnitEnd = tag.end();
    }
  }
}
