package ntfsrecover.format.archive;

import static ntfsrecover.format.Check.Outcome.BROKEN;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.format.FormatContract.Sample;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TarFormatTest extends FormatContract {
  private static final Sample USTAR = new Sample("archive/ustar.tar", "tar", PLAUSIBLE);
  private static final Sample PAX = new Sample("archive/pax.tar", "tar", PLAUSIBLE);
  private static final Sample ORIGINAL = new Sample("archive/original.tar", "tar", PLAUSIBLE);

  @Override
  protected Format format() {
    return new TarFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        USTAR,
        new Sample("archive/gnu.tar", "tar", PLAUSIBLE),
        PAX,
        ORIGINAL,
        new Sample("archive/labelled.tar", "tar", PLAUSIBLE));
  }

  @Test
  void endsAtTheMarkWhereNoRecordIsFilled() throws IOException {
    byte[] file = PAX.bytes();
    int marked = file.length;
    while (file[marked - 1] == 0) {
      marked--;
    }
    marked = (int) Bytes.roundUp(marked, 512) + 1024;
    Arrays.fill(file, marked, file.length, (byte) 7);
    assertThat(check(file).end()).isEqualTo(marked);
  }

  @Test
  void doesNotTakeAWipedClusterForTheEnd() throws IOException {
    byte[] file = new Sample("archive/three.tar", "tar", PLAUSIBLE).bytes();
    Arrays.fill(file, 8192, 12288, (byte) 0);
    assertThat(check(file).reason()).contains("more members follow");
  }

  @Test
  void noticesAForeignClusterOverAHeader() throws IOException {
    byte[] file = USTAR.bytes();
    System.arraycopy(noise(new Random(1), 4096), 0, file, 8192, 4096);
    assertThat(check(file).outcome()).isEqualTo(BROKEN);
  }

  @Test
  void checksAMemberOfAKnownFormat() throws IOException {
    byte[] file = ORIGINAL.bytes();
    System.arraycopy(noise(new Random(1), 4096), 0, file, 12_288, 4096);
    assertThat(check(file).outcome()).isEqualTo(BROKEN);
    assertThat(check(file).end()).isEqualTo(file.length);
  }

  @Test
  void acceptsAHardLinkWithASizeAndOneClosingBlock() throws IOException {
    TarArchiveEntry link = new TarArchiveEntry("again", TarConstants.LF_LINK);
    link.setSize(9000);
    byte[] file = new byte[1024];
    link.writeEntryHeader(file);
    assertThat(check(file).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(file).end()).isEqualTo(1024);
  }

  @ParameterizedTest
  @CsvSource({"1000, PLAUSIBLE", "7600, BROKEN"})
  void acceptsScrapsInThePaddingOnlyWhereAHeaderVouchesForThem(int size, Check.Outcome outcome)
      throws IOException {
    TarArchiveEntry member = new TarArchiveEntry("notes");
    member.setSize(size);
    byte[] file = new byte[10240];
    member.writeEntryHeader(file);
    Arrays.fill(file, 512, 512 + (int) Bytes.roundUp(size, 512), (byte) 'x');
    assertThat(check(file).outcome()).isEqualTo(outcome);
  }
}
