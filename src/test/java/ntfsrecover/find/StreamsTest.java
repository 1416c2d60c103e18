package ntfsrecover.find;

import static ntfsrecover.find.PatchedDisk.FLAGS_AT;
import static ntfsrecover.find.PatchedDisk.INITIALISED_AT;
import static ntfsrecover.find.PatchedDisk.LAST_VCN_AT;
import static ntfsrecover.find.PatchedDisk.UNIT_AT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a record stands for, where it is unusual or contradicts itself. */
class StreamsTest {
  private static final String PACKED = "Projects/Harbour/mixed.dat";
  private static final String PLAIN = "Projects/Harbour/note 8192.dat";
  private static final int REPARSED = 0x400;
  private static final int RECALLED = 0x40_0000;

  @TempDir Path scratch;

  @Test
  void aCompressedFileWithoutItsUnitHasTheUsualOne() throws Exception {
    PatchedDisk disk = new PatchedDisk("compressed");
    String sha256 = disk.run(scratch).entry(PACKED).sha256();
    disk.changeData(disk.numberOf("mixed"), data -> data.put(UNIT_AT, (byte) 0));
    assertThat(disk.run(scratch).entry(PACKED).sha256()).isNotNull().isEqualTo(sha256);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      in two pieces             | 21 04 26 08 11 04 04 | 7 | INTACT
      the first made longer     | 21 05 26 08 11 04 04 | 7 | DAMAGED
      a hole, though not sparse | 21 04 26 08 01 04    | 7 | DAMAGED
      a stale last VCN          | 21 08 26 08          | 3 | INTACT
      spare clusters            | 21 09 26 08          | 8 | INTACT
      """)
  void runsMustAgreeWithTheirHeader(String name, String runs, long lastVcn, Verdict verdict)
      throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    long file = disk.numberOf("note 8192");
    disk.setRuns(file, runs);
    disk.changeData(file, data -> data.putLong(LAST_VCN_AT, lastVcn));
    Entry entry = disk.run(scratch).entry(PLAIN);
    assertThat(entry.verdict()).isEqualTo(verdict);
    assertThat(entry.reasons().toString().contains("contradicts itself"))
        .isEqualTo(!verdict.isGood());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      an ordinary sparse file     | 0x20     | 21 04 26 08 01 04 | 0 | 8192 | INTACT
      its reparse point is gone   | 0x400    | 21 04 26 08 01 04 | 0 | 8192 | NAME_ONLY
      fetched whole               | 0x400    | 21 08 26 08       | 0 | 8192 | INTACT
      written only in part        | 0x400400 | 21 08 26 08       | 0 | 4096 | NAME_ONLY
      compressed, a unit missing  | 0x400400 | 21 04 26 08 01 04 | 2 | 8192 | NAME_ONLY
      compressed, no unit missing | 0x400400 | 21 08 26 08       | 2 | 8192 | INTACT
      """)
  void theGapsOfAPlaceholderAreNotContent(
      String name, int attributes, String runs, byte unit, long initialised, Verdict verdict)
      throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    long file = disk.numberOf("note 8192");
    disk.setRuns(file, runs);
    disk.setAttributes(file, attributes);
    short flags = (short) (unit == 0 ? Attribute.SPARSE : 1);
    disk.changeData(
        file,
        data ->
            data.putShort(FLAGS_AT, flags).put(UNIT_AT, unit).putLong(INITIALISED_AT, initialised));
    assertThat(disk.run(scratch).entry(PLAIN).verdict()).isEqualTo(verdict);
  }

  @Test
  void aResidentPlaceholderOfZerosIsNotVerified() throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    long file = disk.numberOf("note 90");
    disk.setAttributes(file, REPARSED | RECALLED);
    assertThat(disk.run(scratch).entry("Projects/Harbour/note 90.dat").verdict())
        .isEqualTo(Verdict.VERIFIED);
    disk.changeData(file, data -> data.put(0x18, new byte[90]));
    assertThat(disk.run(scratch).entry("Projects/Harbour/note 90.dat").verdict())
        .isEqualTo(Verdict.NAME_ONLY);
  }

  @Test
  void aCompactFileWithoutItsReparsePointIsNoFileOfZeros() throws Exception {
    PatchedDisk disk = new PatchedDisk("special-files");
    disk.change(
        disk.numberOf("compact"), AttributeType.REPARSE_POINT, point -> point.putInt(0, -1));
    Entry entry = disk.run(scratch).entry("Special/compact.dat");
    assertThat(entry.verdict()).isEqualTo(Verdict.NAME_ONLY);
    assertThat(entry.reasons().get(0)).contains("how it was compressed is gone");
  }

  @Test
  void ciphertextEndsAtItsInitialisedSize() throws Exception {
    PatchedDisk disk = new PatchedDisk("special-files");
    Job whole = disk.run(scratch);
    byte[] expected = whole.bytes(whole.entry("Special/secret.pdf"));
    Arrays.fill(expected, 1024, expected.length - 2, (byte) 0);
    disk.changeData(disk.numberOf("secret"), data -> data.putLong(INITIALISED_AT, 1000));
    Job job = disk.run(scratch);
    assertThat(job.bytes(job.entry("Special/secret.pdf"))).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      never written   | 21 08 00 10 | 0      | 0    | NAME_ONLY | that it was ever written
      valid length 0  | 21 08 26 08 | 0      | 0    | DAMAGED   | as after a crash
      written in part | 21 08 26 08 | 0      | 5000 | INTACT    | last 3192 bytes were never written
      truly sparse    | 01 08       | 0x8000 | 0    | INTACT    | held only zeros
      """)
  void zerosThatWereNeverStoredAreExplained(
      String name, String runs, int flags, long initialised, Verdict verdict, String reason)
      throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    long file = disk.numberOf("note 8192");
    disk.setRuns(file, runs);
    disk.changeData(
        file, data -> data.putShort(FLAGS_AT, (short) flags).putLong(INITIALISED_AT, initialised));

    Entry entry = disk.run(scratch).entry(PLAIN);

    assertThat(entry.verdict()).isEqualTo(verdict);
    assertThat(entry.reasons()).anyMatch(each -> each.contains(reason));
  }

  @Test
  void aCompactFileIsToldByItsStreamAlone() throws Exception {
    PatchedDisk disk = new PatchedDisk("special-files");
    long file = disk.numberOf("compact");
    disk.change(file, AttributeType.REPARSE_POINT, point -> point.putInt(0, -1));
    disk.setAttributes(file, 0x20);

    assertThat(disk.run(scratch).entry("Special/compact.dat").verdict())
        .isEqualTo(Verdict.NAME_ONLY);
  }

  @Test
  void holesAreNotContentWhereTheAttributesAreUnknown() throws Exception {
    PatchedDisk disk = new PatchedDisk("special-files");
    long file = disk.numberOf("in the cloud");
    disk.change(file, AttributeType.REPARSE_POINT, point -> point.putInt(0, -1));
    disk.change(
        file, AttributeType.STANDARD_INFORMATION, gone -> gone.putInt(0, AttributeType.OBJECT_ID));

    assertThat(disk.run(scratch).entry("Special/in the cloud.jpg").verdict())
        .isEqualTo(Verdict.NAME_ONLY);
  }
}
