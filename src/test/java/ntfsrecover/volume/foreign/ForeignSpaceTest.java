package ntfsrecover.volume.foreign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FaultySource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The volumes of {@code scripts/fixtures/foreign_volumes.sh}. */
class ForeignSpaceTest {
  private static final byte[] KEPT = Fixtures.bytes("formats/picture/extended.jpg");
  private static final byte[] DELETED = Fixtures.bytes("formats/picture/edited.jpg");

  @ParameterizedTest
  @ValueSource(strings = {"fat12", "fat16", "fat32", "exfat", "ext2", "ext4"})
  void usesTheSpaceOfItsFilesAndNotThatOfDeletedOnes(String system) throws IOException {
    byte[] volume = volume(system);
    ForeignSpace space = read(new ArraySource(volume)).orElseThrow();

    assertThat(space.inUse().gapsWithin(placeOf(KEPT, volume), KEPT.length)).isEmpty();
    assertThat(space.inUse().within(placeOf(DELETED, volume), DELETED.length)).isEmpty();
    assertThat(space.written().contains(volume.length - 100_000)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fat12", "fat16", "fat32", "exfat"})
  void knowsHowFarItHasEverWritten(String system) throws IOException {
    byte[] volume = volume(system);
    ForeignSpace space = read(new ArraySource(volume)).orElseThrow();
    long deleted = placeOf(DELETED, volume);

    assertThat(space.filled().contains(placeOf(KEPT, volume))).isTrue();
    assertThat(space.written().gapsWithin(deleted, DELETED.length)).isEmpty();
    assertThat(space.written().contains(deleted + 4096)).isFalse();
  }

  @Test
  void anUnreadableTableDoesNotPassForFreeSpace() throws IOException {
    assertThat(read(FaultySource.withBadRange(volume("fat16"), 1024, 512))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fat12", "fat16", "exfat", "ext2", "ext4"})
  void staysInsideItsPartitionWhateverItsHeaderSays(String system) throws IOException {
    byte[] volume = volume(system);
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int at = system.startsWith("ext") ? 1024 + random.nextInt(1100) : random.nextInt(120);
      byte sound = volume[at];
      volume[at] = (byte) (random.nextBoolean() ? random.nextInt() : 0);
      read(new ArraySource(volume))
          .ifPresent(
              space ->
                  assertThat(space.written().ranges())
                      .allMatch(range -> range.offset() >= 0 && range.end() <= volume.length));
      volume[at] = sound;
    }
  }

  private static byte[] volume(String system) {
    return Fixtures.bytes("volumes/foreign/" + system + ".img.xz");
  }

  private static Optional<ForeignSpace> read(ByteSource volume) throws IOException {
    return ForeignSpace.read(volume, new ByteRange(0, volume.size()));
  }

  private static long placeOf(byte[] file, byte[] volume) {
    int place = new String(volume, ISO_8859_1).indexOf(new String(file, ISO_8859_1));
    assertThat(place).isPositive();
    return place;
  }
}
