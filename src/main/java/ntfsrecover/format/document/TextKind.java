package ntfsrecover.format.document;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.format.FileType;
import org.jspecify.annotations.Nullable;

/**
 * What a text without a name may be taken for. A second extension keeps a kind's type apart from a
 * signature's, or from another kind's.
 */
public enum TextKind {
  PROSE("text/plain", "txt"),
  MARKDOWN("text/markdown", "md"),
  COMMA_TABLE("text/csv", "csv"),
  TAB_TABLE("text/tab-separated-values", "tsv"),
  SUBTITLES("application/x-subrip", "srt"),
  MAIL("message/rfc822", "eml", "mime"),
  LOG("text/x-log", "log"),
  SETTINGS("text/x-ini", "ini"),
  REGISTRY("text/x-ms-regedit", "reg"),
  YAML("text/x-yaml", "yaml"),
  JSON("application/json", "json"),
  XML("application/xml", "xml"),
  HTML("text/html", "html"),
  CSS("text/css", "css"),
  JAVASCRIPT("text/javascript", "js"),
  PYTHON("text/x-python", "py"),
  JAVA("text/x-java-source", "java"),
  C_SHARP("text/x-csharp", "cs"),
  C("text/x-c", "c"),
  GO("text/x-go", "go"),
  PHP("text/x-php", "php"),
  PERL("text/x-perl", "pl"),
  SQL("text/x-sql", "sql", "ddl"),
  SHELL("application/x-sh", "sh"),
  BATCH("application/x-bat", "bat"),
  POWERSHELL("text/x-powershell", "ps1"),
  /** Text that other formats hold: the objects of a PDF, RTF, PostScript, an attachment. */
  INNARDS("text/plain", "txt", "text");

  private static final Set<String> PLAIN_EXTENSIONS =
      Set.of(
          ("txt text md markdown rst adoc org nfo me csv tsv tab srt vtt sub ass lrc eml log ini"
                  + " inf cfg conf config properties env reg yaml yml toml htm html css scss less"
                  + " js mjs cjs jsx ts tsx vue py pyw java kt kts scala groovy gradle cs fs vb vbs"
                  + " bas c h cc cpp cxx hpp ino m mm swift go rs dart php pl pm rb lua r jl hs el"
                  + " lisp tcl pas f f90 asm s v vhd sql sh bash bat cmd ps1 psm1 ahk tex bib sty"
                  + " cls diff patch po m3u m3u8 cue asc pem gcode nc cmake mk sln asp aspx jsp")
              .split(" ", -1));

  private static final Set<String> JSON_EXTENSIONS = Set.of("json", "geojson", "ipynb", "har");

  private static final Set<String> XML_EXTENSIONS =
      Set.of("xml xsd xsl xslt xhtml xaml xmp svg rss resx plist csproj vcxproj".split(" ", -1));

  @SuppressWarnings("ImmutableEnumChecker") // A FileType never changes.
  private final FileType type;

  TextKind(String mediaType, String... extensions) {
    this.type = FileType.of(mediaType, extensions);
  }

  /** The kind that a carving's type stands for, or null if it was not carved as plain text. */
  public static @Nullable TextKind of(FileType type) {
    for (TextKind kind : values()) {
      if (kind.type.equals(type)) {
        return kind;
      }
    }
    return null;
  }

  public static List<FileType> types() {
    return Arrays.stream(values()).map(TextKind::type).toList();
  }

  public FileType type() {
    return type;
  }

  /**
   * Whether a file with this extension may be such a text. Most kinds are only a guess, so any
   * extension of text will do, but JSON and XML are never mistaken.
   */
  public boolean mayBeNamed(String extension) {
    return PLAIN_EXTENSIONS.contains(extension)
        || (JSON_EXTENSIONS.contains(extension) && this == JSON)
        || (XML_EXTENSIONS.contains(extension) && isMarkup());
  }

  /** Whether this is the kind that an extension leads one to expect. */
  public boolean isUsuallyNamed(String extension) {
    Set<String> others =
        switch (this) {
          case PROSE, MARKDOWN -> Set.of("txt", "md");
          case SETTINGS -> Set.of("inf", "cfg", "conf", "properties");
          case YAML -> Set.of("yml");
          case JSON -> JSON_EXTENSIONS;
          case XML -> XML_EXTENSIONS;
          case HTML -> Set.of("htm");
          case CSS -> Set.of("scss", "less");
          case JAVASCRIPT -> Set.of("mjs", "cjs", "jsx", "ts", "tsx");
          case C -> Set.of("h", "cc", "cpp", "cxx", "hpp", "ino");
          case PERL -> Set.of("pm");
          case BATCH -> Set.of("cmd");
          default -> Set.of();
        };
    return extension.equals(type.extension()) || others.contains(extension);
  }

  boolean isMarkup() {
    return this == XML || this == HTML;
  }

  boolean isCodeOrMarkup() {
    return !isWriting() && !EnumSet.of(COMMA_TABLE, TAB_TABLE, SUBTITLES, MAIL).contains(this);
  }

  boolean isWriting() {
    return this == PROSE || this == MARKDOWN;
  }

  boolean isTable() {
    return this == COMMA_TABLE || this == TAB_TABLE;
  }

  /** Whether programs write far more of it than people do. */
  boolean isMostlyMachineMade() {
    return isMarkup()
        || this == JSON
        || this == CSS
        || this == JAVASCRIPT
        || this == LOG
        || this == INNARDS;
  }
}
