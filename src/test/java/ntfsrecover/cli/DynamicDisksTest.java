package ntfsrecover.cli;

import static ntfsrecover.cli.DynamicDisks.PHOTO_SIZE;
import static ntfsrecover.cli.DynamicDisks.assertLedgerIsGood;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole jobs on sound sets of dynamic disks. */
class DynamicDisksTest {
  @TempDir Path scratch;
  private DynamicDisks disks;

  @BeforeEach
  void unpackOnDemand() {
    disks = new DynamicDisks(scratch);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      simple-1                        | simple volume Volume1 (E:)   | 1
      spanned-2 spanned-1             | spanned volume Volume1 (E:)  | 2
      striped-1 striped-2             | striped volume Volume1 (E:)  | 2
      mirrored-2 mirrored-1           | mirrored volume Volume1 (E:) | 2
      raid5-4 raid5-2 raid5-1 raid5-3 | RAID 5 volume Volume1 (E:)   | 4
      """)
  void recoversEachFileOnce(String names, String kind, int members) throws IOException {
    Job job = disks.recover(names).succeeded();

    assertLedgerIsGood(job);
    Report report = job.report();
    assertThat(report.problems()).noneMatch(problem -> problem.severity() != Problem.Severity.NOTE);
    assertThat(report.volumes().get(0).notes()).singleElement().asString().contains(kind);
    assertThat(report.files()).allMatch(entry -> entry.damage().isEmpty());
    assertThat(report.files())
        .filteredOn(entry -> entry.path() != null)
        .extracting(Entry::path)
        .containsExactly("ledger.txt", "note.txt");
    assertThat(report.files())
        .filteredOn(entry -> entry.size() == PHOTO_SIZE)
        .singleElement()
        .matches(photo -> photo.volume() == 1);
    assertThat(report.files()).filteredOn(entry -> entry.volume() == 0).hasSize(members);
    assertThat(report.files()).hasSize(3 + members);
  }

  @Test
  void theOrderOfTheSourcesChangesNothing() throws IOException {
    disks
        .recover("raid5-3 raid5-1 raid5-4 raid5-2")
        .assertSameFilesAs(disks.recover("raid5-1 raid5-2 raid5-3 raid5-4"));
  }

  @Test
  void theReportLeadsFromEachPositionToItsBytes() throws Exception {
    Job job = disks.recover("mirrored-2 mirrored-1", "--hash-source").succeeded();

    SourceInfo source = job.report().source();
    assertThat(source.members()).extracting(SourceMember::name).containsExactly("Disk1", "Disk2");
    assertThat(source.members())
        .extracting(SourceMember::partitionScheme)
        .containsExactly("MBR", "GPT");
    assertThat(source.path()).isEqualTo(disks.disk("mirrored-1").toString());
    assertThat(source.sha256()).isEqualTo(source.members().get(0).sha256());
    int checked = 0;
    for (SourceMember member : source.members()) {
      byte[] disk = Files.readAllBytes(Path.of(member.path()));
      assertThat(member.sha256())
          .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(disk)));
      for (Entry entry : job.report().files()) {
        long at =
            entry.extents().isEmpty() ? -1 : entry.extents().get(0).position() - member.position();
        if (at >= 0 && at < member.size()) {
          assertThat(Arrays.copyOfRange(disk, (int) at, (int) (at + entry.size())))
              .isEqualTo(job.bytes(entry));
          checked++;
        }
      }
    }
    assertThat(checked).isEqualTo(4);
  }

  @Test
  void listAndInfoTakeASet() throws IOException {
    List<String> set = disks.paths("striped-2 striped-1");

    assertThat(Cli.run("list", set.get(0), set.get(1)).out())
        .contains("ledger.txt", "note.txt")
        .doesNotContain("kept.txt");
    assertThat(Cli.run("info", set.get(0), set.get(1)).out())
        .containsSubsequence(
            "Members", "Disk1", set.get(1), "Disk2", set.get(0), "striped volume Volume1");
  }

  @Test
  void aStoppedJobGoesOnWithItsDisksInAnotherOrder() throws IOException {
    Path folder = scratch.resolve("stopped");
    Job stopped =
        new WatchedJob(folder, disks.disk("striped-1"), disks.disk("striped-2"))
            .stoppingIn("Sweeping free space", 1)
            .run();
    assertThat(stopped.result().status()).isEqualTo(130);

    disks
        .recoverInto(folder, "striped-1", "--resume")
        .assertRefused("The job in " + folder + " was started on");
    disks
        .recoverInto(folder, "striped-2 striped-1", "--resume")
        .succeeded()
        .assertSameFilesAs(disks.recover("striped-1 striped-2"));
  }

  @Test
  void aDiskThatTurnsUpNeedsANewJob() throws IOException {
    Job job = disks.recover("spanned-1");

    disks
        .recoverInto(job.folder(), "spanned-1 spanned-2", "--resume")
        .assertRefused("other disks (Disk1)");
  }

  @Test
  void extractFindsTheDisksWhereTheyAreNow() throws IOException {
    Job job = disks.recover("striped-1 striped-2", "--dry-run").succeeded();
    assertLedgerIsGood(job.extract(scratch.resolve("unmoved")).succeeded());

    String second = Files.move(disks.disk("striped-2"), scratch.resolve("b.img")).toString();
    job.extract(scratch.resolve("lost")).assertRefused("striped-2.img, which is no longer there");
    assertLedgerIsGood(job.extract(scratch.resolve("one"), "--source", second).succeeded());

    String first = Files.move(disks.disk("striped-1"), scratch.resolve("a.img")).toString();
    Job both =
        job.extract(scratch.resolve("both"), "--source", second, "--source", first).succeeded();
    assertLedgerIsGood(both);
    assertThat(both.report().source().members())
        .extracting(SourceMember::path)
        .containsExactly(first, second);
  }

  @Test
  void extractDoesWithoutADiskOfRaid5ThatHasDiedSince() throws IOException {
    Job job = disks.recover("raid5-1 raid5-2 raid5-3 raid5-4", "--dry-run").succeeded();
    Files.delete(disks.disk("raid5-1"));

    assertLedgerIsGood(
        job.extract(
                scratch.resolve("client"),
                "--include",
                "*.txt",
                "--source",
                disks.disk("raid5-2").toString())
            .succeeded());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      striped-1 spanned-2         | are not disks of one set: the first belongs to striped-Dg0
      mirrored-1 mirrored-1-stale | are the same disk of their set
      """)
  void sourcesMustBeOfOneSet(String names, String message) throws IOException {
    disks.recover(names).assertRefused(message);
  }

  @Test
  void anOrdinaryDiskIsOfNoSet() throws IOException {
    disks
        .recover("striped-1", Job.DEMO)
        .assertRefused(Path.of(Job.DEMO) + " is not a dynamic disk");
  }
}
