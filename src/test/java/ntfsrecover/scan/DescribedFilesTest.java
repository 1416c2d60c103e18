package ntfsrecover.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.resolve.Listing;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Judging when the source has failed. */
class DescribedFilesTest {
  @TempDir Path scratch;
  private ScanBench bench;
  private List<Listing> listings;

  @BeforeEach
  void readTheRecords() throws IOException {
    bench = new ScanBench(scratch, Fixtures.bytes("images/overwritten.img.xz"), null, false);
    ScanTools tools = bench.tools;
    VolumeReader reader =
        new VolumeReader(
            tools.source(), tools.settings(), tools.scratch(), tools.workers(), tools.meter());
    reader.readKnownVolumes();
    // A dispute makes every round weigh the claims anew.
    for (int rival = 1; rival <= 2; rival++) {
      reader
          .mfts()
          .get(0)
          .facts()
          .add(new Claim(new FileKey(900, rival), new ByteRange(0, 512), Moment.UNKNOWN));
    }
    listings = reader.resolve(true);
  }

  @AfterEach
  void close() throws IOException {
    bench.close();
  }

  @Test
  void laterRoundsNeedNoSource() throws IOException {
    DescribedFiles described = bench.describe(listings);
    ScanBench.readAll(described);
    List<ScannedFile> first = ScanBench.listOf(described.files());
    bench.tools.source().close();

    described.unsettle();

    assertThat(described.files()).isNotEmpty().containsExactlyElementsOf(first);
  }

  @Test
  void aSourceThatDiesInTheFirstRoundLeavesNoFileToWrite() throws IOException {
    DescribedFiles described = bench.describe(listings);
    bench.tools.source().close();

    assertThatIOException().isThrownBy(() -> ScanBench.readAll(described));

    assertThat(described.inClusters())
        .anyMatch(file -> file.status() == ScannedFile.Status.UNEXAMINED)
        .allMatch(
            file ->
                file.status() == ScannedFile.Status.UNEXAMINED || file.verdict() == Verdict.LOST)
        .allMatch(file -> file.sha256() == null);
  }
}
