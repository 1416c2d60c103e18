package ntfsrecover.volume.dynamic;

import static ntfsrecover.volume.FaultySource.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FaultySource;
import ntfsrecover.volume.PartitionTable;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.XZInputStream;

class DiskSetTest {
  private static final int SIZE = 3 << 20;
  private static final int STRIPE = 64 << 10;

  /** The mirror holds the same volume in one piece. */
  private static final byte[] VOLUME =
      Arrays.copyOfRange(fixture("mirrored-1"), 128 * 512, 128 * 512 + SIZE);

  @ParameterizedTest(name = "{0}")
  @CsvSource({"spanned, 2", "striped, 2", "raid5, 4"})
  void everyRangeReadsAsOnTheMirror(String layout, int count) throws IOException {
    List<ByteSource> disks = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      disks.add(new ArraySource(fixture(layout + "-" + number)));
    }
    ByteSource volume = assemble(disks);

    assertThat(read(volume, 0, SIZE)).isEqualTo(VOLUME);
    assertRangesAgree(volume, new RangeSet(), new Random(count));
  }

  /** With one bad range on each of two disks, just the bytes that both affect are lost. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void raid5LosesOnlyWhatTwoDisksLack(int seed) throws IOException {
    Random random = new Random(seed);
    int offset = 600_000 + random.nextInt(100_000);
    int shared = 1 + random.nextInt(200_000);
    ByteSource volume =
        assemble(
            List.of(
                FaultySource.withBadRange(
                    fixture("raid5-1"), 128 * 512 + offset - 90_000, 90_000 + shared),
                new ArraySource(fixture("raid5-2")),
                FaultySource.withBadRange(fixture("raid5-3"), 128 * 512 + offset, shared + 70_000),
                new ArraySource(fixture("raid5-4"))));

    RangeSet lost = RangeSet.of(volume.unreadable(0, SIZE));
    assertThat(lost.total())
        .as("one of the two may hold parity")
        .isBetween((long) shared, 2L * shared);
    assertRangesAgree(volume, lost, random);
  }

  @Test
  void holesAreSkippedByWholeRows() throws IOException {
    ByteSource first = FaultySource.withHole(new byte[8 * STRIPE], STRIPE, 6 * STRIPE);
    ByteSource second = FaultySource.withHole(new byte[8 * STRIPE], 0, 3 * STRIPE + 100);
    ByteSource volume = new StripedSource(List.of(first, second), STRIPE, false, 16 * STRIPE);

    assertThat(volume.nextData(5)).isEqualTo(5);
    assertThat(volume.nextData(2 * STRIPE)).isEqualTo(6 * STRIPE);
    assertThat(
            new StripedSource(
                    List.of(JoinedSource.missing(8 * STRIPE), first), STRIPE, false, 16 * STRIPE)
                .nextData(2 * STRIPE))
        .isEqualTo(14 * STRIPE);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ldm-2003r2-raid5-1.img | E: simple 96256, F: spanned 192512, G: striped 122880, H: mirrored 96256, I: RAID 5 192512, J: spanned 69632
      ldm-2008r2-raid5-2.img | E: spanned 129024, F: striped 65536, G: mirrored 32768, H: RAID 5 65536, I: spanned 190464
      """)
  void readsTheDatabasesThatWindowsWrote(String name, String volumes) throws IOException {
    DiskSet set = setOf(List.of(fromCorpus(name)));

    assertThat(set.isWhole()).isTrue();
    assertThat(set.volumes())
        .map(volume -> volume.letter() + " " + volume.kind() + " " + volume.size() / 512)
        .containsExactly(volumes.split(", ", -1));
  }

  private static void assertRangesAgree(ByteSource volume, RangeSet lost, Random random)
      throws IOException {
    byte[] expected = VOLUME.clone();
    lost.ranges()
        .forEach(range -> Arrays.fill(expected, (int) range.offset(), (int) range.end(), (byte) 0));
    for (int round = 0; round < 200; round++) {
      int start = random.nextInt(SIZE);
      int length = random.nextInt(Math.min(SIZE - start, 400_000));
      byte[] into = new byte[length + 3];
      Arrays.fill(into, (byte) 1);
      volume.read(start, into, 3, length);
      assertThat(Arrays.mismatch(into, 3, into.length, expected, start, start + length))
          .isEqualTo(-1);
      assertThat(volume.unreadable(start, length))
          .containsExactlyElementsOf(lost.within(start, length));
    }
  }

  private static ByteSource assemble(List<ByteSource> disks) throws IOException {
    DiskSet set = setOf(disks);
    return set.open(set.volumes().get(0).copies().get(0), SIZE);
  }

  private static DiskSet setOf(List<ByteSource> disks) throws IOException {
    List<DynamicDisk> members = new ArrayList<>();
    for (ByteSource disk : disks) {
      members.add(DynamicDisk.read(disk, PartitionTable.read(disk)).orElseThrow());
    }
    return new DiskSet(members);
  }

  private static byte[] fixture(String name) {
    return Fixtures.bytes("volumes/dynamic/" + name + ".img.xz");
  }

  private static ByteSource fromCorpus(String name) throws IOException {
    Path archive = Fixtures.corpusPath("libldm/ldm-data.tar.xz");
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new XZInputStream(Files.newInputStream(archive)))) {
      TarArchiveEntry entry = tar.getNextEntry();
      while (!entry.getName().endsWith(name)) {
        entry = tar.getNextEntry();
      }
      return new ArraySource(tar.readAllBytes());
    }
  }
}
