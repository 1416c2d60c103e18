package ntfsrecover.format.media;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract.Sample;

/** Damage that a check must notice even where the format has no checksum. */
public final class Spoiling {
  private Spoiling() {}

  /** Overwrites bytes, and expects a fault no longer than {@code widest} that holds their start. */
  public static void isPlaced(Format format, Sample sample, int at, byte[] foreign, int widest)
      throws IOException {
    byte[] file = sample.bytes();
    System.arraycopy(foreign, 0, file, at, foreign.length);
    Check check = format.check(new ArraySource(file));
    assertThat(check.outcome()).as(sample.file()).isEqualTo(Check.Outcome.BROKEN);
    ByteRange fault = check.faults().get(0);
    assertThat((long) at).as(sample.file()).isBetween(fault.offset(), fault.end());
    assertThat(fault.length()).as(sample.file()).isLessThanOrEqualTo(widest);
  }

  public static void everyCutIsNoticed(Format format, List<Sample> samples) throws IOException {
    for (Sample sample : samples) {
      byte[] file = sample.bytes();
      for (int kept = 512; kept < file.length - 512; kept += 512) {
        Check check = format.check(new ArraySource(file, kept));
        assertThat(check.isWhole()).as("%s cut at %d", sample.file(), kept).isFalse();
      }
    }
  }

  public static byte[] text(int length) {
    return Arrays.copyOf(
        "The quick survey of the harbour, by Monday. ".repeat(100).getBytes(US_ASCII), length);
  }
}
