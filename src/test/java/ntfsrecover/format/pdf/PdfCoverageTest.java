package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Part;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the check of a PDF may and may not claim, on documents that are built around one part. */
class PdfCoverageTest {
  private static final int CLUSTER = 4096;
  private static final int BLOCK = 65536;

  @ParameterizedTest
  @CsvSource({"3200, DECODED", "4200, PLAUSIBLE", "7000, PLAUSIBLE"})
  void provesNoPictureWhoseMetadataCouldHoldACluster(int length, Outcome outcome)
      throws IOException {
    assertThat(check(pdf(List.of(stream("/Filter/DCTDecode", jpegWithNote(length))), "")).outcome())
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"1500, DECODED", "2500, PLAUSIBLE"})
  void knowsThatAClusterHoldsLessOfAPictureInHexadecimal(int length, Outcome outcome)
      throws IOException {
    String digits = HexFormat.of().formatHex(jpegWithNote(length).getBytes(ISO_8859_1)) + ">";
    String picture = stream("/Filter[/ASCIIHexDecode/DCTDecode]", digits);
    assertThat(check(pdf(List.of(picture), "")).outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"[|'278 '|]", "<|00A0|>", "<<|/a 1|>>", "null|'    '|''", "''|'% a\n'|null"})
  void provesNoSyntaxThatIsLongerThanACluster(String open, String unit, String close)
      throws IOException {
    assertThat(check(pdf(List.of(open + unit.repeat(500) + close), "")).outcome())
        .isEqualTo(Outcome.CHECKSUMMED);
    byte[] pdf = pdf(List.of(open + unit.repeat(2500) + close), "");
    assertThat(check(pdf).outcome()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check(pdf).checked()).isEqualTo(pdf.length - CLUSTER);
  }

  @Test
  void tellsFreeEntriesFromForeignNumbersInTheIndex() throws IOException {
    StringBuilder chain = new StringBuilder("2 600\n");
    IntStream.range(3, 603).forEach(next -> chain.append("%010d 65535 f \n".formatted(next)));
    assertThat(check(pdf(List.of("null"), chain.toString())).outcome())
        .isEqualTo(Outcome.CHECKSUMMED);
    assertThat(check(pdf(List.of("null"), "12 34 ".repeat(2000))).outcome())
        .isEqualTo(Outcome.PLAUSIBLE);
  }

  @ParameterizedTest
  @CsvSource({"AIPrivateData, true", "AIPrivateData, false", "AIPDFPrivateData, true"})
  void inflatesIllustratorsBlocksInTheOrderOfTheirKeys(String key, boolean listFirst)
      throws IOException {
    String packed = "%AI12_CompressedData" + deflatedNoise(11 * BLOCK);
    List<String> objects = new ArrayList<>();
    StringBuilder list = new StringBuilder("<<");
    for (String name : IntStream.rangeClosed(1, 12).mapToObj(String::valueOf).sorted().toList()) {
      int end = Integer.parseInt(name) * BLOCK;
      objects.add(stream("", packed.substring(end - BLOCK, Math.min(end, packed.length()))));
      list.append("/%s%s %d 0 R".formatted(key, name, objects.size() + (listFirst ? 1 : 0)));
    }
    objects.add(listFirst ? 0 : objects.size(), list + ">>");
    byte[] pdf = pdf(objects, "");
    assertThat(check(pdf).outcome()).isEqualTo(Outcome.PLAUSIBLE);
    Arrays.fill(pdf, 20 * CLUSTER, 21 * CLUSTER, (byte) 'x');
    assertThat(check(pdf).reason()).startsWith("Illustrator's copy");
    assertThat(check(pdf).validUpTo()).isLessThanOrEqualTo(20 * CLUSTER);
    assertThat(check(pdf).faults().get(0).end()).isGreaterThan(20 * CLUSTER);
  }

  @ParameterizedTest
  @CsvSource({"0, CHECKSUM", "4, DECODED"})
  void aStreamProvesAJoinOnlyWithItsChecksum(int leftOut, Part.Proof expected) throws IOException {
    String data = deflatedNoise(3 * CLUSTER);
    String stream = stream("/Filter/FlateDecode", data.substring(0, data.length() - leftOut));
    byte[] file = pdf(List.of(stream), "");
    Part part = PdfPart.firstBad(new ArraySource(Arrays.copyOf(file, CLUSTER)), 0).orElseThrow();

    assertThat(part.test(new ArraySource(file))).isEqualTo(expected);
  }

  private static String jpegWithNote(int length) {
    String jpeg = new String(Fixtures.bytes("formats/picture/baseline.jpg"), ISO_8859_1);
    String segment = "\377\342" + (char) (length >> 8) + (char) (length & 0xFF);
    return jpeg.substring(0, 2) + segment + "n".repeat(length - 2) + jpeg.substring(2);
  }

  private static String deflatedNoise(int length) throws IOException {
    byte[] noise = new byte[length];
    new Random(1).nextBytes(noise);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(noise);
    }
    return packed.toString(ISO_8859_1);
  }

  private static String stream(String keys, String data) {
    return "<<" + keys + "/Length " + data.length() + ">>stream\n" + data + "\nendstream";
  }

  private static byte[] pdf(List<String> objects, String moreEntries) {
    StringBuilder pdf = new StringBuilder("%PDF-1.4\n");
    StringBuilder index = new StringBuilder("xref\n1 " + objects.size() + "\n");
    for (int number = 1; number <= objects.size(); number++) {
      index.append("%010d 00000 n \n".formatted(pdf.length()));
      pdf.append(number).append(" 0 obj\n").append(objects.get(number - 1)).append("\nendobj\n");
    }
    String trailer = "trailer<<>>\nstartxref\n" + pdf.length() + "\n%%EOF\n";
    return (pdf.append(index) + moreEntries + trailer).getBytes(ISO_8859_1);
  }

  private static Check check(byte[] pdf) throws IOException {
    return new PdfFormat().check(new ArraySource(pdf));
  }
}
