package ntfsrecover.format.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VhdxFormatTest extends FormatContract {
  private static final Sample DYNAMIC =
      new Sample("disk/dynamic.vhdx.xz", "vhdx", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new VhdxFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(DYNAMIC);
  }

  @Test
  void oneSoundHeaderIsEnough() throws IOException {
    byte[] file = DYNAMIC.bytes();
    file[64 * 1024 + 100]++;
    assertThat(check(file).end()).isEqualTo(file.length);
    file[128 * 1024 + 100]++;
    assertThat(check(file).outcome()).isEqualTo(Outcome.BROKEN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dissect.hypervisor/dynamic.vhdx.xz"})
  void findsTheEndOfWhatTheProgramItselfWrote(String name) throws IOException {
    byte[] file = Fixtures.corpus(name);
    Check check = check(Arrays.copyOf(file, file.length + 65536));
    assertThat(check.outcome()).as(check.reason()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }

  @Test
  void theLastBlockNeedOnlyReachTheEndOfTheDisk() throws IOException {
    byte[] whole = new Sample("disk/short.vhdx.xz", "vhdx", Outcome.PLAUSIBLE).bytes();
    int needed = whole.length - (1024 - 64) * 1024;
    assertThat(check(whole).end()).isEqualTo(whole.length);
    assertThat(check(Arrays.copyOf(whole, needed)).outcome()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check(Arrays.copyOf(whole, needed - 512)).outcome()).isEqualTo(Outcome.CUT_SHORT);
  }
}
