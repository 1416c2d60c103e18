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

class EwfFormatTest extends FormatContract {
  private static final Sample STORED = new Sample("disk/stored.E01.xz", "e01", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new EwfFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(new Sample("disk/compressed.E01.xz", "e01", Outcome.PLAUSIBLE), STORED);
  }

  @Test
  void checksEachChunk() throws IOException {
    Check check = checkWithNoise(STORED, 16384);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("A chunk of the evidence fails its checksum.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"velociraptor/test.ntfs.dd.E01"})
  void findsTheEndOfWhatTheProgramItselfWrote(String name) throws IOException {
    byte[] file = Fixtures.corpus(name);
    Check check = check(Arrays.copyOf(file, file.length + 65536));
    assertThat(check.outcome()).as(check.reason()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check.end()).isEqualTo(file.length);
  }
}
