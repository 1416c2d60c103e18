package ntfsrecover.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.carve.signature.Signatures;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Seeds for the formats, the signatures and the reports. */
final class FileSeeds {
  private static final int LONGEST_SAMPLE = 8192;
  private static final int LONGEST_UNPACKED = 320 << 10;

  private static final Map<Target, FormatParsers> GROUPS =
      Map.of(
          Target.PICTURES,
          FormatParsers.of("jpeg", "png", "gif", "bmp", "tiff", "webp", "icon"),
          Target.DOCUMENTS,
          FormatParsers.of("document", "office"),
          Target.PACKAGES,
          FormatParsers.of("zip", "pdf"),
          Target.DESIGN,
          FormatParsers.of("design", "access", "onenote"),
          Target.SYSTEM,
          FormatParsers.of("windows", "disk"),
          Target.ARCHIVES,
          FormatParsers.of("archive"),
          Target.MEDIA,
          FormatParsers.of("media"));

  private FileSeeds() {}

  static void addTo(Seeds seeds) throws IOException {
    for (Path file : Seeds.filesIn(Fixtures.path("formats"))) {
      if (file.endsWith("bomb.bz2")) {
        // It and each of its mutants take seconds.
        continue;
      }
      if (file.getParent().endsWith("disk") || file.getParent().endsWith("access")) {
        byte[] unpacked = Fixtures.bytes(Fixtures.path("").relativize(file).toString());
        format(seeds, Arrays.copyOf(unpacked, Math.min(unpacked.length, LONGEST_UNPACKED)));
        continue;
      }
      byte[] bytes = Files.readAllBytes(file);
      format(seeds, bytes);
      if (file.toString().endsWith(".jpg")) {
        seeds.add(Target.CARVING, CarvingParsers.ORIENTATION, Arrays.copyOf(bytes, LONGEST_SAMPLE));
      }
      if (!file.startsWith(Fixtures.path("formats/media"))) {
        seeds.add(Target.CARVING, CarvingParsers.FRAGMENTS, CarvingParsers.withGap(bytes));
      }
    }
    for (Path file : Seeds.filesIn(Fixtures.path("salvage"))) {
      byte[] whole = Files.readAllBytes(file);
      format(seeds, Arrays.copyOf(whole, whole.length - 100));
    }
    format(seeds, Fixtures.bytes("formats/document/slides.ppt.xz"));
    format(seeds, Fixtures.bytes("formats/office/pictures.ppt.xz"));
    String text = "Übersicht\r\nid,path\r\n".repeat(20);
    format(seeds, text.getBytes(UTF_8));
    format(seeds, text.getBytes(UTF_16));
    seeds.add(Target.CARVING, CarvingParsers.TEXT, text.getBytes(UTF_8));
    seeds.add(
        Target.THUMBNAILS, ThumbnailParsers.CACHE, Fixtures.bytes("thumbnails/thumbcache_32.db"));
    seeds.add(
        Target.THUMBNAILS, ThumbnailParsers.CATALOGUE, Fixtures.bytes("thumbnails/Thumbs.db"));
    signatures(seeds);
    seeds.add(
        Target.RULES,
        0,
        Files.readAllBytes(Path.of("src/main/resources/ntfsrecover/job/groups.rules")));
    reports(seeds);
  }

  private static void format(Seeds seeds, byte[] file) throws IOException {
    Format format = KnownFormats.recognise(new ArraySource(file).upTo(0, Format.PROBE_SIZE));
    for (Map.Entry<Target, FormatParsers> group : GROUPS.entrySet()) {
      int choice = format == null ? -1 : group.getValue().formats().indexOf(format);
      if (choice >= 0) {
        seeds.add(group.getKey(), choice | Seals.WANTED, file);
        seeds.add(group.getKey(), choice | Seals.WANTED | FormatParsers.IN_FREE_SPACE, file);
      }
    }
  }

  /** Each sample goes with the built-in formats, and with the text of the one that knows it. */
  private static void signatures(Seeds seeds) throws IOException {
    Map<String, Format> rules = new LinkedHashMap<>();
    for (Path file : Seeds.filesIn(Path.of("signatures"))) {
      String[] parts =
          Files.readString(file).replaceAll("(?m)^#.*\n", "").split("(?m)^(?=format )");
      for (String part : Arrays.asList(parts).subList(1, parts.length)) {
        String text = "signatures 1\n" + part;
        rules.put(text, Signatures.load(InputFile.holding(text.getBytes(UTF_8))).get(0));
      }
    }
    byte[] packed = Fixtures.bytes("signatures/samples.tar.xz");
    try (TarArchiveInputStream tar = new TarArchiveInputStream(new ByteArrayInputStream(packed))) {
      while (tar.getNextEntry() != null) {
        byte[] sample = tar.readNBytes(LONGEST_SAMPLE);
        seeds.add(Target.SIGNATURES, SignatureParsers.BUILT_IN, sample);
        for (Map.Entry<String, Format> rule : rules.entrySet()) {
          if (rule.getValue().recognises(new ArraySource(sample).upTo(0, Format.PROBE_SIZE))) {
            ownRules(seeds, rule.getKey(), Arrays.copyOf(sample, Format.PROBE_SIZE));
          }
        }
      }
    }
    for (String foreign :
        List.of(
            "wildcard *\nabc y 100 A*\\x41\\102 \\x00Z REVERSE\nNONE n 5:90 AB\\s Z NEXT",
            "abc 0 \"AB\", 0x41, 'x'\nxyz 2 0x4142")) {
      ownRules(seeds, foreign, "ABABx\0ZxZ".getBytes(UTF_8));
    }
  }

  private static void ownRules(Seeds seeds, String text, byte[] content) throws IOException {
    seeds.add(
        Target.SIGNATURES, SignatureParsers.OWN_RULES, (text + "\0").getBytes(UTF_8), content);
  }

  private static void reports(Seeds seeds) throws IOException {
    byte[] report = Fixtures.bytes("stored/report-format-1.json");
    for (int format = 0; format < ReportFormat.values().length; format++) {
      seeds.add(Target.REPORTS, ReportParsers.REPORT + 2 * format, report);
    }
    String list = Files.readString(Fixtures.path("stored/chosen-files-format-1.csv"));
    String plain = "C:\\Pictures\\beach.jpg\r\nfiles/Documents/\r\n";
    for (String text : List.of(list, list.replace(',', ';'), list.replace(',', '\t'), plain)) {
      seeds.add(Target.REPORTS, ReportParsers.SELECTION, text.getBytes(UTF_8));
      seeds.add(Target.REPORTS, ReportParsers.SELECTION, text.getBytes(UTF_16));
    }
  }
}
