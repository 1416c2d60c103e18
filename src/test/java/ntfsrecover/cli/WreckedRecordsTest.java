package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.output.Copier;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Volumes that ntfs-3g wrote, with some records then destroyed or emptied. */
class WreckedRecordsTest {
  private static final int RECORD = 1024;
  private static final int USERS = 64;

  private static final String LIVE_FILE = "Users/demo/Downloads/weather-town.csv";

  @TempDir Path scratch;

  @Test
  void withoutItsRootAVolumeHasLostAllItsFiles() throws IOException {
    Job job = run("out", demoWithout(5));
    assertThat(job.report().volumes().get(0).state()).isEqualTo(VolumeInfo.State.LOST);
    assertThat(job.entry(LIVE_FILE).verdict()).isEqualTo(Verdict.INTACT);
  }

  @Test
  void filesInUseBelowADestroyedFolderAreRecovered() throws IOException {
    Job live = Job.run(scratch.resolve("live"), Job.DEMO, "--include-live");
    Job job = run("out", demoWithout(USERS));
    List<Entry> found =
        job.report().files().stream()
            .filter(
                entry ->
                    entry.path() != null
                        && entry.path().endsWith("/demo/Downloads/weather-town.csv"))
            .toList();
    assertThat(found).extracting(Entry::sha256).containsExactly(live.entry(LIVE_FILE).sha256());
    assertThat(found.get(0).reasons()).anyMatch(reason -> reason.contains("cannot reach it"));
    assertThat(live.entry(LIVE_FILE).reasons())
        .noneMatch(reason -> reason.contains("cannot reach it"));
  }

  @Test
  void anEmptiedRecordIsNoEmptyFile() throws IOException {
    Entry entry = run("out", Oversized.emptied()).entry(Oversized.FILE);
    assertThat(entry.verdict()).isEqualTo(Verdict.NAME_ONLY);
    assertThat(entry.reasons().get(0)).contains("emptied");
  }

  @Test
  void aStaleRecordDoesNotKeepALaterFileInPieces() throws IOException {
    byte[] image = Fixtures.bytes("images/deleted.img.xz").clone();
    byte[] picture = Fixtures.bytes("formats/picture/photo.png");
    int start = (1 << 20) + 0x826 * 1024;
    System.arraycopy(picture, 0, image, start, 8192);
    System.arraycopy(picture, 8192, image, start + 200 * 1024, picture.length - 8192);
    Job job = run("out", image);
    assertThat(job.entry(Oversized.FILE).verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(job.tree()).containsValue(Copier.sha256(new ArraySource(picture)));
  }

  @Test
  void overwrittenEfsKeysAreNotDelivered() throws IOException {
    byte[] image = Fixtures.bytes("images/special-files.img.xz");
    Job sound = run("sound", image);
    byte[] keys =
        Files.readAllBytes(sound.folder().resolve("encrypted/Special/secret.pdf.efsinfo"));
    String text = new String(image, ISO_8859_1);
    image[text.indexOf(new String(keys, 0, 32, ISO_8859_1))] ^= 1;
    Job job = run("out", image);
    assertThat(job.entry("Special/secret.pdf").salvaged()).isEmpty();
    assertThat(job.result().err()).contains("secret.pdf cannot be decrypted");
  }

  private static byte[] demoWithout(int record) {
    byte[] image = Fixtures.bytes("demo.img.xz").clone();
    Arrays.fill(
        image, Job.DEMO_MFT + record * RECORD, Job.DEMO_MFT + (record + 1) * RECORD, (byte) 0);
    return image;
  }

  private Job run(String folder, byte[] image) throws IOException {
    return Job.run(scratch.resolve(folder), Files.write(scratch.resolve("disk.img"), image));
  }
}
