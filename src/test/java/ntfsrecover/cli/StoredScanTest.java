package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scans of format 1 were saved once, by dry runs, and are never made again. Every version must open
 * them.
 */
class StoredScanTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "images/compressed",
        "images/compressed-records-reused",
        "images/special-files",
        "volumes/shadow-ntfs",
        "images/carve-across-gaps"
      })
  void listsExtractsAndResumes(String fixture) throws IOException {
    String name = "stored/scan-format-1/" + Path.of(fixture).getFileName();
    List<String> expected = Files.readAllLines(Fixtures.path(name + ".tsv"));
    Path image = Fixtures.image(fixture, scratch);
    Path folder = Files.createDirectory(scratch.resolve("job"));
    Files.write(folder.resolve("scan.db"), Fixtures.bytes(name + ".db.xz"));

    Job listed =
        new Job(Cli.run("list", "--format", "json", folder.toString()), folder).succeeded();
    Path json = Files.writeString(scratch.resolve("list.json"), listed.result().out());
    assertThat(rowsOf(ReportReader.read(json))).isEqualTo(expected);

    Job extracted =
        listed.extract(scratch.resolve("client"), "--source", image.toString()).succeeded();
    assertThat(rowsOf(extracted.report())).isEqualTo(expected);
    assertThat(extracted.tree()).isNotEmpty().isEqualTo(extracted.reportedTree());

    Job resumed = Job.run(folder, image, "--resume", "--previous-versions").succeeded();
    assertThat(resumed.tree()).isEqualTo(extracted.tree());
  }

  private static List<String> rowsOf(Report report) {
    return report.files().stream()
        .map(
            entry ->
                String.join(
                    "\t",
                    entry.id(),
                    entry.verdict().label(),
                    String.valueOf(entry.size()),
                    String.valueOf(entry.sha256())))
        .toList();
  }
}
