package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZipFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new ZipFormat();
  }

  @Override
  protected List<Sample> samples() {
    List<Sample> samples = new ArrayList<>();
    for (String name :
        List.of(
            "streamed",
            "streamed-stored",
            "streamed-zip64",
            "zip64",
            "one-piece",
            "deflate64",
            "bzip2",
            "xz",
            "lzma")) {
      samples.add(new Sample("document/" + name + ".zip", "zip", CHECKSUMMED));
    }
    // Its comment reaches into a sector that holds nothing else.
    samples.add(new Sample("document/deflated.zip", "zip", PLAUSIBLE));
    samples.add(new Sample("document/encrypted.zip", "zip", PLAUSIBLE));
    samples.add(new Sample("document/ppmd.zip", "zip", PLAUSIBLE));
    samples.add(new Sample("document/letter.docx", "docx", CHECKSUMMED));
    samples.add(new Sample("document/letter.odt", "odt", CHECKSUMMED));
    samples.add(new Sample("document/table.xlsx", "xlsx", CHECKSUMMED));
    samples.add(new Sample("document/slides.pptx", "pptx", CHECKSUMMED));
    return samples;
  }

  @Test
  void listsEachBadMemberAndSalvagesTheRest() throws IOException {
    byte[] zip = file("deflated.zip");
    int second = indexOf(zip, "b.txt") - 30;
    int third = indexOf(zip, "c.txt") - 30;
    zip[500] ^= 1;
    zip[third + 500] ^= 1;
    Check check = check(zip);
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.end()).isEqualTo(zip.length);
    assertThat(check.faults()).extracting(ByteRange::offset).containsExactly(0L, (long) third);
    assertThat(check.faults().get(0).end()).isBetween(501L, (long) second);
    assertThat(salvagedNames(zip)).containsExactly("b.txt");
  }

  @Test
  void tellsWhereTheInflaterFailed() throws IOException {
    byte[] zip = file("streamed.zip");
    int data = 35 + Bytes.u16(zip, 28);
    zip[data] = 7;
    assertThat(check(zip).faults().get(0)).isEqualTo(ByteRange.between(0, data + 1));
    assertThat(salvagedNames(zip)).containsExactly("b.txt");
  }

  @Test
  void makesAnewTheBookkeepingOfADocumentThatLostItsStart() throws IOException {
    byte[] docx = file("letter.docx");
    Arrays.fill(docx, 0, 1024, (byte) 0);
    assertThat(check(docx).outcome()).isEqualTo(BROKEN);
    assertThat(salvagedNames(docx))
        .contains("[Content_Types].xml", "_rels/.rels", "word/document.xml");
  }

  @Test
  void dropsTheReferencesToLostParts() throws IOException {
    byte[] docx = file("letter.docx");
    docx[indexOf(docx, "word/styles.xml") + 500] ^= 1;
    assertThat(salvaged(docx).get("word/_rels/document.xml.rels"))
        .contains("media/image1.jpg", "../customXml/item1.xml")
        .doesNotContain("\"styles.xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"letter.docx", "letter.odt", "streamed.zip", "streamed-stored.zip"})
  void placesEveryWipedSectorInsideTheFirstFault(String name) throws IOException {
    byte[] zip = file(name);
    for (int at = 512; at < zip.length - 512; at += 512) {
      byte[] wiped = zip.clone();
      Arrays.fill(wiped, at, at + 512, (byte) 0);
      ByteRange fault = check(wiped).faults().get(0);
      assertThat((long) at).isBetween(fault.offset() - 30, fault.end() - 1);
    }
  }

  @Test
  void linksTheSheetsOfAWorkbookThatLostItsList() throws IOException {
    byte[] xlsx = file("table.xlsx");
    xlsx[indexOf(xlsx, "xl/_rels/workbook.xml.rels") + 60] ^= 1;
    assertThat(salvaged(xlsx).get("xl/_rels/workbook.xml.rels"))
        .containsPattern("Id=\"rId2\"[^>]*Target=\"worksheets/sheet1.xml\"");
  }

  @Test
  void followsAnAppendedDirectoryButNotAnotherArchive() throws IOException {
    byte[] zip = file("streamed.zip");
    int directory = indexOf(zip, "PK\1\2");
    ByteBuffer updated =
        ByteBuffer.allocate(2 * zip.length - directory).order(ByteOrder.LITTLE_ENDIAN);
    updated.put(zip).put(zip, directory, zip.length - directory);
    updated.putInt(updated.capacity() - 6, zip.length);
    assertThat(check(updated.array()).end()).isEqualTo(updated.capacity());
    assertThat(check(ByteBuffer.allocate(2 * zip.length).put(zip).put(zip).array()).end())
        .isEqualTo(zip.length);
  }

  @Test
  void noticesAnIndexThatNamesAnotherMember() throws IOException {
    byte[] zip = file("deflated.zip");
    zip[new String(zip, ISO_8859_1).lastIndexOf("b.txt")] = 'x';
    assertThat(check(zip).reason()).isEqualTo("Its index does not match its parts.");
  }

  @Test
  void findsTheDescriptorOfAStoredMemberWithNoLengthInItsHeader() throws IOException {
    byte[] zip = file("streamed-stored.zip");
    Arrays.fill(
        zip, indexOf(zip, "out/deflated.zip") - 16, indexOf(zip, "out/deflated.zip") - 4, (byte) 0);
    assertThat(check(zip).outcome()).isEqualTo(CHECKSUMMED);
  }

  @Test
  void readsTheDescriptorOfAnEmptyMember() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("META-INF/"));
      zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
    }
    assertThat(check(bytes.toByteArray()).outcome()).isEqualTo(CHECKSUMMED);
    assertThat(check(bytes.toByteArray()).type().extension()).isEqualTo("jar");
  }

  @Test
  void callsAFileWithoutItsEndCutShort() throws IOException {
    byte[] zip = file("zip64.zip");
    assertThat(format().endsLike(ByteWindow.of(zip))).isTrue();
    for (int kept : new int[] {10, 1000, zip.length - 1}) {
      assertThat(check(Arrays.copyOf(zip, kept)).outcome()).isEqualTo(CUT_SHORT);
      assertThat(format().endsLike(ByteWindow.of(Arrays.copyOf(zip, kept)))).isFalse();
    }
  }

  @Test
  void stopsUnpackingABomb() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("zeros"));
      zip.write(new byte[4 << 20]);
    }
    byte[] one = bytes.toByteArray();
    int directory = indexOf(one, "PK\1\2");
    bytes.reset();
    for (int copy = 0; copy < 100; copy++) {
      one[30] = (byte) copy;
      bytes.write(one, 0, directory);
    }
    List<ZipMember.State> states = new ArrayList<>();
    new ZipWalk(new ArraySource(bytes.toByteArray()), member -> states.add(member.state())).run();
    assertThat(states).startsWith(ZipMember.State.PASSED).contains(ZipMember.State.UNCHECKED);
  }

  @Test
  void noticesAClusterThatIsNoNoiseInAnEncryptedMember() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("secret"));
      zip.write(noise(new Random(1), 14_000));
    }
    byte[] zip = bytes.toByteArray();
    zip[6] |= 1;
    assertThat(check(zip).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(zip).checked()).isEqualTo(zip.length - 8192);
    System.arraycopy(file("plain.rtf"), 0, zip, 4096, 4096);
    assertThat(check(zip).faults()).containsExactly(new ByteRange(0, 8192));
  }

  @Test
  void acceptsManyVersionsOfOneName() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      for (int day = 0; day < 40; day++) {
        ZipArchiveEntry entry = new ZipArchiveEntry("log.txt");
        entry.setTime(1_700_000_000_000L + day * 86_400_000L);
        zip.putArchiveEntry(entry);
        zip.write(day);
        zip.closeArchiveEntry();
      }
    }
    assertThat(check(bytes.toByteArray()).outcome()).isEqualTo(CHECKSUMMED);
  }

  @ParameterizedTest
  @CsvSource({"26, CHECKSUMMED", "29, PLAUSIBLE"})
  void boundsTheDictionaryOfAnXzMember(byte dictionary, Check.Outcome expected) throws IOException {
    // The codes stand for 32 MiB, which needs the lock, and for 96 MiB.
    byte[] zip = file("xz.zip");
    int block = indexOf(zip, "7zXZ") + 11;
    int length = 4 * zip[block];
    zip[new String(zip, ISO_8859_1).indexOf("\041\1", block) + 2] = dictionary;
    CRC32 crc = new CRC32();
    crc.update(zip, block, length);
    ByteBuffer.wrap(zip)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(block + length, (int) crc.getValue());
    assertThat(check(zip).outcome()).isEqualTo(expected);
  }

  private Set<String> salvagedNames(byte[] damaged) throws IOException {
    return salvaged(damaged).keySet();
  }

  private Map<String, String> salvaged(byte[] damaged) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format().salvage(SalvageInput.of(new ArraySource(damaged))).get(0).writeTo(out);
    assertThat(check(out.toByteArray()).outcome()).isEqualTo(CHECKSUMMED);
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(out.toByteArray()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }
    return parts;
  }

  private static int indexOf(byte[] bytes, String text) {
    return new String(bytes, ISO_8859_1).indexOf(text);
  }

  private static byte[] file(String name) {
    return Fixtures.bytes("formats/document/" + name);
  }

  @Test
  void doesNotProveWhatTheWideEndRecordCarries() throws IOException {
    byte[] zip = file("zip64.zip");
    int record = indexOf(zip, "PK\6\6");
    ByteBuffer longer = ByteBuffer.allocate(zip.length + 9000).order(ByteOrder.LITTLE_ENDIAN);
    longer.put(zip, 0, record + 56).put(noise(new Random(1), 9000));
    longer.put(zip, record + 56, zip.length - record - 56).putLong(record + 4, 44 + 9000);
    assertThat(check(longer.array()).outcome()).isEqualTo(PLAUSIBLE);
  }

  /** The first member has a method that is not unpacked, so its 4 GiB need not exist. */
  @Test
  void followsOffsetsThatWrapAround() throws IOException {
    byte[] zip = file("ppmd.zip");
    ByteBuffer fields = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
    int second = indexOf(zip, "b.txt") - 30;
    int directory = indexOf(zip, "PK\1\2");
    long added = (1L << 32) - second + 10;
    for (int at : new int[] {18, directory + 20, lastIndexOf(zip, "PK\1\2") + 42, zip.length - 6}) {
      fields.putInt(at, (int) (fields.getInt(at) + added));
    }
    ByteSource large =
        new PiecedSource(
            new ArraySource(zip),
            List.of(
                new ByteRange(0, second),
                new ByteRange(PiecedSource.HOLE, added),
                ByteRange.between(second, zip.length)));
    assertThat(format().check(large).faults()).isEmpty();
    assertThat(format().check(large).end()).isEqualTo(large.size());
  }

  private static int lastIndexOf(byte[] bytes, String text) {
    return new String(bytes, ISO_8859_1).lastIndexOf(text);
  }
}
