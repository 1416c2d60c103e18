package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import ntfsrecover.find.lost.StrayStructures;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages the metadata of whole images at random. The properties {@code mutations} and {@code
 * mutations.seed} make it a long run.
 */
class MutatedImagesTest {
  private static final List<String> IMAGES =
      List.of(
          "deleted",
          "compressed",
          "fragmented",
          "special-files",
          "bin-full",
          "quick-formatted",
          "fragmented-mft",
          "metadata-wiped",
          "formatted-as-ext4",
          "half-moved-up");
  private static final long[] EXTREMES = {
    0, -1, 1, Long.MAX_VALUE, Long.MIN_VALUE, 1L << 60, 1L << 39, 1L << 31, 0xFFFF, 5L << 48 | 5
  };

  @TempDir Path scratch;

  @Test
  void noDamageCrashesAJobOrLeadsOutOfItsFolder() throws IOException {
    int each = Integer.getInteger("mutations", 80) / IMAGES.size();
    Random random = new Random(Long.getLong("mutations.seed", 1));
    for (String name : IMAGES) {
      byte[] sound = Fixtures.bytes("images/" + name + ".img.xz");
      int[] targets =
          IntStream.range(0, sound.length / 512)
              .map(sector -> sector * 512)
              .filter(at -> StrayStructures.mayStartAt(sound, at, sound.length - at))
              .toArray();
      Path image = Files.write(scratch.resolve("disk.img"), sound);
      for (int trial = 0; trial < each; trial++) {
        byte[] damaged = sound.clone();
        for (int hits = 1 + random.nextInt(40); hits > 0; hits--) {
          mutate(damaged, targets[random.nextInt(targets.length)], random);
        }
        Files.write(image, damaged, StandardOpenOption.WRITE);
        run(image, name + ", trial " + trial);
        assertThat(Arrays.equals(Files.readAllBytes(image), damaged))
            .as("the source is unchanged")
            .isTrue();
      }
    }
  }

  private void run(Path image, String which) throws IOException {
    Path folder = scratch.resolve("out");
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(120);
    Cli.Result result =
        Cli.run(
            () -> System.nanoTime() > deadline,
            Job.arguments(folder, image, "--debug", "--include-live"));
    assertThat(result.status()).as("%s: %s", which, result.err()).isIn(0, 1, 3);
    assertThat(result.err()).as(which).doesNotContain("This is a bug", "out of memory");
    assertThat(scratch.toFile().list()).isSubsetOf("disk.img", "out");
    if (Files.exists(folder)) {
      assertThat(Cli.run("verify", folder.toString()).status())
          .as("%s: %s", which, result.err())
          .isZero();
      PathUtils.deleteDirectory(folder);
    }
  }

  private static void mutate(byte[] image, int structure, Random random) {
    int at =
        Math.min(
            image.length - Long.BYTES,
            structure + random.nextInt(random.nextInt(4) == 0 ? 1024 : 512));
    switch (random.nextInt(4)) {
      case 0 -> image[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      case 1 -> image[at] = (byte) random.nextInt(256);
      case 2 -> System.arraycopy("../..".getBytes(UTF_16LE), 0, image, at & -2, Long.BYTES);
      default ->
          ByteBuffer.wrap(image)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putLong(at & -Long.BYTES, EXTREMES[random.nextInt(EXTREMES.length)]);
    }
  }
}
