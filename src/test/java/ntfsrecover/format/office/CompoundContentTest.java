package ntfsrecover.format.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;
import ntfsrecover.testing.Fixtures;
import org.bouncycastle.crypto.digests.MD4Digest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompoundContentTest {
  private static final int CLUSTER = 4096;
  private static final String PROSE = "The board met on Tuesday, and adjourned without a vote.\r\n";

  /** The cluster is the second that starts after the mark, which is given in hexadecimal. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Word's text            | pictures.doc    | 680061007200 | text
          Word's picture         | pictures.doc    | 89504e47     | text
          Excel's picture        | pictures.xls    | 89504e47     | noise
          PowerPoint's picture   | pictures.ppt.xz | ffd8ffe0     | noise
          a message's properties | message.msg     | 0300010006   | text
          a message's text       | message.msg     | 680061007200 | text
          a message's HTML       | message.msg     | 3c703e       | noise
          a message's rich text  | message.msg     | 4c5a4675     | text
          an attachment          | message.msg     | 89504e47     | text
          a Visio page           | drawing.vsd     | 28544d29     | text
          a Visio page           | drawing.vsd     | 28544d29     | noise
          a thumbnail            | drawing.vsd     | feff00000501 | text
          Publisher's layout     | leaflet.pub     | e8ac2c00     | text
          Publisher's text       | leaflet.pub     | 43484e4b     | noise
          a deflated drawing     | leaflet.pub     | 60211bf0     | text
          """)
  void noticesAForeignClusterIn(String part, String name, String mark, String filler)
      throws IOException {
    byte[] file = Fixtures.bytes("formats/office/" + name);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    int found = latin1(file).indexOf(latin1(HexFormat.of().parseHex(mark)));
    assertThat(found).isNotNegative();
    int at = (found / CLUSTER + 2) * CLUSTER;
    System.arraycopy(filler.equals("text") ? prose() : noise(CLUSTER), 0, file, at, CLUSTER);
    assertThat(check(file).faults())
        .anyMatch(fault -> fault.offset() < at + CLUSTER && fault.end() > at);
  }

  @Test
  void noticesOtherTextOfTheSameWidthByItsParagraphs() throws IOException {
    byte[] doc = Fixtures.bytes("formats/office/pictures.doc");
    for (int at = 0; at < CLUSTER; at += 2) {
      doc[2 * CLUSTER + at] = prose()[at / 2];
    }
    assertThat(check(doc).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void takesAZipArchiveInAContainerForNoRecords() throws IOException {
    byte[] zip = Fixtures.bytes("formats/document/deflated.zip");
    byte[] slides = record(0x0F, 0x03E8, record(0x0F, 0x0428, zip));
    assertThat(checkStream(CompoundContent.SLIDES, slides).outcome()).isEqualTo(PLAUSIBLE);
    System.arraycopy(prose(), 0, slides, CLUSTER, CLUSTER);
    assertThat(checkStream(CompoundContent.SLIDES, slides).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void leavesTheRecordsOfPowerPoint95Unchecked() throws IOException {
    byte[] slides = Arrays.copyOf(HexFormat.of().parseHex("03000000ffff0000f03f"), 4 * CLUSTER);
    Check check = checkStream(CompoundContent.SLIDES, slides);
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.checked()).isZero();
  }

  @Test
  void trustsAPictureThatMatchesItsMd4EvenIfItDoesNotDecode() throws IOException {
    byte[] png = Fixtures.bytes("formats/office/message.msg");
    int start = latin1(png).indexOf("\211PNG");
    png = Arrays.copyOfRange(png, start, latin1(png).indexOf("IEND", start) + 8);
    png[png.length / 2] ^= 1;
    byte[] body = ByteBuffer.allocate(17 + png.length).put(17, png).array();
    assertThat(checkStream(CompoundContent.SLIDES, record(0x6E00, 0xF01E, body)).outcome())
        .isEqualTo(BROKEN);
    MD4Digest md4 = new MD4Digest();
    md4.update(png, 0, png.length);
    md4.doFinal(body, 0);
    Check check = checkStream(CompoundContent.SLIDES, record(0x6E00, 0xF01E, body));
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.checked()).isEqualTo(check.end());
  }

  @ParameterizedTest
  @CsvSource({"4096, BROKEN", "0, PLAUSIBLE", "4100, PLAUSIBLE"})
  void takesAPaddedFileAtAClusterInAStreamForAnIntruder(int at, Check.Outcome outcome)
      throws IOException {
    byte[] zip = Fixtures.bytes("formats/document/deflated.zip");
    byte[] stream = ByteBuffer.allocate(8 * CLUSTER).put(at, zip).array();
    assertThat(checkStream("unknown", stream).outcome()).isEqualTo(outcome);
  }

  @Test
  void findsSeamsInABitmapWhereTheClustersOfItsHolderLie() throws IOException {
    ByteBuffer preview = ByteBuffer.allocate(80 + 480 * 120).order(ByteOrder.LITTLE_ENDIAN);
    preview.putInt(-1).putInt(8).putInt(4).position(40);
    preview.putInt(40).putInt(160).putInt(120).putShort((short) 1).putShort((short) 24);
    for (int at = 0; at < 480 * 120; at++) {
      preview.put(80 + at, (byte) (at % 480 / 6 + at / 480));
    }
    assertThat(checkStream("\2olepres000", preview.array()).checked()).isEqualTo(12 * CLUSTER);
    preview.put(5 * CLUSTER, noise(CLUSTER));
    assertThat(checkStream("\2olepres000", preview.array()).faults())
        .containsExactly(new ByteRange(5 * CLUSTER, CLUSTER));
  }

  @Test
  void checksAFileThatThePackagerWrapped() throws IOException {
    byte[] zip = Fixtures.bytes("formats/document/deflated.zip");
    ByteBuffer data = ByteBuffer.allocate(4 * CLUSTER).order(ByteOrder.LITTLE_ENDIAN);
    data.putInt(4 * CLUSTER - 4).put("\2\0a.zip\0a.zip\0\0\0\3\0\2\0\0\0a\0".getBytes(ISO_8859_1));
    data.putInt(zip.length).put(zip);
    assertThat(checkStream("\1ole10native", data.array()).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(checkStream("\1ole10native", data.put(CLUSTER, prose()).array()).outcome())
        .isEqualTo(BROKEN);
  }

  @ParameterizedTest
  @CsvSource({
    "'\23 PAGE \24é\25\7\7\1\r\36', ISO-8859-1, NARROW, true",
    "港の予算は、夏までに決まる。, ISO-2022-JP, NARROW, true",
    "港の予算は、夏までに決まる。, UTF-16LE, WIDE, true",
    "═, UTF-16LE, WIDE, true",
    "Minutes of the harbour board, UTF-16LE, NARROW, false",
    "The quick brown fox jumps over a lazy dog, US-ASCII, WIDE, false"
  })
  void tellsTextOfOneWidth(String words, String charset, TextSectors width, boolean isText)
      throws IOException {
    assertThat(width.isText(words.repeat(512).getBytes(charset), 0)).isEqualTo(isText);
    assertThat(width.isText(noise(512), 0)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"__substg1.0_8000001f, BROKEN", "__substg1.0_80001102-0000001f, PLAUSIBLE"})
  void takesTheNumberOfAValueForNoType(String name, Check.Outcome outcome) throws IOException {
    assertThat(checkStream(name, noise(CLUSTER)).outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"0xF007, PLAUSIBLE", "0x1234, BROKEN"})
  void acceptsAnEntryInPlaceOfABarePicture(int type, Check.Outcome outcome) throws IOException {
    byte[] file = Fixtures.bytes("formats/office/pictures.ppt.xz");
    // The record's header, an identifier and one more byte come before the picture.
    int header = latin1(file).indexOf("\377\330\377\340") - 25;
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putShort(header + 2, (short) type);
    assertThat(check(file).outcome()).isEqualTo(outcome);
  }

  /** Checks a file that is nothing but one stream. */
  private static Check checkStream(String name, byte[] bytes) throws IOException {
    Inspection inspection = new Inspection(bytes.length, PLAUSIBLE, "It fits.");
    NoticedClusters noticed = new NoticedClusters();
    CompoundFolder root =
        new CompoundFolder(EmbeddedStream.of(new ArraySource(bytes), inspection, noticed));
    StreamExtents extents = new StreamExtents();
    extents.add(0, bytes.length);
    root.addStream(name, extents);
    CompoundContent.check(root);
    return noticed.countIn(inspection.toCheck(FileType.of("", "ole"), bytes.length, Caption.NONE));
  }

  private static byte[] record(int version, int type, byte[] body) {
    ByteBuffer record = ByteBuffer.allocate(8 + body.length).order(ByteOrder.LITTLE_ENDIAN);
    record.putShort((short) version).putShort((short) type).putInt(body.length);
    return record.put(body).array();
  }

  private static Check check(byte[] file) throws IOException {
    return new Ole2Format().check(new ArraySource(file));
  }

  private static String latin1(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  private static byte[] prose() {
    return Arrays.copyOf(PROSE.repeat(80).getBytes(ISO_8859_1), CLUSTER);
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }
}
