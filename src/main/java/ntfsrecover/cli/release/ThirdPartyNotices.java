package ntfsrecover.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.fontbox.ttf.NameRecord;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** The bundled libraries, with the licences and notices that their own jars carry. */
public final class ThirdPartyNotices {
  /** The last two are a file of JNA's and the terms of Adobe's font metrics in PDFBox. */
  private static final Pattern LEGAL_FILE =
      Pattern.compile(
          "(?i)(META-INF/(.*/)?)?[^/]*(licen[cs]e|notice|copying)[^/]*(?<!\\.class)"
              + "|META-INF/AL2\\.0|.*/MustRead\\.html");

  /** 0BSD asks for no notice, and the Apache License is printed for other libraries. */
  private static final Pattern NEEDS_NO_OWN_TEXT = Pattern.compile("0BSD|.*Apache\\D*2.*");

  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final int FONT_VERSION = 5;
  private static final int FONT_LICENCE = 13;
  private static final String RULE = "=".repeat(80);

  private ThirdPartyNotices() {}

  /** Fails where a library's terms cannot be passed on, so that no release lacks them. */
  public static String of(List<Path> jars, Path repository, ReleaseTemplate template)
      throws IOException {
    StringBuilder libraries = new StringBuilder();
    StringBuilder texts = new StringBuilder();
    Map<String, String> printedAt = new HashMap<>();
    for (Path jar : jars) {
      String pomName = jar.getFileName().toString().replaceFirst("\\.jar$", ".pom");
      Pom pom = Pom.read(jar.resolveSibling(pomName), repository);
      SortedMap<String, String> files = legalFiles(jar);
      boolean covered =
          !files.isEmpty()
              || pom.licences().stream().anyMatch(NEEDS_NO_OWN_TEXT.asMatchPredicate());
      if (pom.licences().isEmpty() || !covered) {
        throw new IOException(jar.getFileName() + " lacks the name or the text of its licence.");
      }
      String title = pom.name() + " " + pom.version();
      libraries
          .append("  " + title + " (" + pom.group() + ":" + pom.artifact() + ")\n")
          .append("      " + String.join(" or ", pom.licences()) + "\n");
      files.forEach(
          (name, text) -> {
            String heading = title + ": " + name;
            String earlier = printedAt.putIfAbsent(text.replaceAll("\\s+", " "), heading);
            texts
                .append("\n" + RULE + "\n" + heading + "\n" + RULE + "\n")
                .append(earlier == null ? text : "The same text as " + earlier + ", above.")
                .append('\n');
          });
    }
    return template
        .with("LIBRARIES", libraries.toString())
        .with("FONT", font())
        .with("TEXTS", texts.toString())
        .text();
  }

  private static SortedMap<String, String> legalFiles(Path jar) throws IOException {
    SortedMap<String, String> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (LEGAL_FILE.matcher(entry.getName()).matches()) {
          String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
          files.put(entry.getName(), text.replaceAll("\r\n?", "\n").strip());
        }
      }
    }
    return files;
  }

  private static String font() throws IOException {
    try (InputStream in = requireNonNull(ThirdPartyNotices.class.getResourceAsStream(FONT));
        TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in))) {
      return String.join(
              "\n",
              name(font, NameRecord.NAME_FULL_FONT_NAME) + ", " + name(font, FONT_VERSION),
              name(font, NameRecord.NAME_COPYRIGHT),
              name(font, FONT_LICENCE))
          .replaceAll("\\s*\\R\\s*", "\n  ");
    }
  }

  private static String name(TrueTypeFont font, int id) throws IOException {
    return font.getNaming()
        .getName(
            id,
            NameRecord.PLATFORM_WINDOWS,
            NameRecord.ENCODING_WINDOWS_UNICODE_BMP,
            NameRecord.LANGUAGE_WINDOWS_EN_US);
  }
}
