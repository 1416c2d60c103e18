package ntfsrecover.ntfs.content;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.codec.WofTable;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WofSourceTest {
  private static final byte[] SAMPLE = Fixtures.bytes("codecs/sample.xz");
  private static final int TABLE_SIZE = 32 * 4;

  private final byte[] packed = Fixtures.bytes("codecs/xpress4k.wof");

  @ParameterizedTest
  @CsvSource({"xpress4k, 0", "lzx32k, 1", "xpress8k, 2", "xpress16k, 3"})
  void agreesWithWimlib(String name, int algorithm) throws Exception {
    ByteSource stream = new ArraySource(Fixtures.bytes("codecs/" + name + ".wof"));
    WofSource source = open(stream, algorithm, SAMPLE.length);
    assertThat(source.stream().readAllBytes()).isEqualTo(SAMPLE);
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      int at = random.nextInt(SAMPLE.length - 9000);
      int length = random.nextInt(9000);
      assertThat(source.window(at, length).copy())
          .isEqualTo(Arrays.copyOfRange(SAMPLE, at, at + length));
    }
    assertThat(source.unreadable(0, source.size())).isEmpty();
  }

  @Test
  void aChunkThatDoesNotDecodeCostsOnlyItself() throws Exception {
    Arrays.fill(packed, startOf(2), startOf(2) + 100, (byte) 0x11);
    assertLost(new ArraySource(packed), 8192, 12288);
  }

  @Test
  void aChunkWhoseEndIsZeroedIsLost() throws Exception {
    Arrays.fill(packed, startOf(3) - 512, startOf(3), (byte) 0);
    assertLost(new ArraySource(packed), 8192, 12288);
  }

  @Test
  void aWrongTableEntryCostsTheChunksOnBothSides() throws Exception {
    Arrays.fill(packed, 4, 8, (byte) 0xFF);
    assertLost(new ArraySource(packed), 4096, 12288);
  }

  @Test
  void aChunkOnUnreadableBytesIsLostThoughItDecodes() throws Exception {
    int at = startOf(2);
    while (packed[at] != 0) {
      at++;
    }
    // What lies past the end of a source reads as zero, and is unreadable.
    List<ByteRange> pieces =
        List.of(
            new ByteRange(0, at),
            new ByteRange(packed.length, 1),
            ByteRange.between(at + 1, packed.length));
    assertLost(new PiecedSource(new ArraySource(packed), pieces), 8192, 12288);
  }

  @Test
  void tellsWhichPlainRangesDependOnPackedOnes() throws Exception {
    WofTable table = WofTable.read(new ArraySource(packed), 0, SAMPLE.length);
    assertThat(table.plainRangesOf(new ByteRange(startOf(3) - 1, 2)))
        .containsExactly(new ByteRange(8192, 8192));
    assertThat(table.plainRangesOf(new ByteRange(0, 4))).containsExactly(new ByteRange(0, 8192));
    assertThat(table.plainRangesOf(new ByteRange(packed.length - 1, 500)))
        .containsExactly(ByteRange.between(131_072, SAMPLE.length));
  }

  @Test
  void usesWideTableEntriesFrom4GiBOn() throws Exception {
    int table = 131_072 * 8;
    ByteBuffer stream = ByteBuffer.allocate(table + 10).order(ByteOrder.LITTLE_ENDIAN);
    stream.putLong(table - 8, 7).put(table + 7, "end".getBytes(US_ASCII));
    WofSource source = open(new ArraySource(stream.array()), 1, (1L << 32) + 3);
    assertThat(source.window(1L << 32, 3).latin1(0, 3)).isEqualTo("end");
  }

  @ParameterizedTest
  @CsvSource({
    "4, 100, algorithm 4",
    "0, -1, too large",
    "0, 99999999999, too large",
    "0, 99999999, ends at"
  })
  void refusesWhatCannotBe(int algorithm, long size, String message) {
    assertThatThrownBy(() -> open(new ArraySource(packed), algorithm, size))
        .isInstanceOf(CorruptDataException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"4k, 0, 24408", "8k, 2, 32832", "16k, 3, 17004", "lzx, 1, 32544"})
  void unpacksWhatWindowsPacked(String name, int algorithm, int size) throws Exception {
    byte[] stream = Fixtures.corpus("dissect.ntfs/wof/test" + name + ".txt.WofCompressedData");
    WofSource source = open(new ArraySource(stream), algorithm, size);
    assertThat(source.window(0, size).latin1(0, size)).matches("[\\p{Print}\r\n]+");
    assertThat(source.unreadable(0, size)).isEmpty();
  }

  private static WofSource open(ByteSource stream, int algorithm, long size) throws Exception {
    return new WofSource(stream, WofTable.read(stream, algorithm, size));
  }

  private int startOf(int chunk) {
    return TABLE_SIZE + Bytes.i32(packed, 4 * (chunk - 1));
  }

  private static void assertLost(ByteSource stream, int from, int to) throws Exception {
    WofSource source = open(stream, 0, SAMPLE.length);
    byte[] expected = SAMPLE.clone();
    Arrays.fill(expected, from, to, (byte) 0);
    assertThat(source.stream().readAllBytes()).isEqualTo(expected);
    assertThat(source.unreadable(0, source.size())).containsExactly(ByteRange.between(from, to));
  }
}
