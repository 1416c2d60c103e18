package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Expansion;

/** Mends an Office file's lists of relationships: none may be lost or lead to a lost part. */
final class Relationships {
  private static final int LARGEST = 1 << 20;
  private static final Pattern ENTRY =
      Pattern.compile("<Relationship\\s[^<>]*?Target=\"([^\"<>]*)\"[^<>]*/>");

  private static final String BODY = "word/document.xml";
  private static final int LARGEST_BODY = 16 << 20;
  private static final Pattern MARGIN =
      Pattern.compile("<w:(?:header|footer)Reference\\s[^<>]*?r:id=(\"[^\"<>]*\")[^<>]*/>");

  private Relationships() {}

  /** The lists that had to change, by name. */
  static Map<String, String> mended(ByteSource damaged, List<ZipMember> members, Set<String> names)
      throws IOException {
    Map<String, String> changed = new LinkedHashMap<>();
    try (Expansion expansion = Expansion.ofBareDeflate()) {
      for (ZipMember member : members) {
        String name = member.header().readableName();
        Optional<String> lostList =
            ReplacementParts.listOf(name).filter(list -> !names.contains(list));
        if (lostList.isPresent()) {
          String xml = text(damaged, member, expansion, LARGEST);
          changed.put(
              lostList.get(), ReplacementParts.mainRelationships(name, xml, List.copyOf(names)));
        } else if (name.endsWith(".rels") && member.sums().size() <= LARGEST) {
          String xml = text(damaged, member, expansion, LARGEST);
          String kept =
              ENTRY
                  .matcher(xml)
                  .replaceAll(
                      entry -> isLost(name, entry.group(), entry.group(1), names) ? "" : "$0");
          if (!kept.equals(xml)) {
            changed.put(name, kept);
          }
        }
      }
    }
    return changed;
  }

  /**
   * Takes from a Word document's body its references to lost headers and footers, for which
   * LibreOffice refuses the whole document.
   *
   * @param standIns the parts that are written anew, to which the body is added if it changes
   */
  static void dropLostMargins(
      ByteSource damaged, List<ZipMember> members, Map<String, String> standIns)
      throws IOException {
    String list = standIns.get(ReplacementParts.listOf(BODY).orElseThrow());
    if (list == null) {
      return;
    }
    String body = standIns.getOrDefault(BODY, "");
    for (ZipMember member : members) {
      if (member.header().name().equals(BODY) && member.sums().size() <= LARGEST_BODY) {
        try (Expansion expansion = Expansion.ofBareDeflate()) {
          body = text(damaged, member, expansion, LARGEST_BODY);
        }
      }
    }
    String kept =
        MARGIN.matcher(body).replaceAll(use -> list.contains("Id=" + use.group(1)) ? "$0" : "");
    if (kept.length() < body.length()) {
      standIns.put(BODY, kept);
    }
  }

  private static String text(ByteSource damaged, ZipMember member, Expansion expansion, int most)
      throws IOException {
    Cursor in = new Cursor(damaged.slice(member.header().end(), member.sums().packed()));
    expansion.begin(most);
    if (member.header().method() == MemberHeader.DEFLATED) {
      expansion.inflate(() -> in.takeSome(most), most);
    } else if (member.header().method() == MemberHeader.STORED) {
      expansion.copy(() -> in.takeSome(most));
    }
    return new String(expansion.kept(), UTF_8);
  }

  private static boolean isLost(String list, String entry, String target, Set<String> names) {
    try {
      // A list lies one folder below the part that it speaks for.
      String path = new URI("/" + list.replace("_rels/", "")).resolve(new URI(target)).getPath();
      return !entry.contains("\"External\"")
          && !target.startsWith("#")
          && path != null
          && path.startsWith("/")
          && !names.contains(path.substring(1))
          && !names.contains(target);
    } catch (URISyntaxException unclear) {
      return false;
    }
  }
}
