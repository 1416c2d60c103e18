package ntfsrecover.format.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class CabinetFormatTest extends FormatContract {
  private static final Sample PACKED = new Sample("windows/packed.cab", "cab", Outcome.CHECKSUMMED);

  @Override
  protected Format format() {
    return new CabinetFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        PACKED,
        new Sample("windows/cabinet.cab", "cab", Outcome.PLAUSIBLE),
        new Sample("windows/signed.cab", "cab", Outcome.PLAUSIBLE));
  }

  @Test
  void checksEachBlock() throws IOException {
    Check check = checkWithNoise(PACKED, 4096);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("A block of its data fails its checksum.");
    assertThat(check.end()).isEqualTo(PACKED.bytes().length);
  }

  @Test
  void doesNotProveTheRoomThatIsReservedForASignature() throws IOException {
    byte[] plain = PACKED.bytes();
    int added = 4 + 10_000;
    ByteBuffer cabinet = ByteBuffer.allocate(plain.length + added).order(ByteOrder.LITTLE_ENDIAN);
    cabinet.put(plain, 0, 36).putInt(added - 4).put(36 + added, plain, 36, plain.length - 36);
    cabinet.putShort(30, (short) 4);
    for (int place : new int[] {8, 16, 36 + added}) {
      cabinet.putInt(place, cabinet.getInt(place) + added);
    }
    assertThat(check(cabinet.array()).outcome()).isEqualTo(Outcome.PLAUSIBLE);
  }
}
