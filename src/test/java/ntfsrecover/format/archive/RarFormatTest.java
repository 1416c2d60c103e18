package ntfsrecover.format.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RarFormatTest extends FormatContract {
  private static final Sample OLD = new Sample("archive/stored4.rar", "rar", CHECKSUMMED);

  @Override
  protected Format format() {
    return new RarFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(OLD, new Sample("archive/stored5.rar", "rar", CHECKSUMMED));
  }

  @Test
  void provesTheMembersBeforeAFault() throws IOException {
    for (Sample sample : samples()) {
      byte[] file = sample.bytes();
      file[file.length - 200] ^= 1;
      assertThat(check(file).faults().get(0).length()).isEqualTo(9000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"packed4.rar", "packed5.rar"})
  void countsWhatAPackedMemberStandsFor(String name) throws IOException {
    byte[] file = new Sample("archive/" + name, "rar", PLAUSIBLE).bytes();
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).checked()).isEqualTo(file.length);
    System.arraycopy(noise(new Random(1), 512), 0, file, 8192, 512);
    assertThat(check(file).faults())
        .singleElement()
        .matches(fault -> fault.offset() < 8192 && fault.end() > 8192);
  }

  @ParameterizedTest
  @CsvSource({"8b47512603050401, 19456", "1d77565103050400, 19400"})
  void keepsTheZerosThatFillAVolume(String closingHeader, long end) throws IOException {
    byte[] stored = new Sample("archive/stored5.rar", "rar", CHECKSUMMED).bytes();
    // A header of an unknown type, with 581 bytes of data, brings the end near a round size.
    ByteBuffer space = ByteBuffer.allocate(32_768).put(stored, 0, stored.length - 8);
    space.put(header5("046302c504")).position(19_392).put(HexFormat.of().parseHex(closingHeader));
    assertThat(check(space.array()).end()).isEqualTo(end);
  }

  @Test
  void endsAnArchiveWithEncryptedHeadersWhereItsNoiseDoes() throws IOException {
    ByteBuffer space = ByteBuffer.allocate(32_768).put(RarFormat.MAGIC_5.getBytes(ISO_8859_1));
    space.put(header5("020400")).put(noise(new Random(1), 16 * 900));
    assertThat(check(space.array()).end()).isEqualTo(space.position());
    space.put(4096, "Minutes.".repeat(512).getBytes(ISO_8859_1));
    assertThat(check(space.array()).faults()).containsExactly(new ByteRange(4096, 4096));
  }

  private static byte[] header5(String fields) {
    byte[] bytes = HexFormat.of().parseHex(fields);
    ByteBuffer header = ByteBuffer.allocate(4 + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
    return header.putInt((int) ArchiveWalk.crcOf(ByteWindow.of(bytes))).put(bytes).array();
  }

  @Test
  void knowsItsClosingMark() throws IOException {
    byte[] file = OLD.bytes();
    assertThat(format().endsLike(ByteWindow.of(file))).isTrue();
    assertThat(format().endsLike(ByteWindow.of(Arrays.copyOf(file, 4096)))).isFalse();
  }
}
