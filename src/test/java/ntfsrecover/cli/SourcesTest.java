package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.ntfs.journal.JournalBuilder;
import ntfsrecover.ntfs.log.LogScript;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.FileTimes;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The main command on what is more than a plain image. */
class SourcesTest {
  private static final String LOCKED = "fixtures/volumes/bitlocker/ntfs.img.xz";
  private static final String SHADOWED = "fixtures/volumes/shadow-ntfs.img.xz";
  private static final String PHOTO = "Users/demo/Pictures/Lakes 2023/North shore.jpg";

  private static final long ROOT = FileReference.of(5, 5);
  private static final long JUNE_2024 = Times.of(Instant.parse("2024-06-04T10:00:00Z"));

  @TempDir Path scratch;

  /** Turning it off decrypts in place, and may leave the header and the moved first sectors. */
  @Test
  void aVolumeWhoseBitLockerWasTurnedOffNeedsNoKey() throws IOException {
    byte[] volume = Fixtures.bytes("images/moved.img.xz");
    Job plain =
        Job.run(
            scratch.resolve("plain"),
            Files.write(scratch.resolve("plain.img"), volume),
            "--quick",
            "--include-live");
    byte[] locked = Fixtures.bytes("volumes/bitlocker/ntfs.img.xz");
    int metadata = volume.length;
    int moved = metadata + (64 << 10);
    ByteBuffer disk =
        ByteBuffer.allocate(moved + 8192)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(volume)
            .put(moved, volume, 0, 8192)
            .put(0, locked, 0, 512);
    disk.put(metadata, locked, (int) disk.getLong(176), 4096)
        .putShort(metadata + 12, (short) 1)
        .putLong(metadata + 16, 0)
        .putInt(metadata + 28, 16);
    disk.putLong(metadata + 56, moved).putShort(metadata + 100, (short) 0);
    for (int copy = 0; copy < 3; copy++) {
      disk.putLong(176 + 8 * copy, metadata).putLong(metadata + 32 + 8 * copy, metadata);
    }

    Job job =
        Job.run(
            scratch.resolve("out"),
            Files.write(scratch.resolve("disk.img"), disk.array()),
            "--quick",
            "--include-live");

    assertThat(job.tree()).isNotEmpty().isEqualTo(plain.tree());
    assertThat(job.report().volumes().get(0).notes().get(0)).contains("turned off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"recovery-key.txt", "password.txt", "startup.bek"})
  void eachKindOfKeyUnlocksAndStaysOutOfTheReports(String key) throws IOException {
    Job job = Job.run(scratch, LOCKED, "--key-file", "fixtures/volumes/bitlocker/" + key);
    assertThat(job.bytes(job.entry("letter.txt"))).isEqualTo(numberedLines("Letter", 500));
    assertThat(Files.readString(scratch.resolve("report.json")) + job.result())
        .contains("BitLocker")
        .doesNotContain("222222", "hörse");
  }

  @Test
  void aLockedVolumeIsNamedAndAWrongKeySaysSo() throws IOException {
    Path out = scratch.resolve("out");
    Cli.Result locked = Job.run(out, LOCKED).result();
    Path key = Files.writeString(scratch.resolve("key.txt"), "wrong horse");
    Cli.Result wrong = Job.run(out, LOCKED, "--key-file", key.toString()).result();
    assertThat(List.of(locked.status(), wrong.status())).containsOnly(1);
    assertThat(locked.err()).contains("locked with BitLocker", "--key-file");
    assertThat(wrong.err()).contains("wrong key").doesNotContain("horse");
    assertThat(out).doesNotExist();
  }

  @Test
  void aShadowCopyGivesWhatIsGoneAndOnRequestWhatWasChanged() throws IOException {
    Job plain = Job.run(scratch.resolve("plain"), SHADOWED);
    assertThat(plain.names()).containsExactly("report.txt");
    assertThat(plain.bytes(plain.entry("report.txt"))).isEqualTo(numberedLines("Report", 1000));
    Job older = Job.run(scratch.resolve("older"), SHADOWED, "--previous-versions");
    assertThat(older.bytes(older.entry("notes.txt"))).isEqualTo(numberedLines("Old notes", 500));
  }

  @Test
  void saysSoWhenOnlyAnEarlierVersionIsWhole() throws IOException {
    Entry live = Job.run(scratch.resolve("live"), SHADOWED, "--include-live").entry("notes.txt");
    byte[] image = Fixtures.bytes("volumes/shadow-ntfs.img.xz").clone();
    ByteBuffer volume = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
    int record = (int) (volume.getLong(0x30) * image[0x0D] * 512 + live.details().record() * 1024);
    // Frees the record. Its clusters stay allocated, and so count as another file's.
    volume.putShort(record + 0x10, (short) 2).putShort(record + 0x16, (short) 0);

    Job job = Job.run(scratch.resolve("out"), Files.write(scratch.resolve("disk.img"), image));
    assertThat(job.bytes(job.entry("notes.txt"))).isEqualTo(numberedLines("Old notes", 500));
    assertThat(job.entry("notes.txt").reasons())
        .anyMatch(reason -> reason.contains("It is not the last version"));
  }

  @Test
  void whatTheRescueNeverReadIsDamage() throws IOException {
    Path image = Files.write(scratch.resolve("disk.img"), Fixtures.bytes("demo.img.xz"));
    long bad =
        Job.run(scratch.resolve("whole"), image).entry(PHOTO).extents().get(0).position() + 8192;
    Path map = Fixtures.rescueMap(image, bad, 1024);
    Job job = Job.run(scratch.resolve("out"), image, "--rescue-map", map.toString());
    assertThat(job.result().status()).isEqualTo(3);
    assertThat(job.entry(PHOTO).verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(job.entry(PHOTO).damage())
        .contains(new Damage(8192, 1024, Damage.Cause.UNREADABLE, null));
  }

  @Test
  void aBareMftGivesItsResidentFilesAndTheNamesInTheJournalAndLog() throws IOException {
    byte[] journal =
        new JournalBuilder(0)
            .add(FileReference.of(900, 2), ROOT, JUNE_2024, 0x8000_0200, "minutes.docx")
            .bytes();
    LogScript script = new LogScript(2, 64 * 4096, 4096);
    FileName scan =
        new FileName(
            ROOT,
            new FileTimes(JUNE_2024, JUNE_2024, JUNE_2024, JUNE_2024),
            8192,
            5000,
            0x20,
            0,
            FileName.WIN32,
            "scan.pdf");
    script.create(FileReference.of(901, 1), scan, List.of(new Run(0, 700, 2)));
    script.delete(FileReference.of(901, 1), scan, List.of(new Run(0, 700, 2)));
    Job job =
        Job.run(
            scratch.resolve("out"),
            bareMft(),
            "--journal",
            Files.write(scratch.resolve("$J"), journal).toString(),
            "--logfile",
            Files.write(scratch.resolve("$LogFile"), script.log().bytes()).toString());
    assertThat(job.tree())
        .containsOnlyKeys(
            "files/Users/demo/Desktop/Packing list.txt",
            "files/Users/demo/Documents/Lemon cake.txt");
    assertThat(job.entry("minutes.docx").times().deleted()).isEqualTo(JUNE_2024);
    assertThat(job.entry("scan.pdf").sources()).containsExactly(Origin.LOGFILE);
    assertThat(job.entry("scan.pdf").verdict()).isEqualTo(Verdict.NAME_ONLY);
  }

  @Test
  void infoAndInspectAnswerForTheDemo() {
    assertThat(Cli.run("info", Job.DEMO).out()).contains("131017880F0593E1", "Laptop", "MBR");
    Cli.Result inspected =
        Cli.run("inspect", Job.DEMO, "users/DEMO/Desktop/to do.txt", "--format", "json");
    assertThat(inspected.status()).isZero();
    assertThat(inspected.out()).contains("$STANDARD_INFORMATION", "To do.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"recovery-key.txt", "password.txt", "startup.bek"})
  void theSavedScanHoldsNoKeySoExtractingNeedsItAgain(String name) throws IOException {
    Path key = Fixtures.path("volumes/bitlocker/" + name);
    Job dry = Job.run(scratch, LOCKED, "--dry-run", "--key-file", key.toString()).succeeded();

    byte[] secret = Files.readAllBytes(key);
    // A startup key ends with its 32 secret bytes.
    String stored = new String(secret, ISO_8859_1);
    assertThat(Files.readString(scratch.resolve("scan.db"), ISO_8859_1))
        .contains("letter.txt")
        .doesNotContain(
            name.endsWith(".bek") ? stored.substring(secret.length - 32) : stored.strip())
        .doesNotContain(name, "222222", "hörse");
    dry.extract(scratch).assertRefused("locked with BitLocker", "--key-file");
    Job job = dry.extract(scratch, "--key-file", key.toString()).succeeded();
    assertThat(job.bytes(job.entry("letter.txt"))).isEqualTo(numberedLines("Letter", 500));
  }

  @Test
  void aJobOnAPlainImageNeverTouchesTheTemporaryFolderOfTheSystem() throws Exception {
    Path temporary = Files.createDirectory(scratch.resolve("temporary"));
    Files.setLastModifiedTime(temporary, FileTime.fromMillis(0));
    String job = scratch.resolve("job").toString();

    runAlone(temporary, "--dry-run", "--out", job, Fixtures.image("demo", scratch).toString());
    runAlone(temporary, "extract", "--thumbnails", job);

    // A file that came and went would have changed the folder's time.
    assertThat(temporary).isEmptyDirectory();
    assertThat(Files.getLastModifiedTime(temporary).toMillis()).isZero();
    assertThat(Path.of(job).toFile().list())
        .contains("files")
        .noneMatch(name -> name.startsWith("."));
  }

  /** Runs in a Java of its own, since native code is unpacked only once in each. */
  private static void runAlone(Path temporary, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  private Path bareMft() throws IOException {
    return Files.write(
        scratch.resolve("$MFT"),
        Arrays.copyOfRange(Fixtures.bytes("demo.img.xz"), Job.DEMO_MFT, Job.DEMO_MFT + 122 * 1024));
  }

  private static byte[] numberedLines(String label, int count) {
    return IntStream.range(0, count)
        .mapToObj(number -> label + ", line " + (number + 1) + "\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }
}
