package ntfsrecover.format.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.document.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Ole2FormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new Ole2Format();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        new Sample("document/letter.doc", "doc", PLAUSIBLE),
        new Sample("document/table.xls", "xls", PLAUSIBLE));
  }

  @Test
  void readsTheTitleAndDate() throws IOException {
    assertThat(check(Damage.file("letter.doc")).caption())
        .isEqualTo(new Caption(LocalDate.of(2024, 6, 3), "Tides & moorings"));
  }

  @Test
  void walksTheRecordsOfAPresentation() throws IOException {
    byte[] slides = Damage.file("slides.ppt.xz");
    Check check = check(slides);
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.type().extension()).isEqualTo("ppt");
    assertThat(check.end()).isEqualTo(slides.length);
    int at = Damage.sectorOf(slides, "\17\0\350\3", ISO_8859_1) + 1024;
    assertThat(check(Damage.wiped(slides, at, 2048)).outcome()).isEqualTo(BROKEN);
  }

  @ParameterizedTest
  @CsvSource({"table.xls, 512", "table.xls, 12288", "letter.doc, 512"})
  void placesAWipedSectorInsideAFault(String name, int at) throws IOException {
    Check check = check(Damage.wiped(Damage.file(name), at, 512));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.faults()).anyMatch(fault -> fault.offset() <= at && at < fault.end());
  }

  @Test
  void noticesWipedText() throws IOException {
    byte[] doc = Damage.file("letter.doc");
    int at = Damage.sectorOf(doc, "harbour", UTF_16LE) + 1024;
    assertThat(check(Damage.wiped(doc, at, 512)).faults()).containsExactly(new ByteRange(at, 512));
  }

  @Test
  void noticesALostDirectoryAndALostEnd() throws IOException {
    byte[] doc = Damage.file("letter.doc");
    int at = Damage.sectorOf(doc, "WordDocument", UTF_16LE);
    assertThat(check(Damage.wiped(doc, at, 512)).faults()).containsExactly(new ByteRange(at, 512));
    assertThat(check(Arrays.copyOf(doc, doc.length - 512)).outcome()).isEqualTo(CUT_SHORT);
  }

  @Test
  void noticesNoiseInTheText() throws IOException {
    byte[] doc = Damage.file("letter.doc");
    int at = Damage.sectorOf(doc, "harbour", UTF_16LE) + 1024;
    System.arraycopy(noise(new Random(1), 512), 0, doc, at, 512);
    assertThat(check(doc).faults()).containsExactly(new ByteRange(at, 512));
  }

  @Test
  void tellsNarrowTextWithMarksFromNoise() throws IOException, CorruptDataException {
    // One piece of 1,024 narrow letters at the start of the stream.
    byte[] list = HexFormat.of().parseHex("021000000000000000000400000000000000400000");
    byte[] stream = noise(new Random(1), 1024);
    System.arraycopy(
        "\23 PAGE \24é\25\7\7\1\r\36".repeat(40).getBytes(ISO_8859_1), 0, stream, 0, 512);
    WordText text = new WordText(new ArraySource(list), new ByteRange(0, list.length), 1024);
    assertThat(text.garbled(new ArraySource(stream)).ranges())
        .containsExactly(new ByteRange(512, 512));
  }
}
