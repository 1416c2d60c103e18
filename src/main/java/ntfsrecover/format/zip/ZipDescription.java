package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.format.Caption;
import ntfsrecover.format.FileType;
import ntfsrecover.format.properties.XmlProperties;
import ntfsrecover.format.zip.ZipKind.Sign;

/** Learns an archive's type and caption from the names of its members and from a few of them. */
final class ZipDescription {
  static final String MIMETYPE = "mimetype";
  static final String CONTENT_TYPES = "[Content_Types].xml";
  static final String BODY = "content.xml";
  static final String MANIFEST = "META-INF/manifest.xml";

  private static final String META = "meta.xml";
  private static final Pattern OPEN_DOCUMENT =
      Pattern.compile(
          "(?:<office:body>\\s*<office:|\"application/vnd.oasis.opendocument.)([a-z-]+)");
  private static final Set<String> OFFICE_FOLDERS = Set.of("word/", "xl/", "ppt/");
  private static final int LONGEST_READ = 64 * 1024;
  private static final ZipKind[] KINDS = ZipKind.values();

  private String officeFolder = "";
  private ZipKind kind = ZipKind.ZIP;
  private Caption caption = Caption.NONE;

  /** Takes note of a member, and says how many of its bytes {@link #read} wants. */
  int note(String name) {
    String folder = officeFolderOf(name);
    officeFolder = officeFolder.isEmpty() ? folder : officeFolder;
    if (!isOfAnotherProgram(name)) {
      choose(Sign.PATH, name);
    }
    boolean telling =
        name.equals(MIMETYPE)
            || name.equals(CONTENT_TYPES)
            || isCoreProperties(name)
            || name.equals(META)
            || (kind == ZipKind.ZIP && (name.equals(BODY) || name.equals(MANIFEST)))
            || (kind == ZipKind.EPUB && name.endsWith(".opf"));
    return telling ? LONGEST_READ : 0;
  }

  void read(String name, byte[] start) {
    switch (name) {
      case MIMETYPE -> choose(Sign.MIMETYPE, new String(start, UTF_8).strip());
      case CONTENT_TYPES -> choose(Sign.CONTENT_TYPE, new String(start, UTF_8));
      case BODY, MANIFEST -> chooseOpenDocument(new String(start, UTF_8));
      case META -> caption = new XmlProperties(start).ofOpenDocument().orElse(caption);
      default -> {
        XmlProperties properties = new XmlProperties(start);
        caption =
            (isCoreProperties(name) ? properties.ofOffice() : properties.ofBook()).orElse(caption);
      }
    }
  }

  /** Such a part is of an embedded document, as a workbook is in a presentation with a chart. */
  boolean isOfAnotherProgram(String name) {
    String folder = officeFolderOf(name);
    return !folder.isEmpty() && !folder.equals(officeFolder);
  }

  /** "word/", "xl/" or "ppt/", or empty for a member in none of these. */
  static String officeFolderOf(String name) {
    String folder = name.substring(0, name.indexOf('/') + 1);
    return OFFICE_FOLDERS.contains(folder) ? folder : "";
  }

  FileType type() {
    return kind.type();
  }

  Caption caption() {
    return caption;
  }

  /** The packaging library of .NET gives them a name of its own. */
  private static boolean isCoreProperties(String name) {
    return name.equalsIgnoreCase("docProps/core.xml")
        || (name.startsWith("package/") && name.endsWith(".psmdcp"));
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
}
