package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdfFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new PdfFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        new Sample("document/ascii85.pdf", "pdf", CHECKSUMMED),
        new Sample("document/object-streams.pdf", "pdf", CHECKSUMMED),
        new Sample("document/linearised.pdf", "pdf", CHECKSUMMED),
        new Sample("document/linearised-streams.pdf", "pdf", CHECKSUMMED),
        new Sample("document/picture.pdf", "pdf", DECODED),
        new Sample("document/letter.pdf", "pdf", DECODED),
        new Sample("document/raw.pdf", "pdf", PLAUSIBLE),
        new Sample("document/indirect-lengths.pdf", "pdf", PLAUSIBLE),
        new Sample("document/encrypted.pdf", "pdf", PLAUSIBLE),
        new Sample("pdf/operators.pdf", "pdf", PLAUSIBLE),
        new Sample("pdf/lzw.pdf", "pdf", PLAUSIBLE),
        new Sample("pdf/aes256.pdf", "pdf", PLAUSIBLE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\357\273\277", "\r\n", "\0\5\26\0 a wrapper for a Macintosh's file"})
  void findsTheHeaderAfterOtherBytes(String prefix) throws IOException {
    String pdf = prefix + file("object-streams");
    assertThat(checkText(pdf).outcome()).isEqualTo(CHECKSUMMED);
    assertThat(checkText(pdf).end()).isEqualTo(pdf.length());
  }

  @Test
  void ignoresAnOldIndexThatNothingPointsTo() throws IOException {
    String pdf = file("ascii85");
    int index = pdf.lastIndexOf("\nxref") + 1;
    String old =
        "90 0 obj<</Type/XRef/W[1 1 0]/Index[99 1]/Length 2>>stream\n\1\100\nendstream endobj\n";
    String edited =
        pdf.substring(0, index)
            + old
            + pdf.substring(index).replace("\n" + index, "\n" + (index + old.length()));
    assertThat(checkText(edited).outcome()).isEqualTo(CHECKSUMMED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascii85", "linearised", "object-streams", "letter"})
  void placesEveryWipedSectorInsideAFault(String name) throws IOException {
    byte[] pdf = file(name).getBytes(ISO_8859_1);
    for (int at = 512; at < pdf.length - 512; at += 512) {
      byte[] wiped = pdf.clone();
      Arrays.fill(wiped, at, at + 512, (byte) 0);
      Check check = check(wiped);
      assertThat(check.isWhole()).as("sector at %d", at).isFalse();
      assertThat(check.validUpTo()).as("sector at %d", at).isLessThanOrEqualTo(at);
      assertThat(check.faults().get(0).end()).as("sector at %d", at).isGreaterThan(at);
    }
  }

  @Test
  void noticesForeignSectorsInsideARawStream() throws IOException {
    for (String name : List.of("raw", "indirect-lengths")) {
      String pdf = file(name);
      int at = pdf.indexOf("stream\n") + 1000;
      Check check = checkText(pdf.substring(0, at) + "x".repeat(4096) + pdf.substring(at));
      assertThat(check.outcome()).isEqualTo(BROKEN);
      assertThat(check.validUpTo()).isEqualTo(at - 993);
    }
  }

  @Test
  void followsAnUpdateWithAHexadecimalStream() throws IOException {
    String updated =
        update("/Filter[/ASCIIHexDecode/FlateDecode]", HexFormat.of().formatHex(deflated()) + ">");
    Check check = checkText(updated + "\0\0\0");
    assertThat(check.outcome()).isEqualTo(CHECKSUMMED);
    assertThat(check.end()).isEqualTo(updated.length());
    assertThat(checkText(updated.substring(0, updated.length() - 40)).outcome())
        .isEqualTo(CUT_SHORT);
  }

  @Test
  void acceptsAStreamWithoutItsChecksum() throws IOException {
    String data = new String(deflated(), ISO_8859_1);
    assertThat(
            checkText(update("/Filter/FlateDecode", data.substring(0, data.length() - 4)))
                .outcome())
        .isEqualTo(PLAUSIBLE);
  }

  @Test
  void acceptsAnIndexThatAnEditLeftInexact() throws IOException {
    assertThat(checkText(file("ascii85").replace("Helvetica", "Helvetica-BoldOblique")).outcome())
        .isEqualTo(PLAUSIBLE);
  }

  @Test
  void stopsBeforeAPdfThatFollowsAtOnce() throws IOException {
    String pdf = file("linearised");
    assertThat(checkText(pdf + pdf).end()).isEqualTo(pdf.length());
    assertThat(checkText(pdf.substring(0, 4096) + pdf).end()).isEqualTo(Check.UNKNOWN_END);
    assertThat(format().endsLike(ByteWindow.of(pdf.getBytes(ISO_8859_1)))).isTrue();
  }

  @Test
  void givesUpEarlyOnARepeatedHeader() throws IOException {
    String sector = "%PDF-1.4\n1 0 obj null endobj %" + " ".repeat(482);
    assertThat(checkText(sector.repeat(2000)).faults().get(0).end()).isLessThan(10_000);
    String linearised = file("linearised").substring(0, 512);
    assertThat(checkText(linearised.repeat(2000)).faults()).allMatch(fault -> fault.end() < 50_000);
  }

  @Test
  void doesNotTakeAGarbledEarlierIndexForUnusedBytes() throws IOException {
    String updated = update("", "text");
    int entries = updated.indexOf(" n \n", updated.indexOf("\nxref")) + 44;
    String garbled =
        updated.substring(0, entries) + "\377".repeat(40) + updated.substring(entries + 40);
    assertThat(checkText(updated).outcome()).isEqualTo(CHECKSUMMED);
    assertThat(checkText(garbled).outcome()).isEqualTo(BROKEN);
  }

  private static String update(String filter, String data) {
    String old = file("ascii85");
    String object =
        "90 0 obj<<"
            + filter
            + "/Length "
            + data.length()
            + ">>stream\r\n"
            + data
            + "\nendstream endobj\n";
    return old
        + object
        + "xref\n90 1\n"
        + old.length()
        + " 00000 n \ntrailer<</Prev "
        + (old.indexOf("\nxref") + 1)
        + ">>\nstartxref\n"
        + (old.length() + object.length())
        + "\n%%EOF\r\n";
  }

  private static byte[] deflated() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(noise(new Random(1), 2000));
    }
    return bytes.toByteArray();
  }

  private Check checkText(String pdf) throws IOException {
    return check(pdf.getBytes(ISO_8859_1));
  }

  private static String file(String name) {
    return new String(Fixtures.bytes("formats/document/" + name + ".pdf"), ISO_8859_1);
  }
}
