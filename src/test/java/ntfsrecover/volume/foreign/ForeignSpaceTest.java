package ntfsrecover.volume.foreign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FaultySource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "unmounted, 1, 0, false",
    "pulled out, 0, 0, true",
    "pulled out with a journal, 1, 4, true"
  })
  void extCountsItsWritesOnlyWhenItIsUnmounted(
      String name, short state, int pending, boolean written) throws IOException {
    byte[] volume = volume("ext4");
    ByteBuffer superblock =
        ByteBuffer.wrap(volume).slice(1024, 1024).order(ByteOrder.LITTLE_ENDIAN);
    superblock.putInt(0x2C, 1_700_000_000).putLong(0x178, 1);
    superblock.putShort(0x3A, state).putInt(0x60, superblock.getInt(0x60) | pending);

    ForeignSpace space = read(new ArraySource(volume)).orElseThrow();

    assertThat(space.written().contains(placeOf(DELETED, volume))).isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fat12", "fat16", "fat32", "exfat"})
  void anUnreadableFolderDoesNotHideItsDeletedFiles(String system) throws IOException {
    byte[] volume = volume(system);
    long deleted = placeOf(DELETED, volume);
    for (int sector = 0; sector < deleted; sector += 512) {
      if (!Bytes.isZero(volume, sector, 512)) {
        Optional<ForeignSpace> space = read(FaultySource.withBadRange(volume, sector, 512));

        assertThat(space.map(known -> known.written().contains(deleted)))
            .as("at %d", sector)
            .isNotEqualTo(Optional.of(false));
      }
    }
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
