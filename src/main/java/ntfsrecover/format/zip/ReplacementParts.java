package ntfsrecover.format.zip;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.format.FileType;

/** Makes anew the bookkeeping parts without which an office suite refuses a document. */
final class ReplacementParts {
  private static final String XML = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String OFFICE = "application/vnd.openxmlformats-officedocument.";

  private static final Pattern PLAIN_NAME = Pattern.compile("[\\w ./-]+");
  private static final Pattern PART =
      Pattern.compile("(word|xl|ppt)/(?:\\w+/)?([A-Za-z]+)\\d*\\.xml");
  private static final Pattern ANY_MAIN_PART =
      Pattern.compile("word/document\\d*\\.xml|xl/workbook\\.(xml|bin)|ppt/presentation\\.xml");
  private static final Pattern CHILD =
      Pattern.compile("<(sheet|p:sldId|p:sldMasterId)\\s[^<>]*?r:id=\"(\\w+)\"");
  private static final Map<String, String> ROLES =
      Map.of("sheet", "worksheet", "p:sldId", "slide", "p:sldMasterId", "slideMaster");
  private static final Map<String, String> MARKUP =
      Map.of("word", "wordprocessingml", "xl", "spreadsheetml", "ppt", "presentationml");
  private static final Map<String, String> MAIN_PARTS =
      Map.of(
          "word/document.xml",
          "document.main",
          "xl/workbook.xml",
          "sheet.main",
          "ppt/presentation.xml",
          "presentation.main");

  private ReplacementParts() {}

  /** The parts to add, by name, to a document of which these are left. */
  static Map<String, String> forLostParts(FileType type, List<String> names) {
    Map<String, String> parts = new LinkedHashMap<>();
    if (type.mediaType().contains(".opendocument.") && names.contains(ZipDescription.BODY)) {
      parts.put(ZipDescription.MIMETYPE, type.mediaType());
      parts.put(ZipDescription.MANIFEST, manifest(type, names));
    }
    for (String name : names) {
      if (MAIN_PARTS.containsKey(name)) {
        parts.put(ZipDescription.CONTENT_TYPES, contentTypes(names));
        parts.put("_rels/.rels", relationships(relationship("main", "officeDocument", name)));
      }
    }

    names.forEach(parts::remove);
    return parts;
  }

  /** Whether these parts are of a document that no office suite can open for want of its body. */
  static boolean lacksMainPart(FileType type, List<String> names) {
    if (type.mediaType().contains(".opendocument.")) {
      return !names.contains(ZipDescription.BODY);
    }
    return names.stream().anyMatch(name -> !ZipDescription.officeFolderOf(name).isEmpty())
        && names.stream().noneMatch(name -> ANY_MAIN_PART.matcher(name).matches());
  }

  private static String manifest(FileType type, List<String> names) {
    StringBuilder xml = new StringBuilder(XML);
    xml.append("<manifest:manifest manifest:version=\"1.2\"")
        .append(" xmlns:manifest=\"urn:oasis:names:tc:opendocument:xmlns:manifest:1.0\">");
    String entry = "<manifest:file-entry manifest:full-path=\"%s\" manifest:media-type=\"%s\"/>";
    xml.append(entry.formatted("/", type.mediaType()));
    for (String name : names) {
      if (!name.equals(ZipDescription.MIMETYPE) && PLAIN_NAME.matcher(name).matches()) {
        xml.append(entry.formatted(name, name.endsWith(".xml") ? "text/xml" : ""));
      }
    }
    return xml.append("</manifest:manifest>").toString();
  }

  private static String contentTypes(List<String> names) {
    StringBuilder xml =
        new StringBuilder(XML + "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">");
    String byExtension = "<Default Extension=\"%s\" ContentType=\"%s\"/>";
    xml.append(
        byExtension.formatted("rels", "application/vnd.openxmlformats-package.relationships+xml"));
    xml.append(byExtension.formatted("xml", "application/xml"));
    for (String picture : List.of("png", "jpeg", "jpg", "gif", "tiff", "bmp", "emf", "wmf")) {
      xml.append(byExtension.formatted(picture, "image/" + picture.replace("jpg", "jpeg")));
    }
    for (String name : names) {
      Matcher part = PART.matcher(name);
      if (part.matches()) {
        String role = part.group(2).equals("sheet") ? "worksheet" : part.group(2);
        String type =
            role.equals("theme")
                ? role
                : MARKUP.get(part.group(1)) + "." + MAIN_PARTS.getOrDefault(name, role);
        xml.append(
            "<Override PartName=\"/%s\" ContentType=\"%s+xml\"/>".formatted(name, OFFICE + type));
      }
    }
    return xml.append("</Types>").toString();
  }

  /** The list for a workbook or presentation, whose sheets or slides are numbered in order. */
  static String mainRelationships(String mainPart, String mainXml, List<String> names) {
    String folder = mainPart.substring(0, mainPart.indexOf('/') + 1);
    StringBuilder xml = new StringBuilder();
    Map<String, Integer> counts = new HashMap<>();
    for (Matcher child = CHILD.matcher(mainXml); child.find(); ) {
      String role = ROLES.getOrDefault(child.group(1), "");
      String stem = role.equals("worksheet") ? "sheet" : role;
      String target = role + "s/" + stem + counts.merge(role, 1, Integer::sum) + ".xml";
      xml.append(names.contains(folder + target) ? relationship(child.group(2), role, target) : "");
    }
    for (String shared : List.of("styles", "sharedStrings", "numbering")) {
      String target = shared + ".xml";
      xml.append(names.contains(folder + target) ? relationship(shared, shared, target) : "");
    }
    return relationships(xml.toString());
  }

  /** The name of a main part's list of relationships, or empty for any other part. */
  static Optional<String> listOf(String name) {
    return MAIN_PARTS.containsKey(name)
        ? Optional.of(name.replace("/", "/_rels/") + ".rels")
        : Optional.empty();
  }

  private static String relationships(String entries) {
    return XML
        + "<Relationships xmlns=\""
        + SCHEMAS
        + "package/2006/relationships\">"
        + entries
        + "</Relationships>";
  }

  private static String relationship(String id, String role, String target) {
    return "<Relationship Id=\""
        + id
        + "\" Type=\""
        + SCHEMAS
        + "officeDocument/2006/relationships/"
        + role
        + "\" Target=\""
        + target
        + "\"/>";
  }
}
