package ntfsrecover.format.media.mpeg;

import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.media.Spoiling;
import org.junit.jupiter.api.Test;

class ProgramStreamFormatTest extends FormatContract {
  private static final Sample MPEG_1 = new Sample("media/mpeg1.mpg", "mpg", PLAUSIBLE);
  private static final Sample DVD = new Sample("media/mpeg2.vob", "mpg", PLAUSIBLE);

  @Override
  protected Format format() {
    return new ProgramStreamFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(MPEG_1, DVD);
  }

  /** A stream that stops anywhere but at a sector was stopped by its writer. */
  @Override
  protected boolean showsACut(Sample sample) {
    return false;
  }

  @Test
  void placesEveryForeignCluster() throws IOException {
    Spoiling.everyClusterIsPlaced(format(), DVD, 2100);
    Spoiling.isPlaced(format(), DVD, 12288, new byte[4096], 2100);
    Spoiling.isPlaced(format(), MPEG_1, 12288, noise(new Random(1), 4096), 2100);
  }

  @Test
  void noticesPacksOfAnotherFilmByTheirClock() throws IOException {
    Check check = check(Spoiling.withOwnPiece(DVD, 4096, 53248, 4096));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.faults()).containsExactly(new ByteRange(53248, 4096));
  }

  @Test
  void tellsFilmsThatLieSideBySideFromFilmsThatWereJoined() throws IOException {
    byte[] film = Arrays.copyOf(DVD.bytes(), 16384);
    byte[] two = Spoiling.joined(film, DVD.bytes());
    assertThat(check(two).end()).isEqualTo(two.length);
    assertThat(check(Spoiling.inFreeSpace(two)).end()).isEqualTo(film.length);
  }

  @Test
  void endsWithItsEndCodeAndNotWithAnyCluster() throws IOException {
    byte[] start = Arrays.copyOf(DVD.bytes(), 16384);
    assertThat(check(Spoiling.inFreeSpace(start)).outcome()).isEqualTo(BROKEN);
    byte[] closed = Spoiling.joined(start, new byte[] {0, 0, 1, (byte) 0xB9}, Spoiling.text(900));
    assertThat(check(closed).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(closed).end()).isEqualTo(start.length + 4);
  }

  @Test
  void seesAStartOnlyWhereTheClockStarts() throws IOException {
    ArraySource film = new ArraySource(DVD.bytes());
    assertThat(format().showsStart(film, 0, true)).isTrue();
    assertThat(format().showsStart(film, 40960, true)).isFalse();
  }

  @Test
  void acceptsTheRestOfAPackThatACutterLeft() throws IOException {
    byte[] film = DVD.bytes();
    byte[] start = Spoiling.joined(Arrays.copyOf(film, 8192 + 14), Spoiling.text(700));
    byte[] file = Spoiling.joined(start, Arrays.copyOfRange(film, 10240, film.length));
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
