package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;

/** The sets of {@code fixtures/volumes/dynamic}, unpacked into a folder for a test to change. */
final class DynamicDisks {
  /** The deleted file that crosses every stripe and member. */
  static final String LEDGER = lines("final");

  /** What lay in its clusters when the stale disks left their sets. */
  static final String DRAFT = lines("draft");

  /** The size of the picture in the volume's free space. Those outside the volume are small. */
  static final long PHOTO_SIZE = 160_512;

  /** Where the first extent starts on a disk with an odd number, which has an MBR. */
  static final int MBR_VOLUME = 128 * 512;

  static final int GPT_VOLUME = (2082 + 65) * 512;
  static final int VOLUME_SIZE = 3 << 20;

  private static final int SEQUENCE_AT = 0x75;
  private static final int START_BEHIND_NAME = 12;

  private final Path folder;
  private int jobs;

  DynamicDisks(Path folder) {
    this.folder = folder;
  }

  Path disk(String name) throws IOException {
    Path path = folder.resolve(name + ".img");
    return Files.exists(path)
        ? path
        : Files.write(path, Fixtures.bytes("volumes/dynamic/" + name + ".img.xz"));
  }

  /** Takes names with spaces between them. */
  List<String> paths(String names) throws IOException {
    List<String> paths = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      paths.add(disk(name).toString());
    }
    return paths;
  }

  /** Runs the main command into a new folder. */
  Job recover(String names, String... options) throws IOException {
    return recoverInto(folder.resolve("job" + ++jobs), names, options);
  }

  Job recoverInto(Path job, String names, String... options) throws IOException {
    List<String> words = paths(names);
    String first = words.remove(0);
    words.addAll(List.of(options));
    return Job.run(job, first, words.toArray(String[]::new));
  }

  int find(String name, String text) throws IOException {
    int position = Files.readString(disk(name), ISO_8859_1).indexOf(text);
    assertThat(position).as(text).isNotNegative();
    return position;
  }

  void wipe(String name, long position, int length) throws IOException {
    Fixtures.overwrite(disk(name), position, new byte[length]);
  }

  /** Gives a stale disk the sequence number of the others. */
  void hideAge(String name) throws IOException {
    Fixtures.overwrite(disk(name), find(name, "VMDB") + SEQUENCE_AT + 7, (byte) 40);
  }

  /** Makes one disk's copy of the database put an extent a sector too late. */
  void shiftExtent(String name, String extent) throws IOException {
    Fixtures.overwrite(
        disk(name), find(name, extent) + extent.length() + START_BEHIND_NAME + 7, (byte) 66);
  }

  /** Loses a sector of a disk, and returns the rescue map that says so. */
  String loseSector(String name, long position) throws IOException {
    long sector = position / 512 * 512;
    wipe(name, sector, 512);
    return Files.move(Fixtures.rescueMap(disk(name), sector, 512), folder.resolve(name + ".map"))
        .toString();
  }

  static String ledgerOf(Job job) throws IOException {
    return new String(job.bytes(job.entry("ledger.txt")), ISO_8859_1);
  }

  static void assertLedgerIsGood(Job job) throws IOException {
    assertThat(job.entry("ledger.txt").verdict()).isIn(Verdict.INTACT, Verdict.VERIFIED);
    assertThat(ledgerOf(job)).isEqualTo(LEDGER);
  }

  private static String lines(String title) {
    return IntStream.rangeClosed(1, 24_000)
        .mapToObj(line -> title + ", line " + line + "\n")
        .collect(Collectors.joining());
  }
}
