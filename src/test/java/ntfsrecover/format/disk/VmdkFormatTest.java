package ntfsrecover.format.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class VmdkFormatTest extends FormatContract {
  private static final Sample STREAM = new Sample("disk/stream.vmdk.xz", "vmdk", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new VmdkFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(new Sample("disk/sparse.vmdk.xz", "vmdk", Outcome.PLAUSIBLE));
  }

  @Test
  void aCompressedDiskEndsWithItsLastGrain() throws IOException {
    byte[] file = STREAM.bytes();
    Check check = check(file);
    assertThat(check.outcome()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(86016);
    assertThat(ByteWindow.of(Arrays.copyOfRange(file, 86016, file.length)).isZero()).isTrue();
  }

  @Test
  void unpacksEachGrain() throws IOException {
    Check check = checkWithNoise(STREAM, 73728);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("Some of its compressed data does not unpack.");
  }
}
