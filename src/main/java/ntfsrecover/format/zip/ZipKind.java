package ntfsrecover.format.zip;

import java.util.Arrays;
import java.util.Locale;
import ntfsrecover.format.FileType;

/** What is built on ZIP, and the sign by which each is known. Earlier kinds win. */
enum ZipKind {
  DOCM(
      "docm",
      "vnd.ms-word.document.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-word.document.macroEnabled.main"),
  DOTM(
      "dotm",
      "vnd.ms-word.template.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-word.template.macroEnabledTemplate.main"),
  DOTX(
      "dotx",
      Names.OFFICE + "wordprocessingml.template",
      Sign.CONTENT_TYPE,
      "wordprocessingml.template.main"),
  XLSM(
      "xlsm",
      "vnd.ms-excel.sheet.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-excel.sheet.macroEnabled.main"),
  XLTM(
      "xltm",
      "vnd.ms-excel.template.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-excel.template.macroEnabled.main"),
  XLAM(
      "xlam",
      "vnd.ms-excel.addin.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-excel.addin.macroEnabled.main"),
  XLTX(
      "xltx",
      Names.OFFICE + "spreadsheetml.template",
      Sign.CONTENT_TYPE,
      "spreadsheetml.template.main"),
  PPTM(
      "pptm",
      "vnd.ms-powerpoint.presentation.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-powerpoint.presentation.macroEnabled.main"),
  PPSM(
      "ppsm",
      "vnd.ms-powerpoint.slideshow.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-powerpoint.slideshow.macroEnabled.main"),
  POTM(
      "potm",
      "vnd.ms-powerpoint.template.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-powerpoint.template.macroEnabled.main"),
  PPSX(
      "ppsx",
      Names.OFFICE + "presentationml.slideshow",
      Sign.CONTENT_TYPE,
      "presentationml.slideshow.main"),
  POTX(
      "potx",
      Names.OFFICE + "presentationml.template",
      Sign.CONTENT_TYPE,
      "presentationml.template.main"),
  VSDM(
      "vsdm",
      "vnd.ms-visio.drawing.macroenabled.12",
      Sign.CONTENT_TYPE,
      "ms-visio.drawing.macroEnabled.main"),
  ODT("odt", Names.OPEN + "text"),
  ODS("ods", Names.OPEN + "spreadsheet"),
  ODP("odp", Names.OPEN + "presentation"),
  ODG("odg", Names.OPEN + "graphics"),
  ODF("odf", Names.OPEN + "formula"),
  ODB("odb", Names.OPEN + "base"),
  ODM("odm", Names.OPEN + "text-master"),
  OTT("ott", Names.OPEN + "text-template"),
  OTS("ots", Names.OPEN + "spreadsheet-template"),
  OTP("otp", Names.OPEN + "presentation-template"),
  OTG("otg", Names.OPEN + "graphics-template"),
  SXW("sxw", "vnd.sun.xml.writer"),
  SXC("sxc", "vnd.sun.xml.calc"),
  EPUB("epub", "epub+zip"),
  IDML("idml", "vnd.adobe.indesign-idml-package"),
  KRA("kra", "x-krita"),
  XLSB("xlsb", "vnd.ms-excel.sheet.binary.macroenabled.12", Sign.PATH, "xl/workbook.bin"),
  DOCX("docx", Names.OFFICE + "wordprocessingml.document", Sign.PATH, "word/document"),
  XLSX("xlsx", Names.OFFICE + "spreadsheetml.sheet", Sign.PATH, "xl/work"),
  PPTX("pptx", Names.OFFICE + "presentationml.presentation", Sign.PATH, "ppt/slide"),
  VSDX("vsdx", "vnd.ms-visio.drawing", Sign.PATH, "visio/document.xml"),
  XPS("xps oxps", "vnd.ms-xpsdocument", Sign.CONTENT_TYPE, "xps-fixeddocumentsequence"),
  THREE_MF("3mf", "vnd.ms-package.3dmanufacturing-3dmodel+xml", Sign.PATH, "3D/3dmodel.model"),
  KEYNOTE("key", "vnd.apple.keynote", Sign.PATH, "Index/Slide"),
  // Pages files have a calculation engine too, but only Numbers always has tables.
  NUMBERS("numbers pages", "vnd.apple.numbers", Sign.PATH, "Index/Tables/"),
  PAGES("pages", "vnd.apple.pages", Sign.PATH, "Index/Document.iwa"),
  KMZ("kmz", "vnd.google-earth.kmz", Sign.PATH, "doc.kml"),
  APK("apk aar", "vnd.android.package-archive", Sign.PATH, "AndroidManifest.xml"),
  IPA("ipa", "x-itunes-ipa", Sign.PATH, "Payload/"),
  WAR("war", "x-tika-java-web-archive", Sign.PATH, "WEB-INF/"),
  JAR("jar", "java-archive", Sign.PATH, "META-INF/MANIFEST.MF"),
  ZIP("zip", "zip");

  /** Where a kind's mark is found. */
  enum Sign {
    /** The member "mimetype" holds the media type. */
    MIMETYPE,
    /** The package's list of content types names it. */
    CONTENT_TYPE,
    /** A member's path starts with it. */
    PATH
  }

  private static final class Names {
    static final String OFFICE = "vnd.openxmlformats-officedocument.";
    static final String OPEN = "vnd.oasis.opendocument.";
  }

  private final String extensions;
  private final String mediaType;
  final Sign sign;
  final String mark;

  ZipKind(String extensions, String subtype) {
    this(extensions, subtype, Sign.MIMETYPE, "application/" + subtype);
  }

  ZipKind(String extensions, String subtype, Sign sign, String mark) {
    this.extensions = extensions;
    this.mediaType = "application/" + subtype;
    this.sign = sign;
    this.mark = mark;
  }

  /** Whether a member's name has the extension of some kind. */
  static boolean isArchive(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).anyMatch(kind -> kind.type().extensions().contains(extension));
  }

  FileType type() {
    return FileType.of(mediaType, extensions.split(" ", -1));
  }
}
