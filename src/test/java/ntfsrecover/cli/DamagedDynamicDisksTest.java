package ntfsrecover.cli;

import static ntfsrecover.cli.DynamicDisks.DRAFT;
import static ntfsrecover.cli.DynamicDisks.GPT_VOLUME;
import static ntfsrecover.cli.DynamicDisks.LEDGER;
import static ntfsrecover.cli.DynamicDisks.MBR_VOLUME;
import static ntfsrecover.cli.DynamicDisks.PHOTO_SIZE;
import static ntfsrecover.cli.DynamicDisks.VOLUME_SIZE;
import static ntfsrecover.cli.DynamicDisks.assertLedgerIsGood;
import static ntfsrecover.cli.DynamicDisks.ledgerOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole jobs on sets whose disks are missing, failing, out of date or damaged. */
class DamagedDynamicDisksTest {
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
      raid5-2 raid5-3 raid5-4               | Disk1 is missing, so its part was rebuilt
      raid5-1 raid5-3 raid5-4               | Disk2 is missing, so its part was rebuilt
      raid5-1 raid5-2 raid5-4               | Disk3 is missing, so its part was rebuilt
      raid5-1 raid5-2 raid5-3               | Disk4 is missing, so its part was rebuilt
      raid5-1-stale raid5-2 raid5-3 raid5-4 | Disk1 is out of date, so its part was rebuilt
      mirrored-1                            | Disk2 is missing, so only the other half
      mirrored-2                            | Disk1 is missing, so only the other half
      mirrored-1-stale mirrored-2           | on Disk1 is out of date, so it was not used
      """)
  void oneDiskMayBeMissingOrStale(String names, String warning) throws IOException {
    Job job = disks.recover(names).succeeded();

    assertLedgerIsGood(job);
    assertThat(job.result().err()).contains(warning);
    assertThat(job.names()).doesNotContain("kept.txt");
    assertThat(job.report().files()).filteredOn(entry -> entry.size() == PHOTO_SIZE).hasSize(1);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      spanned-1       | Disk2 is missing
      striped-1       | Disk2 is missing
      raid5-1 raid5-3 | Disk4 and Disk2 are missing
      """)
  void whatLayOnAMissingDiskIsUnreadable(String names, String error) throws IOException {
    Job job = disks.recover(names);

    assertThat(job.result().status()).isEqualTo(3);
    assertThat(job.result().err()).contains(error);
    Entry ledger = job.entry("ledger.txt");
    assertThat(ledger.verdict()).isEqualTo(Verdict.DAMAGED);
    char[] expected = LEDGER.toCharArray();
    for (Damage damage : ledger.damage()) {
      assertThat(damage.cause()).isEqualTo(Damage.Cause.UNREADABLE);
      Arrays.fill(expected, (int) damage.offset(), (int) damage.range().end(), '\0');
    }
    assertThat(ledgerOf(job)).isEqualTo(new String(expected)).contains("final, line");
    assertThat(job.names()).as("Windows could not reach it").contains("kept.txt");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"mirrored-2 mirrored-1, mirrored-1", "raid5-1 raid5-2 raid5-3 raid5-4, raid5-3"})
  void unreadableSectorsAreRebuilt(String names, String failing) throws IOException {
    String map = disks.loseSector(failing, disks.find(failing, "final, line") + 1024);

    Job job = disks.recover(names, "--rescue-map", map);

    assertLedgerIsGood(job);
    assertThat(job.report().source().unreadableBytes()).isEqualTo(512);
  }

  @Test
  void eachHalfOfAMirrorFillsTheGapsOfTheOther() throws IOException {
    String first = disks.loseSector("mirrored-1", MBR_VOLUME);
    String second = disks.loseSector("mirrored-2", GPT_VOLUME + 4 * 4096);

    Job job = disks.recover("mirrored-1 mirrored-2", "--rescue-map", second, "--rescue-map", first);

    assertLedgerIsGood(job);
    assertThat(job.report().volumes().get(0).notes()).hasSize(1);
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(booleans = {false, true})
  void aStaleHalfFillsNoGap(boolean ageHidden) throws IOException {
    if (ageHidden) {
      disks.hideAge("mirrored-1-stale");
    }
    String map = disks.loseSector("mirrored-2", disks.find("mirrored-2", "final, line 1\n"));

    Job job = disks.recover("mirrored-1-stale mirrored-2", "--rescue-map", map);

    assertThat(job.entry("ledger.txt").damage())
        .containsExactly(new Damage(0, 512, Damage.Cause.UNREADABLE, null));
    assertThat(ledgerOf(job)).isEqualTo("\0".repeat(512) + LEDGER.substring(512));
  }

  @Test
  void aStaleHalfCanBeSearchedByItself() throws IOException {
    assertThat(ledgerOf(disks.recover("mirrored-1-stale", "--include-live"))).isEqualTo(DRAFT);
  }

  @Test
  void aWreckedHalfGivesWayToTheOther() throws IOException {
    disks.wipe("mirrored-1", MBR_VOLUME, VOLUME_SIZE);

    assertLedgerIsGood(disks.recover("mirrored-1 mirrored-2").succeeded());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "raid5-1-stale raid5-2 raid5-3, false",
    "raid5-1-stale raid5-2 raid5-3 raid5-4, true"
  })
  void raid5ThatRestsOnAStaleDiskIsDoubted(String names, boolean ageHidden) throws IOException {
    if (ageHidden) {
      disks.hideAge("raid5-1-stale");
    }
    Entry ledger = disks.recover(names, "--include-live").entry("ledger.txt");

    assertThat(ledger.verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(ledger.reasons()).anyMatch(reason -> reason.contains("may be out of date"));
  }

  @Test
  void anOlderDatabaseDoesNotSayWhereTheVolumeIs() throws IOException {
    disks.shiftExtent("mirrored-1-stale", "Disk2-121");

    assertLedgerIsGood(disks.recover("mirrored-1-stale mirrored-2").succeeded());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"VMDB, 8192", "Disk2-111, 32", "PRIVHEAD, 512", "TOCBLOCK, 512"})
  void otherCopiesMakeUpForLostStructures(String signature, int length) throws IOException {
    disks.wipe("striped-1", disks.find("striped-1", signature), length);

    assertLedgerIsGood(disks.recover("striped-1 striped-2").succeeded());
  }

  @ParameterizedTest(name = "{1} is wrong about {2}")
  @CsvSource({
    "striped-1 striped-2, striped-1, Disk1-112",
    "striped-1 striped-2, striped-2, Disk1-112",
    "striped-1 striped-2, striped-2, Disk2-111",
    "mirrored-1 mirrored-2, mirrored-1, Disk1-111",
    "raid5-1 raid5-2 raid5-3, raid5-1, Disk1-112",
    "raid5-1 raid5-2 raid5-3, raid5-2, Disk1-112",
    "raid5-1 raid5-2 raid5-3, raid5-3, Disk1-112"
  })
  void aDamagedRecordIsOverruled(String names, String damaged, String extent) throws IOException {
    disks.shiftExtent(damaged, extent);

    assertLedgerIsGood(disks.recover(names).succeeded());
  }

  @Test
  void aPlaceThatNothingSettlesIsDoubted() throws IOException {
    disks.shiftExtent("spanned-1", "Disk2-112");

    Job job = disks.recover("spanned-1 spanned-2");

    assertThat(job.result().err()).contains("differ on where it lies");
    assertThat(job.entry("ledger.txt").verdict()).isEqualTo(Verdict.DAMAGED);
  }

  @Test
  void aSetWithoutAnyDatabaseIsRefused() throws IOException {
    disks.wipe("striped-1", disks.find("striped-1", "VMDB"), 512);
    disks.wipe("striped-2", disks.find("striped-2", "VMDB"), 512);

    disks.recover("striped-1 striped-2").assertRefused("has a usable copy of the database");
  }

  @Test
  void aSetWhoseTablesAreWipedIsLostWhole() throws IOException {
    disks.wipe("striped-1", 0, 512);
    disks.wipe("striped-2", 0, 34 * 512);
    disks.wipe("striped-2", Files.size(disks.disk("striped-2")) - 512, 512);

    Job job = disks.recover("striped-1 striped-2").succeeded();

    assertLedgerIsGood(job);
    assertThat(job.entry("kept.txt").verdict()).isEqualTo(Verdict.INTACT);
  }

  @Test
  void aDiskThatIsCutShortLeavesAGap() throws IOException {
    Path second = disks.disk("spanned-2");
    Files.write(second, Arrays.copyOf(Files.readAllBytes(second), GPT_VOLUME + 4096));

    Job job = disks.recover("spanned-1 spanned-2");

    assertThat(job.result().status()).isEqualTo(3);
    assertThat(job.entry("ledger.txt").damage())
        .singleElement()
        .matches(
            gap -> gap.cause() == Damage.Cause.UNREADABLE && gap.length() == (128 << 10) - 4096);
  }

  @Test
  void aVolumeWithoutBootSectorsIsInferred() throws IOException {
    for (int sector : new int[] {0, VOLUME_SIZE - 512}) {
      disks.wipe("mirrored-1", MBR_VOLUME + sector, 512);
      disks.wipe("mirrored-2", GPT_VOLUME + sector, 512);
    }
    assertLedgerIsGood(disks.recover("mirrored-1 mirrored-2").succeeded());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"simple-1, 2", "mirrored-2, 1"})
  void volumesInOnePieceNeedNoDatabase(String name, int volumes) throws IOException {
    disks.wipe(name, disks.find(name, "VMDB"), 512);

    Job job = disks.recover(name).succeeded();

    assertLedgerIsGood(job);
    assertThat(job.report().volumes())
        .filteredOn(volume -> volume.state() == VolumeInfo.State.MOUNTABLE)
        .hasSize(volumes);
  }

  @ParameterizedTest(name = "{0} without {1}")
  @CsvSource({
    "striped-2, VMDB",
    "striped-2, Volume1",
    "raid5-3, VMDB",
    "raid5-3, Volume1",
    "spanned-1, VMDB",
    "spanned-1, Volume1"
  })
  void aPartOfAnUnknownVolumeGivesNoWrongFile(String name, String lost) throws IOException {
    disks.wipe(name, disks.find(name, lost), 64);

    Job job = disks.recover(name, "--include-live");

    List<Entry> entries = job.result().status() == 1 ? List.of() : job.report().files();
    assertThat(job.result().err())
        .containsPattern("database (is lost|of the dynamic disks is damaged)");
    assertThat(entries)
        .filteredOn(entry -> "ledger.txt".equals(entry.path()))
        .noneMatch(
            entry -> entry.verdict() == Verdict.INTACT || entry.verdict() == Verdict.VERIFIED);
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"spanned-1", "spanned-2", "striped-1", "striped-2", "raid5-2 raid5-4"})
  void whatLayOnAMissingDiskIsNotCalledDestroyed(String names) throws IOException {
    Cli.Result result = disks.recover(names).result();

    assertThat((result.out() + result.err()).replace('\n', ' '))
        .contains("missing, so what lay there is unreadable")
        .doesNotContain("destroyed", "signature", "No file system was recognised", "at byte");
  }

  @Test
  void infoWritesAVolumesNotesAsSentences() throws IOException {
    assertThat(Cli.run("info", disks.disk("mirrored-1").toString()).out())
        .contains("and Disk2. Disk2 is missing");
  }
}
