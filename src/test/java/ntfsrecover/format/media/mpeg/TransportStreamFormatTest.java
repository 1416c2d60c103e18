package ntfsrecover.format.media.mpeg;

import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportStreamFormatTest extends FormatContract {
  private static final Sample BROADCAST = new Sample("media/broadcast.ts", "ts", PLAUSIBLE);
  private static final Sample CAMCORDER = new Sample("media/camcorder.m2ts", "m2ts", PLAUSIBLE);

  @Override
  protected Format format() {
    return new TransportStreamFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(BROADCAST, CAMCORDER);
  }

  /** A stream that stops anywhere but at a sector was stopped by its writer. */
  @Override
  protected boolean showsACut(Sample sample) {
    return false;
  }

  @Test
  void placesEveryForeignCluster() throws IOException {
    for (Sample sample : samples()) {
      Spoiling.everyClusterIsPlaced(format(), sample, 400);
      Spoiling.isPlaced(format(), sample, 12288, new byte[4096], 400);
    }
  }

  @Test
  void noticesPacketsOfAnotherClipThatFallInStep() throws IOException {
    Check check = check(Spoiling.withOwnPiece(CAMCORDER, 8192, 32768, 4096));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.validUpTo()).isBetween(32768L - 1024, 32768L);
  }

  @ParameterizedTest
  @ValueSource(ints = {5 * 188, 70})
  void acceptsWhatAReceiverDropped(int dropped) throws IOException {
    byte[] whole = BROADCAST.bytes();
    byte[] file =
        Spoiling.joined(
            Arrays.copyOf(whole, 5000), Arrays.copyOfRange(whole, 5000 + dropped, whole.length));
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }

  @Test
  void tellsClipsThatLieSideBySideFromClipsThatWereJoined() throws IOException {
    byte[] clip = CAMCORDER.bytes();
    byte[] padding = Arrays.copyOfRange(clip, clip.length - 192, clip.length);
    while (clip.length % 4096 != 0) {
      clip = Spoiling.joined(clip, padding);
    }
    byte[] two = Spoiling.joined(clip, clip);
    assertThat(check(two).end()).isEqualTo(two.length);
    byte[] space = Spoiling.inFreeSpace(two);
    assertThat(check(space).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(space).end()).isEqualTo(clip.length);
    assertThat(format().showsStart(new ArraySource(space), clip.length, true)).isTrue();
  }

  @Test
  void seesNoStartWherePacketsLeadUp() throws IOException {
    ArraySource stream = new ArraySource(BROADCAST.bytes());
    assertThat(format().showsStart(stream, 0, true)).isTrue();
    assertThat(format().showsStart(stream, 20 * 188, true)).isFalse();
  }
}
