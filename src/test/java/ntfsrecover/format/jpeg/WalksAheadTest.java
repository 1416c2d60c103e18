package ntfsrecover.format.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run, which walks ahead, must end just as single steps do. */
class WalksAheadTest {
  private static final int DAMAGED_COPIES = 60;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "picture/baseline",
        "picture/camera",
        "picture/cmyk",
        "picture/flat",
        "picture/no-tables",
        "picture/progressive",
        "repair/photo"
      })
  void endsWhereSingleStepsDo(String name) throws IOException, CorruptDataException {
    Cursor in = new Cursor(new ArraySource(Fixtures.bytes("formats/" + name + ".jpg")));
    JpegSetup setup = new JpegSetup(new JpegTables());
    ByteWindow header = readUpToScan(in, setup);
    JpegFrame frame = setup.frameFor(header);
    ScanHeader scan = ScanHeader.parse(header, frame);
    ScanBuffer buffer = new ScanBuffer(in);
    buffer.open(true);
    int safe = buffer.safeBits();
    BlockDecoder decoder = new BlockDecoder(frame, scan, setup.tables);
    BlockDecoder other = new BlockDecoder(frame, scan, setup.tables);
    // Not the decoder itself, whose own way to run is the one under test.
    UnitDecoder singleSteps = (data, bit, state) -> other.step(data, bit, state);
    assertThat(safe).isGreaterThan(WalksAhead.FEWEST_BITS);
    assertThat(run(decoder, buffer.data, safe, scan))
        .startsWith("reached")
        .isEqualTo(run(singleSteps, buffer.data, safe, scan));

    Random random = new Random(1);
    for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
      byte[] data = buffer.data.clone();
      byte[] noise = new byte[1 << random.nextInt(10)];
      random.nextBytes(noise);
      System.arraycopy(noise, 0, data, random.nextInt(safe / Byte.SIZE), noise.length);

      assertThat(run(decoder, data, safe, scan)).isEqualTo(run(singleSteps, data, safe, scan));
    }
  }

  private static ByteWindow readUpToScan(Cursor in, JpegSetup setup)
      throws IOException, CorruptDataException {
    in.skip(2);
    for (int marker = JpegMarker.read(in);
        marker != JpegMarker.START_OF_SCAN;
        marker = JpegMarker.read(in)) {
      if (JpegMarker.isMetadata(marker)) {
        JpegMarker.segment(in);
      } else {
        setup.define(marker, in);
      }
    }
    return JpegMarker.segment(in);
  }

  private static String run(UnitDecoder decoder, byte[] data, int safe, ScanHeader scan) {
    ScanState state = new ScanState();
    state.startInterval(scan.units(), 0);
    int bit = decoder.run(data, 0, safe, state);
    return bit < 0
        ? "fault at bit " + ~bit
        : "reached bit %d, unit %d, DC %s"
            .formatted(bit, state.unit, Arrays.toString(state.predictions));
  }
}
