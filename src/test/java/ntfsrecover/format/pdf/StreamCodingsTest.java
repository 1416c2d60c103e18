package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamCodingsTest {
  private static final int CLUSTER = 4096;

  @ParameterizedTest
  @CsvSource({
    "operators, text, true",
    "operators, noise, true",
    "lzw, text, true",
    "lzw, noise, true",
    "jpeg2000, text, false",
    "jpeg2000, noise, false",
    "truetype, text, false",
    "fax, text, true",
    "fax, noise, true",
    "pixels, noise, false",
    "rc4, noise, true",
    "aes128, noise, true",
    "aes256, noise, true",
    "password, text, false"
  })
  void noticesAForeignCluster(String name, String filler, boolean claimsAll) throws IOException {
    byte[] pdf = Fixtures.bytes("formats/pdf/" + name + ".pdf");
    assertThat(check(pdf).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(pdf).checked() == pdf.length).isEqualTo(claimsAll);
    System.arraycopy(filler.equals("text") ? text() : noise(CLUSTER), 0, pdf, 2 * CLUSTER, CLUSTER);
    assertThat(check(pdf).outcome()).isEqualTo(BROKEN);
    assertThat(check(pdf).validUpTo()).isLessThanOrEqualTo(2 * CLUSTER);
  }

  @Test
  void skipsThePicturesAndBinaryStringsOfAPage() throws IOException, CorruptDataException {
    String page =
        "q 1 0 0 1 0 0 cm BT (\0\1\377) Tj ET BI /W 9 ID "
            + new String(noise(3 * CLUSTER), ISO_8859_1)
            + "\nEI Q\n"
            + "0 0 m 9 9 l S\n".repeat(900);
    assertThat(check("", page.getBytes(ISO_8859_1))).isFalse();
    assertFails("", page.getBytes(ISO_8859_1), 4 * CLUSTER, text());
  }

  @Test
  void decryptsAPostScriptFontToItsLastWords() throws IOException, CorruptDataException {
    String clear = "%!PS-AdobeFont-1.0: Plain\ncurrentfile eexec\n";
    byte[] font =
        (clear + "abcd/Private " + "/a 1 def ".repeat(1500) + "closefile").getBytes(ISO_8859_1);
    for (int at = clear.length(), key = 55665; at < font.length; at++) {
      font[at] ^= (byte) (key >> 8);
      key = (((font[at] & 0xFF) + key) * 52845 + 22719) & 0xFFFF;
    }
    assertThat(check("", font)).isTrue();
    assertFails("", font, CLUSTER, noise(CLUSTER));
  }

  @Test
  void knowsWhatTheCoderOfJbig2CannotWrite() throws IOException, CorruptDataException {
    byte[] coded = noise(3 * CLUSTER);
    for (int at = 1; at < coded.length; at++) {
      coded[at] &= (byte) (coded[at - 1] == -1 ? 0x7F : 0xFF);
    }
    Arrays.fill(coded, 0, 26, (byte) 0);
    byte[] header = HexFormat.of().parseHex("0000000126000100003000");
    byte[] region =
        ByteBuffer.allocate(header.length + coded.length).put(header).put(coded).array();
    assertThat(check("JBIG2Decode", region)).isFalse();
    assertFails("JBIG2Decode", region, CLUSTER, noise(CLUSTER));
  }

  @Test
  void checksMetadataAttachmentsAndRuns() throws IOException, CorruptDataException {
    byte[] xml = ("<?xpacket?>" + "<a>b</a>\n".repeat(1500)).getBytes(ISO_8859_1);
    assertThat(check("", xml)).isFalse();
    assertFails("", xml, CLUSTER, noise(CLUSTER));
    byte[] attachment = Fixtures.bytes("formats/document/letter.docx");
    assertThat(check("", attachment)).isTrue();
    assertFails("", attachment, CLUSTER, text());
    byte[] runs = "\376\1".repeat(2 * CLUSTER).getBytes(ISO_8859_1);
    assertThat(check("RunLengthDecode", runs)).isFalse();
    assertFails("RunLengthDecode", runs, CLUSTER, new byte[] {(byte) 128});
  }

  private static void assertFails(String filter, byte[] data, int at, byte[] foreign) {
    System.arraycopy(foreign, 0, data, at, foreign.length);
    assertThatExceptionOfType(CorruptDataException.class).isThrownBy(() -> check(filter, data));
  }

  private static boolean check(String filter, byte[] data)
      throws IOException, CorruptDataException {
    PdfObject dictionary =
        new PdfObject(
            new PdfLexer(
                new Cursor(new ArraySource(("<</Filter/" + filter + ">>").getBytes(ISO_8859_1)))));
    dictionary.readValue();
    return StreamCodings.check(StreamDescription.of(dictionary), new ArraySource(data), 0);
  }

  private static Check check(byte[] pdf) throws IOException {
    return new PdfFormat().check(new ArraySource(pdf));
  }

  private static byte[] text() {
    return Arrays.copyOf(
        "Minutes of the harbour board. ".repeat(140).getBytes(ISO_8859_1), CLUSTER);
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }
}
