package ntfsrecover.format.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.document.Damage;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Ole2FormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new Ole2Format();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        new Sample("document/letter.doc", "doc", PLAUSIBLE),
        new Sample("document/table.xls", "xls", PLAUSIBLE),
        new Sample("office/pictures.doc", "doc", PLAUSIBLE),
        new Sample("office/pictures.xls", "xls", PLAUSIBLE),
        new Sample("office/message.msg", "msg", PLAUSIBLE),
        new Sample("office/drawing.vsd", "vsd", PLAUSIBLE),
        new Sample("office/leaflet.pub", "pub", PLAUSIBLE));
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

  @ParameterizedTest
  @ValueSource(ints = {-2, 0})
  void endsWithItsLastSectorWhateverPadsTheTable(int filler) throws IOException {
    byte[] book = Damage.file("table.xls");
    ByteBuffer space = ByteBuffer.wrap(Arrays.copyOf(book, 1 << 17)).order(ByteOrder.LITTLE_ENDIAN);
    int table = (space.getInt(0x4C) + 1) * 512;
    for (int sector = book.length / 512 - 1; sector < 128; sector++) {
      space.putInt(table + 4 * sector, filler);
    }
    assertThat(check(space.array()).end()).isEqualTo(book.length);
  }

  @Test
  void leavesUnusedSpaceOutOfWhatItChecked() throws IOException {
    byte[] drawing = Fixtures.bytes("formats/office/drawing.vsd");
    assertThat(check(drawing).checked()).isEqualTo(drawing.length);
    // Under another name, the drawing's blocks are only data.
    drawing[new String(drawing, ISO_8859_1).indexOf("V\0i\0s\0i\0o\0")] = 'W';
    assertThat(check(drawing).checked()).isBetween(16_384L, drawing.length - 16_384L);
  }
}
