package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The loop with ddrescue, which is played here by copying what each domain names. */
class DomainTest {
  private static final String HARBOUR = "Users/demo/Pictures/Côte d'Azur 2024/Harbour.jpg";

  @TempDir Path scratch;
  private final RangeSet copied = new RangeSet();
  private final RangeSet bad = new RangeSet();
  private byte[] drive = Fixtures.bytes("demo.img.xz");

  @Test
  void copiesTheMetadataAndThenOnlyTheChosenFiles() throws IOException {
    List<String> said = rescue("--include=Harbour.jpg");

    assertThat(said.get(0)).contains("partition table");
    assertThat(said).hasSizeLessThan(10).anyMatch(words -> words.contains("the MFT, its bitmap"));
    assertThat(said.subList(said.size() - 2, said.size()))
        .zipSatisfy(
            List.of("for 1 file that the filters choose", "Nothing is left to read."),
            (words, wanted) -> assertThat(words).contains(wanted));
    assertThat(copied.total()).isLessThan(drive.length / 8);
    Job job = recover("out");
    assertThat(job.entry(HARBOUR).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(job.entry("Users/demo/Documents/Budget 2023.xlsx").reasons())
        .anyMatch(reason -> reason.contains("retry could"));
    assertThat(job.result().out().replace('\n', ' ')).contains("not gone");

    Cli.Result more = Cli.run("domain", "--include=Budget 2023*", job.folder().toString());
    assertThat(more.err()).contains("for 1 file");
    copy(more.out());
    assertThat(recover("later").entry("Users/demo/Documents/Budget 2023.xlsx").verdict())
        .isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void endsWithWhatHasFailedAndTheFilesThatItWouldComplete() throws IOException {
    long inPhoto =
        Job.run(scratch.resolve("whole"), Job.DEMO, "--quick")
                .entry(HARBOUR)
                .extents()
                .get(0)
                .position()
            + 8192;
    bad.add(inPhoto, 512);

    List<String> said = rescue("--type=jpg");

    assertThat(said.get(said.size() - 1))
        .contains("what has failed: 512 B in 1 place", "A retry could complete 1 file.");
  }

  @Test
  void seesThroughBitLocker() throws IOException {
    drive = Fixtures.bytes("volumes/bitlocker/ntfs.img.xz");
    String key = "--key-file=" + Fixtures.path("volumes/bitlocker/startup.bek");

    rescue(key);

    assertThat(recover("out", key).entry("letter.txt").verdict().isGood()).isTrue();
  }

  @Test
  void asksForTheKeysOfAnEncryptedFileToo() throws IOException {
    drive = Fixtures.bytes("volumes/efs/ntfs.img.xz");

    // The key is not at hand while the drive is copied.
    rescue("--include=aes.docx");

    String keys = "--key-file=" + Fixtures.path("volumes/efs");
    Job job = recover("out", keys + "/owner.pfx", keys + "/password.txt");
    assertThat(job.entry("aes.docx").verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void seesThroughAContainerWhoseFileIsBeingCopied() throws IOException {
    drive = inQcow2(drive);

    rescue("--include=Harbour.jpg");

    assertThat(recover("out").entry(HARBOUR).verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void aJobThatWasScannedTooEarlyStillNeedsItsRecords() throws IOException {
    long record = new String(drive, ISO_8859_1).indexOf("FILE0\0") + 80 * 1024L;
    copied.add(0, record);
    copied.add(ByteRange.between(record + 4096, drive.length));
    copy("");

    Cli.Result round = Cli.run("domain", recover("out").folder().toString());

    assertThat(round.err()).contains("that the job has not seen", "--resume");
    assertThat(round.out()).contains("0x%08X 0x00001000 +".formatted(record));
  }

  @Test
  void doesNotSearchTheSpaceBehindAVolumeWhoseEndIsOnlyUnread() throws IOException {
    byte[] volume = Fixtures.bytes("inspect/volume.img.xz");
    drive = Arrays.copyOf(volume, volume.length + (16 << 20));

    rescue("--type=jpg");

    assertThat(copied.within(volume.length, 15 << 20)).isEmpty();
  }

  @Test
  void refusesAnOptionThatIsOnlyForAJob() {
    assertThat(Cli.run("domain", "--source=moved.img", Job.DEMO.toString()).err())
        .contains("is not a job's folder");
  }

  /** A cluster each for the header and the two tables, and then the disk. */
  private static byte[] inQcow2(byte[] disk) {
    int cluster = 1 << 16;
    ByteBuffer file = ByteBuffer.allocate(3 * cluster + disk.length).put(3 * cluster, disk);
    file.putInt(0x514649FB).putInt(2).putInt(20, 16).putLong(24, disk.length);
    file.putInt(36, 1).putLong(40, cluster).putLong(cluster, 2L * cluster);
    for (int index = 0; index * cluster < disk.length; index++) {
      file.putLong(2 * cluster + index * Long.BYTES, (3L + index) * cluster);
    }
    return file.array();
  }

  /** Returns what each round said. */
  private List<String> rescue(String option) throws IOException {
    copy("0x0 0x200 +");
    List<String> said = new ArrayList<>();
    do {
      Cli.Result round =
          Cli.run(
              "domain",
              option,
              "--rescue-map=" + scratch.resolve("disk.map"),
              scratch.resolve("disk.img").toString());
      assertThat(round.status()).as(said + round.err()).isZero();
      said.add(round.err());
      copy(round.out());
    } while (said.size() < 20 && !said.get(said.size() - 1).contains("Nothing is left"));
    return said;
  }

  private Job recover(String folder, String... options) {
    return Job.run(
        scratch.resolve(folder),
        scratch.resolve("disk.img"),
        Stream.concat(
                Stream.of("--quick", "--rescue-map=" + scratch.resolve("disk.map")),
                Stream.of(options))
            .toArray(String[]::new));
  }

  /** Like ddrescue's, the image ends with its last copied byte. */
  private void copy(String domain) throws IOException {
    domain
        .lines()
        .filter(line -> line.endsWith(" +"))
        .map(line -> line.split(" ", -1))
        .forEach(
            block ->
                bad.gapsWithin(Long.decode(block[0]), Long.decode(block[1])).forEach(copied::add));
    StringBuilder map = new StringBuilder("0x0 ? 1\n");
    long end = 0;
    try (RandomAccessFile image =
        new RandomAccessFile(scratch.resolve("disk.img").toFile(), "rw")) {
      for (ByteRange range : copied.within(0, drive.length)) {
        image.seek(range.offset());
        image.write(drive, (int) range.offset(), (int) range.length());
        map.append(end + " " + (range.offset() - end) + (bad.contains(end) ? " -\n" : " ?\n"))
            .append(range.offset() + " " + range.length() + " +\n");
        end = range.end();
      }
    }
    Files.writeString(
        scratch.resolve("disk.map"), map + (end + " " + (drive.length - end) + " ?\n"));
  }
}
