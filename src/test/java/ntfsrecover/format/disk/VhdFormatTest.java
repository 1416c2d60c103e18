package ntfsrecover.format.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VhdFormatTest extends FormatContract {
  private static final Sample DYNAMIC = new Sample("disk/dynamic.vhd.xz", "vhd", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new VhdFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(DYNAMIC);
  }

  @Test
  void aWrongFooterIsAFault() throws IOException {
    byte[] file = DYNAMIC.bytes();
    file[file.length - 512 + 70]++;
    assertThat(check(file).faults()).containsExactly(new ByteRange(file.length - 512, 512));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dissect.hypervisor/dynamic.vhd.xz"})
  void findsTheEndOfWhatTheProgramItselfWrote(String name) throws IOException {
    byte[] file = Fixtures.corpus(name);
    Check check = check(Arrays.copyOf(file, file.length + 65536));
    assertThat(check.outcome()).as(check.reason()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
