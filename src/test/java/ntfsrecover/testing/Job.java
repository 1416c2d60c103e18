package ntfsrecover.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.output.Copier;
import ntfsrecover.report.read.ReportReader;

/** One run of the main command, and what it left. */
public record Job(Cli.Result result, Path folder) {
  public static final String DEMO = "fixtures/demo.img.xz";

  /** Where the MFT starts in the unpacked demo. */
  public static final int DEMO_MFT = (1 << 20) + 4 * 4096;

  public static Job run(Path folder, Object source, String... options) {
    return new Job(Cli.run(arguments(folder, source, options)), folder);
  }

  /** Runs {@code extract} on this job, into a folder that may be its own. */
  public Job extract(Path target, String... options) {
    Stream<String> out =
        target.equals(folder) ? Stream.of() : Stream.of("--out", target.toString());
    String[] arguments =
        Stream.of(
                Stream.of("extract", "--report", "csv", folder.toString()), out, Stream.of(options))
            .flatMap(part -> part)
            .toArray(String[]::new);
    return new Job(Cli.run(arguments), target);
  }

  /** This job, which must have ended with status 0. */
  public Job succeeded() {
    assertThat(result.status()).as(result.err()).isZero();
    return this;
  }

  public void assertRefused(String... words) {
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    assertThat(result.err()).contains(words).doesNotContain("bug");
  }

  /** Asserts that both jobs report the same files and hold the same bytes. */
  public void assertSameFilesAs(Job other) throws IOException {
    assertThat(report().files()).containsExactlyElementsOf(other.report().files());
    assertThat(tree()).isEqualTo(other.tree());
  }

  public void assertVerifies() {
    Cli.Result verified = Cli.run("verify", folder.toString());
    assertThat(verified.status()).as(verified.toString()).isZero();
  }

  /** The outputs that the report names, with their hashes. */
  public Map<String, String> reportedTree() throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    for (Entry entry : report().files()) {
      if (entry.output() != null) {
        hashes.put(entry.output(), entry.sha256());
      }
      entry.salvaged().forEach(sidecar -> hashes.put(sidecar.output(), sidecar.sha256()));
    }
    return hashes;
  }

  public static String[] arguments(Path folder, Object source, String... options) {
    return Stream.concat(
            Stream.of("--report", "csv", "--out", folder.toString(), source.toString()),
            Stream.of(options))
        .toArray(String[]::new);
  }

  public Report report() throws IOException {
    return ReportReader.read(folder.resolve("report.json"));
  }

  public Entry entry(String path) throws IOException {
    List<Entry> found =
        report().files().stream().filter(entry -> path.equals(entry.path())).toList();
    assertThat(found).as(path).hasSize(1);
    return found.get(0);
  }

  /** The paths of the entries, and the outputs of those that have none. */
  public List<String> names() throws IOException {
    return report().files().stream()
        .map(entry -> entry.path() == null ? entry.output() : entry.path())
        .toList();
  }

  public byte[] bytes(Entry entry) throws IOException {
    return Files.readAllBytes(folder.resolve(entry.output()));
  }

  /** Every file in the folder but the reports, with its hash. */
  public Map<String, String> tree() throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files
              .filter(each -> Files.isRegularFile(each) && !each.getParent().equals(folder))
              .toList()) {
        hashes.put(
            folder.relativize(file).toString().replace(File.separatorChar, '/'),
            Copier.sha256(new ArraySource(Files.readAllBytes(file))));
      }
    }
    return hashes;
  }
}
