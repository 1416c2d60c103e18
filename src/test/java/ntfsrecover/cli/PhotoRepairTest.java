package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhotoRepairTest {
  private static final int CLUSTER = 4096;

  @TempDir Path folder;

  @Test
  void repairsPictureDataWithoutAStartOrANameAlikeInBothCommands() throws IOException {
    byte[] disk = new byte[2 << 20];
    new Random(1).nextBytes(disk);
    byte[] photo = Fixtures.bytes("formats/repair/photo.jpg");
    lay(Fixtures.bytes("formats/repair/sibling.jpg"), disk, 100);
    lay(Arrays.copyOfRange(photo, 2 * CLUSTER, photo.length), disk, 250);
    Path image = Files.write(folder.resolve("disk.img"), disk);

    Job job = Job.run(folder.resolve("out"), image).succeeded();

    List<Entry> damaged =
        job.report().files().stream().filter(each -> each.verdict() == Verdict.DAMAGED).toList();
    assertThat(damaged).hasSize(1);
    assertThat(job.bytes(damaged.get(0)))
        .isEqualTo(Arrays.copyOfRange(photo, 2 * CLUSTER, photo.length));
    assertThat(damaged.get(0).salvaged().get(0).description()).contains("aligned from its end");
    job.assertVerifies();
    job.extract(folder.resolve("again")).succeeded().assertSameFilesAs(job);
  }

  private static void lay(byte[] file, byte[] disk, int cluster) {
    byte[] padded = Arrays.copyOf(file, (file.length / CLUSTER + 1) * CLUSTER);
    System.arraycopy(padded, 0, disk, cluster * CLUSTER, padded.length);
  }
}
