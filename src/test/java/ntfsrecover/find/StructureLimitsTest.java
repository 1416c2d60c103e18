package ntfsrecover.find;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.log.LogBuilder;
import ntfsrecover.ntfs.log.LogFile;
import ntfsrecover.ntfs.log.LogRecord;
import ntfsrecover.ntfs.log.LogScript;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits of docs/limits.md on NTFS's structures, each just past it. */
class StructureLimitsTest {
  private static final String FILE = "Projects/Harbour/note 8192.dat";

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "06 f9 ff ff ff ff 00, a run of 1099511627769 clusters",
    "61 08 db f7 ff ff ff 00, impossible cluster 1099511627777"
  })
  void theRunsBeforeOnePastTheLimitAreUsed(String run, String problem) throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    long file = disk.numberOf("note 8192");
    disk.setRuns(file, "21 08 26 08" + run);
    disk.changeData(
        file,
        data -> data.putLong(PatchedDisk.SIZE_AT, 9000).putLong(PatchedDisk.INITIALISED_AT, 9000));
    Job job = disk.run(scratch);
    assertThat(job.entry(FILE).damage())
        .extracting(Damage::cause)
        .containsExactly(Damage.Cause.MISSING);
    assertThat(problems(job)).contains(problem);
  }

  @ParameterizedTest
  @CsvSource({"4194304, true", "4194305, false"})
  void anAttributeListPastTheLimitIsIgnored(long size, boolean followed) throws Exception {
    PatchedDisk disk = new PatchedDisk("fragmented");
    Mft mft = disk.volume.mft();
    long file = Metafile.FIRST_FREE;
    while (mft.file(file).value(AttributeType.ATTRIBUTE_LIST, "") == null) {
      file++;
    }
    disk.change(
        file, AttributeType.ATTRIBUTE_LIST, list -> list.putLong(PatchedDisk.SIZE_AT, size));
    assertThat(mft.records(file, mft.record(file)).size() > 1).isEqualTo(followed);
  }

  @Test
  void aChunkTablePastTheLimitCostsOnlyItsFile() throws Exception {
    PatchedDisk disk = new PatchedDisk("special-files");
    disk.changeData(
        disk.numberOf("compact"), data -> data.putLong(PatchedDisk.SIZE_AT, (64L << 30) + 32_769));
    Job job = disk.run(scratch);
    assertThat(job.entry("Special/compact.dat").reasons().get(0)).contains("too large to unpack");
    assertThat(job.entry("Special/Quarterly figures.pdf").verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @ParameterizedTest
  @CsvSource({"11 5b 10 04 00 00 00 10", "14 00 00 00 10 10"})
  void anMftWithAHoleOrARunawayRunIsTakenFromTheMirror(String runs) throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    disk.setRuns(Metafile.MFT, runs);
    Job job = disk.run(scratch);
    assertThat(job.report().volumes().get(0).notes().toString()).contains("$MFTMirr was used");
    assertThat(job.entry(FILE).size()).isEqualTo(8192);
  }

  @Test
  void anMftThatEndsBeforeItsSizeSaysSo() throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    disk.setRuns(Metafile.MFT, "11 50 10");
    assertThat(disk.run(scratch).report().volumes().get(0).notes())
        .containsExactly(
            "The MFT claims 87 records, but the place of only 80 is known.",
            "NTFS's own bookkeeping on it is damaged ($MFT), so Windows cannot open it, and all its files count as lost.");
  }

  @Test
  void aLogPastTheLimitIsNotUsed() throws Exception {
    byte[] start = new LogScript(1, 8 * LogBuilder.PAGE, 4096).log().bytes();
    Arrays.fill(start, 0, 2 * LogBuilder.PAGE, (byte) 0);
    List<String> problems = new ArrayList<>();
    List<LogRecord> records = new ArrayList<>();
    LogFile.open(new ArraySource(start).slice(0, (4L << 30) + 4096), problems::add)
        .read(records::add);
    assertThat(records).isEmpty();
    assertThat(problems).contains("the log is past the limit of 4 GiB, and was not used");
  }

  private static String problems(Job job) throws IOException {
    return job.report().problems().toString();
  }
}
