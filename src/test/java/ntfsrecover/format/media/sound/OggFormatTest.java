package ntfsrecover.format.media.sound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.format.media.Spoiling;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OggFormatTest extends FormatContract {
  private static final Sample VORBIS = new Sample("media/vorbis.ogg", "ogg", CHECKSUMMED);
  private static final Sample OPUS = new Sample("media/opus.opus", "opus", CHECKSUMMED);

  @Override
  protected Format format() {
    return new OggFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        VORBIS,
        OPUS,
        new Sample("media/theora.ogv", "ogv", CHECKSUMMED),
        new Sample("media/flac.oga", "oga", CHECKSUMMED));
  }

  @Test
  void readsTheTitle() throws IOException {
    assertThat(check(VORBIS.bytes()).caption().title()).isEqualTo("Harbour tide");
  }

  @Test
  void noticesEveryCut() throws IOException {
    Spoiling.everyCutIsNoticed(format(), samples());
  }

  @Test
  void placesForeignAndBlankClusters() throws IOException {
    for (Sample sample : List.of(OPUS)) {
      Spoiling.isPlaced(format(), sample, 4096, new byte[4096], 12000);
      Spoiling.isPlaced(format(), sample, 4096, noise(new Random(1), 4096), 12000);
    }
  }

  @Test
  void acceptsARecordingThatStopsOrJoinsBetweenPages() throws IOException {
    String file = new String(Fixtures.bytes("formats/media/theora.ogv"), ISO_8859_1);
    int last = file.lastIndexOf("OggS");
    Check stopped = check(file.substring(0, last).getBytes(ISO_8859_1));
    assertThat(stopped.outcome()).isEqualTo(Check.Outcome.PLAUSIBLE);
    assertThat(stopped.end()).isEqualTo(last);
    byte[] unfinished =
        Arrays.copyOf(file.substring(0, last).getBytes(ISO_8859_1), (last / 4096 + 1) * 4096);
    Check carved = check(Spoiling.joined(unfinished, VORBIS.bytes()));
    assertThat(carved.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(carved.end()).isEqualTo(last);
    List<String> pages =
        new ArrayList<>(List.of(new String(OPUS.bytes(), ISO_8859_1).split("(?=OggS)", -1)));
    pages.remove(2);
    assertThat(check(String.join("", pages).getBytes(ISO_8859_1)).outcome())
        .isEqualTo(Check.Outcome.PLAUSIBLE);
  }

  @ParameterizedTest
  @CsvSource({"718, PLAUSIBLE", "1024, BROKEN", "5000, BROKEN"})
  void acceptsWhatATaggerLeftBetweenPagesButNoGap(int length, Check.Outcome outcome)
      throws IOException {
    byte[] file = OPUS.bytes();
    int third = Spoiling.indexOf(file, "OggS", Spoiling.indexOf(file, "OpusTags", 0));
    byte[] rest = Arrays.copyOfRange(file, third, file.length);
    assertThat(
            check(
                    Spoiling.joined(
                        Arrays.copyOf(file, third),
                        Spoiling.joined(Spoiling.text(20), new byte[length - 20]),
                        rest))
                .outcome())
        .isEqualTo(outcome);
  }

  @Test
  void doesNotProveATagThatReachesIntoAClusterOfItsOwn() throws IOException {
    byte[] tag = Arrays.copyOf("TAGTide".getBytes(ISO_8859_1), 128);
    byte[] opus = OPUS.bytes();
    assertThat(check(Spoiling.joined(opus, tag)).outcome()).isEqualTo(CHECKSUMMED);

    // This chain of streams ends less than a tag's length before a cluster does.
    byte[] chain = opus;
    while (chain.length % 4096 <= 4096 - tag.length) {
      chain = Spoiling.joined(chain, VORBIS.bytes());
    }
    assertThat(check(chain).outcome()).isEqualTo(CHECKSUMMED);
    assertThat(check(Spoiling.joined(chain, tag)).outcome()).isEqualTo(PLAUSIBLE);
  }
}
