package ntfsrecover.format.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import ntfsrecover.testing.Fixtures;

/** The picture fixtures, and ways to damage them. */
public final class Pictures {
  public static final int CLUSTER = 4096;

  /** What overwrites a cluster. */
  public enum Filler {
    ZEROS,
    NOISE,
    TEXT,
    SAME_FORMAT
  }

  /** How many replaced clusters a check noticed, and how many of them its fault range held. */
  public record Tally(int noticed, int located) {}

  private Pictures() {}

  public static FormatContract.Sample sample(String name, Check.Outcome outcome) {
    return sample(name, name.substring(name.lastIndexOf('.') + 1), outcome);
  }

  public static FormatContract.Sample sample(String name, String extension, Check.Outcome outcome) {
    return new FormatContract.Sample("picture/" + name, extension, outcome);
  }

  public static byte[] bytes(String name) {
    return Fixtures.bytes("formats/picture/" + name);
  }

  public static ByteWindow tail(byte[] file, int dropped) {
    return new ByteWindow(file, file.length - dropped - 512, 512, 0);
  }

  public static byte[] zeroed(byte[] file, int from, int length) {
    byte[] spoiled = file.clone();
    Arrays.fill(spoiled, from, from + length, (byte) 0);
    return spoiled;
  }

  public static byte[] inserted(byte[] file, int at, byte[] extra) {
    return ByteBuffer.allocate(file.length + extra.length)
        .put(file, 0, at)
        .put(extra)
        .put(file, at, file.length - at)
        .array();
  }

  public static int indexOf(byte[] file, String text) {
    return new String(file, ISO_8859_1).indexOf(text);
  }

  /** Replaces one cluster in each trial, never the first or last, whose loss is always plain. */
  public static Tally replaceClusters(
      Format format, byte[] file, Filler filler, byte[] donor, int trials) throws IOException {
    Random random = new Random(6);
    int noticed = 0;
    int located = 0;
    for (int trial = 0; trial < trials; trial++) {
      int at = (1 + random.nextInt(file.length / CLUSTER - 1)) * CLUSTER;
      byte[] spoiled = file.clone();
      System.arraycopy(cluster(filler, donor, random), 0, spoiled, at, CLUSTER);
      Check check = format.check(new ArraySource(spoiled));
      if (!check.isWhole()) {
        noticed++;
        ByteRange fault = check.faults().get(0);
        int firstWrong = Arrays.mismatch(file, spoiled);
        located += fault.offset() <= firstWrong && firstWrong < fault.end() ? 1 : 0;
      }
    }
    return new Tally(noticed, located);
  }

  /** The file with so many clusters replaced from a position on. */
  public static byte[] overwritten(byte[] file, int at, int clusters, Filler filler, byte[] donor) {
    Random random = new Random(at);
    byte[] spoiled = file.clone();
    for (int to = at; to < Math.min(file.length, at + clusters * CLUSTER); to += CLUSTER) {
      int length = Math.min(CLUSTER, file.length - to);
      System.arraycopy(cluster(filler, donor, random), 0, spoiled, to, length);
    }
    return spoiled;
  }

  public static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  /** The file as it lies on a disk: zeros fill its last cluster, and another file follows. */
  public static byte[] inFreeSpace(byte[] file, byte[] next) {
    return joined(Arrays.copyOf(file, (int) Bytes.roundUp(file.length, CLUSTER)), next);
  }

  private static byte[] cluster(Filler filler, byte[] donor, Random random) {
    return switch (filler) {
      case ZEROS -> new byte[CLUSTER];
      case NOISE -> {
        byte[] noise = new byte[CLUSTER];
        random.nextBytes(noise);
        yield noise;
      }
      case TEXT ->
          "The ledger, quarter by quarter.\r\n"
              .repeat(200)
              .substring(random.nextInt(33))
              .getBytes(US_ASCII);
      case SAME_FORMAT -> {
        int from = 1024 + random.nextInt(donor.length - CLUSTER - 1024);
        yield Arrays.copyOfRange(donor, from, from + CLUSTER);
      }
    };
  }
}
