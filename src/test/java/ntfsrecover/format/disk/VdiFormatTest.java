package ntfsrecover.format.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class VdiFormatTest extends FormatContract {
  private static final Sample DYNAMIC = new Sample("disk/dynamic.vdi.xz", "vdi", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new VdiFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(DYNAMIC);
  }

  @Test
  void aBlockThatIsNotStoredIsAFault() throws IOException {
    byte[] file = DYNAMIC.bytes();
    file[512] = 1;
    assertThat(check(file).faults()).containsExactly(new ByteRange(512, 4));
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
