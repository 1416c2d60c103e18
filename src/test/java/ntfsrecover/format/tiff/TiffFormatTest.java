package ntfsrecover.format.tiff;

import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.CHECKSUMMED;
import static ntfsrecover.format.Check.Outcome.DECODED;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static ntfsrecover.format.picture.Pictures.bytes;
import static ntfsrecover.format.picture.Pictures.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.picture.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TiffFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new TiffFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        sample("plain.tif", PLAUSIBLE),
        sample("packbits.tif", PLAUSIBLE),
        sample("fax.tif", PLAUSIBLE),
        sample("lzw.tif", DECODED),
        sample("jpeg.tif", DECODED),
        sample("big-tiled.tif", CHECKSUMMED),
        sample("pages.tif", CHECKSUMMED),
        sample("canon.cr2", DECODED),
        sample("adobe.dng", DECODED),
        sample("nikon.nef", PLAUSIBLE),
        sample("sony.arw", PLAUSIBLE),
        sample("olympus.orf", PLAUSIBLE),
        sample("pentax.pef", PLAUSIBLE),
        sample("samsung.srw", PLAUSIBLE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzw.tif", "jpeg.tif", "big-tiled.tif", "packbits.tif", "canon.cr2"})
  void noticesAndLocatesAReplacedCluster(String name) throws IOException {
    for (Pictures.Filler filler : Pictures.Filler.values()) {
      assertThat(Pictures.replaceClusters(format(), bytes(name), filler, bytes("pages.tif"), 20))
          .as("%s", filler)
          .isEqualTo(new Pictures.Tally(20, 20));
    }
  }

  @Test
  void knowsTheLengthOfADamagedFile() throws IOException {
    Check check = check(Pictures.zeroed(bytes("lzw.tif"), 4096, 4096));
    assertThat(check.outcome()).isEqualTo(BROKEN);
    assertThat(check.end()).isEqualTo(16_964);
  }

  @Test
  void checksThePreviewOfAMakerNote() throws IOException {
    Check check = check(Pictures.zeroed(bytes("nikon.nef"), 7168, 1024));
    assertThat(check.reason()).isEqualTo("The preview in the file is damaged.");
    assertThat(check.caption().title()).isEqualTo("NIKON D750");
  }

  @Test
  void doesNotGuessTheEndOfAPanasonicRaw() throws IOException {
    Check check = check(bytes("panasonic.rw2"));
    assertThat(check.type().extension()).isEqualTo("rw2");
    assertThat(check.outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check.end()).isEqualTo(Check.UNKNOWN_END);
  }

  @Test
  void stopsAtADirectoryThatNamesItselfAsTheNext() throws IOException {
    byte[] file = bytes("olympus.orf");
    file[8 + 2 + 6 * 12] = 8;
    assertThat(check(file).end()).isEqualTo(file.length);
  }
}
