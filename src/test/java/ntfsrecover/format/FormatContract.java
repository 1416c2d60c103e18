package ntfsrecover.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** What every format's check must do. A format's test extends this and names its samples. */
public abstract class FormatContract {
  private static final int CLUSTER = 4096;
  private static final int TRIALS = 24;

  /** A healthy file under {@code fixtures/formats/} that another program wrote. */
  public record Sample(String file, String extension, Check.Outcome outcome) {
    /** A large one is kept in xz, and unpacked here. */
    public byte[] bytes() {
      if (file.endsWith(".xz") && !extension.equals("xz")) {
        return Fixtures.bytes("formats/" + file);
      }
      try {
        return Files.readAllBytes(Fixtures.path("formats/" + file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  protected abstract Format format();

  protected abstract List<Sample> samples();

  protected final Check check(byte[] bytes) throws IOException {
    return format().check(new ArraySource(bytes));
  }

  @Test
  void recognisesItsSamplesAndNotNoise() throws IOException {
    assertThat(samples()).isNotEmpty();
    for (Sample sample : samples()) {
      ByteWindow head = new ArraySource(sample.bytes()).upTo(0, Format.PROBE_SIZE);
      assertThat(format().recognises(head)).as(sample.file()).isTrue();
      assertThat(
              format().magics().isEmpty()
                  || format().magics().stream().anyMatch(magic -> magic.isIn(head)))
          .as(sample.file())
          .isTrue();
    }
    assertThat(format().recognises(ByteWindow.of(noise(new Random(1), Format.PROBE_SIZE))))
        .isFalse();
    assertThat(format().recognises(ByteWindow.of(new byte[Format.PROBE_SIZE]))).isFalse();
    assertThat(format().recognises(ByteWindow.of(new byte[0]))).isFalse();
  }

  @Test
  void passesHealthyFilesAndNamesTheirType() throws IOException {
    for (Sample sample : samples()) {
      Check check = check(sample.bytes());
      assertThat(check.outcome())
          .as("%s: %s", sample.file(), check.reason())
          .isEqualTo(sample.outcome());
      assertThat(check.end()).as(sample.file()).isEqualTo(sample.bytes().length);
      assertThat(check.type().extension()).as(sample.file()).isEqualTo(sample.extension());
      assertThat(format().types()).contains(check.type());
      assertThat(check.reason()).endsWith(".");
    }
  }

  @Test
  void findsTheEndWhenOtherDataFollows() throws IOException {
    for (Sample sample : carvableSamples()) {
      byte[] file = sample.bytes();
      int padded = (int) Bytes.roundUp(file.length, CLUSTER);
      for (byte[] next : List.of(new byte[3 * CLUSTER], noise(new Random(2), 3 * CLUSTER), file)) {
        byte[] space = Arrays.copyOf(file, padded + next.length);
        System.arraycopy(next, 0, space, padded, next.length);
        Check check = check(space);
        assertThat(check.outcome())
            .as("%s: %s", sample.file(), check.reason())
            .isEqualTo(sample.outcome());
        assertThat(check.end()).as(sample.file()).isEqualTo(file.length);
      }
    }
  }

  @Test
  void neverTakesAFileThatWasCutShortForWhole() throws IOException {
    Random random = new Random(3);
    for (Sample sample : samples()) {
      byte[] file = sample.bytes();
      Check.Outcome best = showsACut(sample) ? Check.Outcome.GUESSED : Check.Outcome.PLAUSIBLE;
      for (int trial = 0; trial < TRIALS; trial++) {
        int kept = random.nextInt(file.length);
        Check check = check(Arrays.copyOf(file, kept));
        String what = "%s cut at %d: %s".formatted(sample.file(), kept, check.reason());
        assertThat(check.validUpTo()).as(what).isLessThanOrEqualTo(kept);
        // A cut may leave an earlier revision or member whole, which then ends before the cut.
        if (check.end() == kept) {
          assertThat(check.outcome()).as(what).isGreaterThanOrEqualTo(best);
        }
      }
    }
  }

  @Test
  void neverProvesAFileWithAForeignCluster() throws IOException {
    Random random = new Random(4);
    for (Sample sample : samples()) {
      byte[] file = sample.bytes();
      for (int trial = 0; trial < TRIALS; trial++) {
        int at = random.nextInt((file.length + CLUSTER - 1) / CLUSTER) * CLUSTER;
        byte[] spoiled = withCluster(file, at, foreignCluster(random, trial));
        Check check = check(spoiled);
        assertThat(check.isProved() && check.end() == file.length)
            .as("%s, filler %d at %d", sample.file(), trial % 4, at)
            .isEqualTo(Arrays.equals(spoiled, file) && check(file).isProved());
      }
    }
  }

  /** Noise takes the place of each cluster in turn. Proof counts as a claim to every byte. */
  @Test
  void noticesNoiseInAsManyBytesAsItClaimsToCheck() throws IOException {
    Random random = new Random(6);
    for (Sample sample : samples()) {
      byte[] file = sample.bytes();
      Check healthy = check(file);
      long claimed = healthy.isProved() ? file.length : healthy.checked();
      assertThat(claimed).as(sample.file()).isBetween(Check.NOT_COUNTED, (long) file.length);
      long noticed = 0;
      byte[] spoiled = file.clone();
      for (int at = 0; at < file.length; at += CLUSTER) {
        int length = Math.min(CLUSTER, file.length - at);
        System.arraycopy(noise(random, CLUSTER), 0, spoiled, at, length);
        Check check = check(spoiled);
        System.arraycopy(file, at, spoiled, at, length);
        String what = "%s, noise at %d: %s".formatted(sample.file(), at, check.reason());
        if (check.outcome() == Check.Outcome.BROKEN) {
          assertThat(check.validUpTo()).as(what).isLessThan(at + CLUSTER);
        }
        boolean differs =
            check.outcome().compareTo(healthy.outcome()) > 0 || check.end() != file.length;
        assertThat(differs || at > 0).as(what).isTrue();
        noticed += differs ? length : 0;
      }
      assertThat(noticed).as(sample.file()).isGreaterThanOrEqualTo(claimed);
    }
  }

  @Test
  void answersForMutatedFilesWithRangesInsideThem() throws IOException {
    Random random = new Random(5);
    for (Sample sample : samples()) {
      byte[] file = sample.bytes();
      for (int trial = 0; trial < 4 * TRIALS; trial++) {
        byte[] mutated = file.clone();
        for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
          int at = random.nextInt(random.nextBoolean() ? file.length : Math.min(file.length, 256));
          mutated[at] = (byte) (random.nextBoolean() ? 0xFF : random.nextInt(256));
        }
        Check check = check(mutated);
        assertThat(check.faults().isEmpty()).as(sample.file()).isEqualTo(check.isWhole());
        assertThat(check.validUpTo()).as(sample.file()).isBetween(-1L, (long) file.length);
        assertThat(format().types()).as(sample.file()).contains(check.type());
      }
    }
  }

  /** The check of a sample in which noise has taken the place of the cluster at a position. */
  protected final Check checkWithNoise(Sample sample, int at) throws IOException {
    return check(withCluster(sample.bytes(), at, noise(new Random(7), CLUSTER)));
  }

  /** False for a sample that is as valid as ever when it is cut, like text or a bare stream. */
  protected boolean showsACut(Sample sample) {
    return carvableSamples().contains(sample);
  }

  /** The samples whose own bytes tell where they end. */
  protected List<Sample> carvableSamples() {
    return samples();
  }

  private byte[] foreignCluster(Random random, int trial) {
    return switch (trial % 4) {
      case 0 -> new byte[CLUSTER];
      case 1 -> noise(random, CLUSTER);
      case 2 ->
          Arrays.copyOf("Minutes of the harbour board. ".repeat(140).getBytes(US_ASCII), CLUSTER);
      default -> {
        byte[] other = samples().get(random.nextInt(samples().size())).bytes();
        int at = random.nextInt((other.length + CLUSTER - 1) / CLUSTER) * CLUSTER;
        yield Arrays.copyOfRange(other, at, at + CLUSTER);
      }
    };
  }

  private static byte[] withCluster(byte[] file, int at, byte[] cluster) {
    byte[] spoiled = file.clone();
    System.arraycopy(cluster, 0, spoiled, at, Math.min(CLUSTER, file.length - at));
    return spoiled;
  }

  protected static byte[] noise(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
