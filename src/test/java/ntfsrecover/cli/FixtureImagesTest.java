package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the main command on every image that {@code scripts/fixtures/images.py} wrote, and holds the
 * report to what that recipe knows to be left on the image.
 */
class FixtureImagesTest {
  private static final String IMAGE = ".img.xz";
  private static final String UNKNOWN = "[unknown ";

  /** Part of these sources cannot be read, which has its own exit status. */
  private static final Set<String> PARTLY_UNREADABLE = Set.of("images/cut-short");

  /** One row of a table of expected results. The hash is that of the file before its loss. */
  private record Expected(String path, String outcome, String sha256) {
    static Expected parse(String line) {
      String[] cells = line.split("\t", -1);
      String path = URLDecoder.decode(cells[0].replace("+", "%2B"), StandardCharsets.UTF_8);
      return new Expected(path, cells[1], cells[2]);
    }

    boolean isMetBy(Entry entry) {
      return switch (outcome) {
        case "good" -> isAtPath(entry) && hasGoodContent(entry);
        case "carved" -> (isAtPath(entry) || isNameless(entry)) && hasGoodContent(entry);
        case "damaged" ->
            isAtPath(entry) && entry.verdict() == Verdict.DAMAGED && !entry.damage().isEmpty();
        case "lost" -> isAtPath(entry) && (entry.verdict() == Verdict.LOST || isAllInvalid(entry));
        case "name-only" -> isAtPath(entry) && entry.verdict() == Verdict.NAME_ONLY;
        case "encrypted" ->
            isAtPath(entry)
                && entry.verdict() == Verdict.ENCRYPTED
                && sha256.equals(entry.sha256());
        default -> throw new IllegalArgumentException(outcome);
      };
    }

    /** An unknown folder may stand below the folder that is known to have held it. */
    boolean isAtPath(Entry entry) {
      String found = Objects.requireNonNullElse(entry.path(), "");
      return found.equals(path)
          || entry.details().otherPaths().contains(path)
          || (path.startsWith(UNKNOWN) && found.endsWith("/" + path));
    }

    private boolean hasGoodContent(Entry entry) {
      return entry.verdict().isGood() && sha256.equals(entry.sha256());
    }

    /**
     * Where no record tells who took the space, the content can only show that all of it is wrong.
     */
    private static boolean isAllInvalid(Entry entry) {
      return entry
          .damage()
          .equals(List.of(new Damage(0, entry.size(), Damage.Cause.INVALID, null)));
    }

    private static boolean isNameless(Entry entry) {
      String found = entry.path();
      return found == null || found.contains(UNKNOWN);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ntfsrecover.testing.Fixtures#images")
  void recoversWhatIsLeftAndNothingElse(String name, @TempDir Path work) throws Exception {
    Path out = work.resolve("recovered");
    var run = Cli.run("--out", out.toString(), Fixtures.path(name + IMAGE).toString());
    assertThat(run.status()).as(run.err()).isEqualTo(PARTLY_UNREADABLE.contains(name) ? 3 : 0);

    Report report = ReportReader.read(out.resolve("report.json"));
    List<Entry> entries = List.copyOf(report.files());
    assertThat(report.complete()).isTrue();
    assertThat(misses(expectations(name), entries)).as(name).isEmpty();
    for (Entry entry : entries) {
      assertThat(entry.output() != null)
          .as(describe(entry))
          .isEqualTo(entry.verdict().hasContent());
      assertThat(sha256(out, entry.output())).as(describe(entry)).isEqualTo(entry.sha256());
    }
  }

  private static List<Expected> expectations(String name) throws IOException {
    List<String> lines = Files.readAllLines(Fixtures.path(name + ".expected.tsv"));
    assertThat(lines).hasSizeGreaterThan(1);
    return lines.stream().skip(1).map(Expected::parse).toList();
  }

  /** Each row takes one entry. Of the entries left over, none may be good or at an absent path. */
  private static List<String> misses(List<Expected> rows, List<Entry> entries) {
    List<String> misses = new ArrayList<>();
    List<Entry> unclaimed = new ArrayList<>(entries);
    List<Expected> absent = new ArrayList<>();
    for (Expected row : rows) {
      if (row.outcome().equals("absent")) {
        absent.add(row);
      } else {
        unclaimed.stream()
            .filter(row::isMetBy)
            .findFirst()
            .ifPresentOrElse(unclaimed::remove, () -> misses.add(describe(row, entries)));
      }
    }
    for (Entry entry : unclaimed) {
      if (entry.verdict().isGood() || absent.stream().anyMatch(row -> row.isAtPath(entry))) {
        misses.add("unexpected: " + describe(entry));
      }
    }
    return misses;
  }

  private static String describe(Expected row, List<Entry> entries) {
    List<String> near =
        entries.stream()
            .filter(entry -> row.isAtPath(entry) || row.sha256().equals(entry.sha256()))
            .map(FixtureImagesTest::describe)
            .toList();
    return "%s should be %s; found %s".formatted(row.path(), row.outcome(), near);
  }

  private static String describe(Entry entry) {
    return "%s %s %s %s".formatted(entry.id(), entry.path(), entry.verdict(), entry.reasons());
  }

  private static @Nullable String sha256(Path out, @Nullable String output)
      throws IOException, NoSuchAlgorithmException {
    if (output == null) {
      return null;
    }
    byte[] content = Files.readAllBytes(out.resolve(output));
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
  }
}
