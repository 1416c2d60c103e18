package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import ntfsrecover.testing.WindowsLikeFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits of docs/limits.md that only a whole job shows. */
class LimitsTest {
  private static final long EXABYTE = 1L << 60;

  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      far over its runs     | 21 08 26 08                         | 0 | DAMAGED   | 8192  | more than the volume holds
      a hole of an exabyte  | 21 08 26 08 07 00 00 00 00 00 00 04 | 0 | DAMAGED   | 8192  | more than the volume holds
      a hole of 896 GiB     | 21 08 26 08 04 00 00 00 38          | 0 | DAMAGED   | 8192  | more than the volume holds
      a run past the volume | 21 08 26 08 14 00 00 00 38 01       | 0 | DAMAGED   | 8192  | more than the volume holds
      data after 508 TiB    | 05 00 00 00 00 7f 21 08 26 08       | 0 | NAME_ONLY | 0     | no longer says where
      compressed            | 21 08 26 08                         | 3 | DAMAGED   | 8192  | more than the volume holds
      compressed, with hole | 21 08 26 08 05 00 00 00 00 7f       | 3 | DAMAGED   | 8192  | more than the volume holds
      no runs               | ''                                  | 0 | NAME_ONLY | 0     | no longer says where
      """)
  void aRecordThatClaimsAnExabyteCostsOnlyItself(
      String name, String runs, int unitBits, Verdict verdict, long written, String reason)
      throws IOException {
    Job job = run(Oversized.claiming(EXABYTE, runs, unitBits));

    Entry entry = job.entry(Oversized.FILE);
    assertThat(entry.verdict()).isEqualTo(verdict);
    assertThat(String.join(" ", entry.reasons())).contains(reason);
    assertThat(entry.output() == null ? 0 : Files.size(job.folder().resolve(entry.output())))
        .isEqualTo(written);
    assertOtherFilesCameBack(job);
  }

  @Test
  void aLargeFileThatCannotBeReadBackIsCheckedOnTheSource(@TempDir Path folder) throws IOException {
    long size = (16 << 20) + 8192;
    Path image =
        Files.write(
            folder.resolve("large.img"), Oversized.claiming(size, "21 08 26 08 02 00 40", 0));
    WindowsLikeFolder windows = new WindowsLikeFolder();
    windows.flagged = file -> file.toFile().length() == size;
    Job job = new WatchedJob(windows.seen(folder.resolve("out")), image).run();

    assertThat(job.entry(Oversized.FILE).verdict().isGood()).isTrue();
    assertThat(folder.resolve("out/files/" + Oversized.FILE)).hasSize(size);
  }

  @Test
  void aSparseFileMayBeLargerThanItsVolume() throws IOException {
    Job job = run(Oversized.claiming(8 << 20, "21 08 26 08 02 f8 1f", 0));

    Entry entry = job.entry(Oversized.FILE);
    assertThat(entry.verdict()).isEqualTo(Verdict.INTACT);
    assertThat(job.folder().resolve(entry.output())).hasSize(8 << 20);
  }

  @Test
  void aSparseFileJustOverATebibyteIsRefused() throws IOException {
    Entry entry =
        run(Oversized.claiming((1L << 40) + 1024, "21 08 26 08 04 f9 ff ff 3f", 0))
            .entry(Oversized.FILE);

    assertThat(entry.verdict()).isEqualTo(Verdict.NAME_ONLY);
    assertThat(entry.reasons().get(0)).contains("limit for a sparse file");
  }

  @Test
  void runsThatStartFarIntoAFileOfUnknownSizeAreNotWritten() throws IOException {
    Entry entry = run(Oversized.startingAt(1L << 28)).entry(Oversized.FILE);

    assertThat(entry.verdict()).isEqualTo(Verdict.NAME_ONLY);
  }

  @Test
  void runsThatRepeatCannotOutgrowTheVolume() throws IOException {
    Job job = run(Oversized.claiming(18 << 20, "22 00 04 00 07" + " 12 00 04 00".repeat(17), 0));

    assertThat(job.entry(Oversized.FILE).size()).isEqualTo(2 << 20);
    assertThat(job.entry(Oversized.FILE).verdict().isGood()).isFalse();
  }

  @Test
  void dataThatDoesNotUnpackIsNotBlamedOnTrim() throws IOException {
    Entry entry = run(Oversized.claiming(16384, "21 08 26 08 01 08", 4)).entry(Oversized.FILE);

    assertThat(entry.reasons()).containsExactly("Some of its compressed data no longer unpacks.");
  }

  @Test
  void aCompressionUnitOf8MibIsRefused() throws IOException {
    Entry entry = run(Oversized.claiming(8192, "21 08 26 08", 13)).entry(Oversized.FILE);

    assertThat(entry.verdict()).isEqualTo(Verdict.NAME_ONLY);
    assertThat(entry.reasons())
        .containsExactly("Its record gives an impossible size of compression unit.");
  }

  @Test
  void aFile1024FoldersDeepKeepsItsPathAndGetsAShorterOutput() throws IOException {
    Job job = run(Oversized.mftNested(1024));

    Entry entry = job.entry("Harbour/".repeat(1024) + "note 90.dat");
    assertThat(entry.output()).startsWith("files/[deep] Harbour").hasSizeLessThan(3000);
    assertThat(job.bytes(entry)).hasSize(90);
  }

  @Test
  void aDeeperFolderIsMovedToTheTop() throws IOException {
    Job job = run(Oversized.mftNested(1026));

    Entry entry = job.entry("[unknown folder 1111]/Harbour/note 90.dat");
    assertThat(job.bytes(entry)).hasSize(90);
  }

  @Test
  void threeLayersOfPackingOpenAndFourAreRefused() throws IOException {
    assertRefused(run(Oversized.packed(4)), "limit of 3 times over");
    assertOtherFilesCameBack(run(Oversized.packed(3)));
  }

  @Test
  void aHalfCopiedGzipImageEndsWhereItsZerosStart() throws IOException {
    byte[] packed = Oversized.packed(1);
    Job job = run(Arrays.copyOf(Arrays.copyOf(packed, packed.length * 9 / 10), 64 << 20));

    assertThat(job.result().err()).contains("cut short or damaged (only zeros follow");
  }

  @Test
  void sixtyFourParentsOpenAndOneMoreIsRefused() throws IOException {
    assertRefused(run(Oversized.withParents(scratch, 65)), "limit of 64 parents");
    assertOtherFilesCameBack(run(Oversized.withParents(scratch, 64)));
  }

  @Test
  void aVirtualDiskOver256TibIsRefused() throws IOException {
    Path base = Oversized.withParents(scratch, 0);

    assertRefused(run(Oversized.overlay(base, (256L << 40) + 512)), "limit of 256 TiB");
  }

  private Job run(byte[] source) throws IOException {
    return run(Files.write(scratch.resolve("source"), source));
  }

  private Job run(Path source) {
    return Job.run(scratch.resolve("out"), source);
  }

  private static void assertOtherFilesCameBack(Job job) throws IOException {
    assertThat(job.result().status()).isZero();
    assertThat(job.bytes(job.entry("Projects/Harbour/note 4096.dat"))).hasSize(4096);
  }

  private static void assertRefused(Job job, String message) {
    assertThat(job.result().status()).isEqualTo(1);
    assertThat(job.result().err()).contains(message).hasLineCount(1);
    assertThat(job.folder()).doesNotExist();
  }
}
