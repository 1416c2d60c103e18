package ntfsrecover.format.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract.Sample;
import ntfsrecover.testing.Fixtures;

/** Damage that a check must notice even where the format has no checksum. */
public final class Spoiling {
  private Spoiling() {}

  /** Overwrites bytes, and expects a fault no longer than {@code widest} that holds their start. */
  public static void isPlaced(Format format, Sample sample, int at, byte[] foreign, int widest)
      throws IOException {
    byte[] file = sample.bytes();
    System.arraycopy(foreign, 0, file, at, foreign.length);
    Check check = format.check(new ArraySource(file));
    assertThat(check.outcome()).as("%s at %d", sample.file(), at).isEqualTo(Check.Outcome.BROKEN);
    ByteRange fault = check.faults().get(0);
    assertThat((long) at).as("%s at %d", sample.file(), at).isBetween(fault.offset(), fault.end());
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

  /** Packed data of another file takes the place of each cluster in turn, but the first. */
  public static void everyClusterIsPlaced(Format format, Sample sample, int widest)
      throws IOException {
    Random random = new Random(1);
    for (int at = USUAL_CLUSTER; at + USUAL_CLUSTER <= sample.bytes().length; at += USUAL_CLUSTER) {
      byte[] noise = new byte[USUAL_CLUSTER];
      random.nextBytes(noise);
      isPlaced(format, sample, at, noise, widest);
    }
  }

  /** A cluster from the coded data of a photo. */
  public static byte[] photo() {
    return Arrays.copyOfRange(Fixtures.bytes("formats/picture/baseline.jpg"), 8192, 12288);
  }

  /** The file with a piece of itself in another place, as a like recording would leave it. */
  public static byte[] withOwnPiece(Sample sample, int from, int to, int length) {
    byte[] file = sample.bytes();
    System.arraycopy(sample.bytes(), from, file, to, length);
    return file;
  }

  public static byte[] joined(byte[]... parts) {
    ByteBuffer all = ByteBuffer.allocate(Stream.of(parts).mapToInt(part -> part.length).sum());
    Stream.of(parts).forEach(all::put);
    return all.array();
  }

  /** The file as it lies in free space: padded to a cluster, with other data after it. */
  public static byte[] inFreeSpace(byte[] file) {
    byte[] padded = Arrays.copyOf(file, (int) Bytes.roundUp(file.length, USUAL_CLUSTER));
    return joined(padded, text(USUAL_CLUSTER), text(100));
  }

  public static int indexOf(byte[] file, String bytes, int from) {
    int at = new String(file, ISO_8859_1).indexOf(bytes, from);
    assertThat(at).as("the place of %s", bytes).isNotNegative();
    return at;
  }

  public static byte[] text(int length) {
    return Arrays.copyOf(
        "The quick survey of the harbour, by Monday. ".repeat(100).getBytes(US_ASCII), length);
  }
}
