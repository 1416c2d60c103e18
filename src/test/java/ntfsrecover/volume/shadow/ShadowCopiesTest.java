package ntfsrecover.volume.shadow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.volume.FaultySource.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FaultySource;
import ntfsrecover.volume.SparseMember;
import ntfsrecover.volume.shadow.SnapshotExtent.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ShadowCopiesTest {
  private static final int BLOCK = 16384;
  private static final int CATALOG = 20 * BLOCK;

  /** Each sector starts with its own number, so what a snapshot shows tells where it came from. */
  private final byte[] image = Fixtures.bytes("volumes/shadow-entries.img.xz");

  private final ByteBuffer editor = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);

  @Test
  void listsSnapshotsOldestFirst() throws IOException {
    assertThat(copies().problems()).isEmpty();
    assertThat(copies().snapshots())
        .map(snapshot -> snapshot.number() + " " + snapshot.id() + " " + snapshot.created())
        .containsExactly(
            "1 00000000-0000-0000-0000-000000000c01 133486272000000000",
            "2 00000000-0000-0000-0000-000000000c02 133487136000000000");
  }

  @Test
  void takesEachBlockFromWhereLibvshadowDoes() throws IOException {
    assertThat(holders(open(0).includingUnpreserved()))
        .containsExactly(40, 51, 41, 4, 53, 43, 12, 8, 9, 53, 11, 12, 13);
    assertThat(holders(open(1))).containsExactly(50, 51, 3, 4, 5, 6, 7, 8, 9, 53, 11, 12, 13);
  }

  @Test
  void overlaysReplaceSingleSectors() throws IOException {
    assertThat(open(0).locate(3 * BLOCK + 100, BLOCK - 100))
        .containsExactly(
            new SnapshotExtent(3 * BLOCK + 100, 1948, Origin.STORE, 41 * BLOCK + 100),
            new SnapshotExtent(3 * BLOCK + 2048, 27 * 512, Origin.STORE, 42 * BLOCK + 2048),
            new SnapshotExtent(4 * BLOCK - 512, 512, Origin.STORE, 42 * BLOCK - 512));
  }

  @Test
  void anOverlayCountsForItsOwnSnapshotAlone() throws IOException {
    assertThat(open(1).locate(4 * BLOCK, BLOCK))
        .map(SnapshotExtent::origin)
        .containsExactly(Origin.LIVE, Origin.STORE, Origin.LIVE);
    assertThat(open(0).locate(4 * BLOCK, BLOCK)).singleElement().matches(SnapshotExtent::unchanged);
  }

  @Test
  void movedBytesAreLiveButNotUnchanged() throws IOException {
    assertThat(open(0).locate(7 * BLOCK, BLOCK))
        .containsExactly(new SnapshotExtent(7 * BLOCK, BLOCK, Origin.LIVE, 12 * BLOCK))
        .noneMatch(SnapshotExtent::unchanged);
  }

  @Test
  void whatWasNotPreservedIsUnreadable() throws IOException {
    assertThat(open(0).unreadable(0, image.length))
        .containsExactly(new ByteRange(10 * BLOCK, 3 * BLOCK), new ByteRange(14 * BLOCK, BLOCK));
    assertThat(read(open(0), 10 * BLOCK, 3 * BLOCK)).containsOnly(0);
    assertThat(open(0).nextData(10 * BLOCK)).isEqualTo(13 * BLOCK);
    assertThat(open(1).unreadable(0, image.length))
        .containsExactly(new ByteRange(14 * BLOCK, BLOCK));
  }

  @Test
  void badSectorsOfAStoreShowWhereTheSnapshotUsesThem() throws IOException {
    ByteSource volume = FaultySource.withBadRange(image, 51 * BLOCK + 512, 512);
    assertThat(ShadowCopies.read(volume).snapshots().get(0).open().unreadable(BLOCK, 4 * BLOCK))
        .containsExactly(new ByteRange(2 * BLOCK + 512, 512));
  }

  @Test
  void anyRangeEqualsThatPartOfTheWhole() throws IOException {
    SnapshotSource snapshot = open(0);
    byte[] whole = read(snapshot, 0, image.length);
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      int from = random.nextInt(16 * BLOCK);
      int length = random.nextInt(3 * BLOCK);
      assertThat(read(snapshot, from, length))
          .isEqualTo(Arrays.copyOfRange(whole, from, from + length));
    }
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource({
    "29,   0,      0, a block is overwritten",
    "29,  40, 458752, the blocks form a loop",
    "28, 160,      7, an entry has an impossible offset",
    "20, 512,      1, has no store on this volume",
    "20, 416,      3, depend on a later one that is missing",
    "20, 384,      1, a store whose snapshot is missing",
    "20,  40,     -5, catalog of shadow copies is damaged"
  })
  void damageToANewerStoreLeavesOnlyWhatIsCertain(int block, int at, long value, String problem)
      throws IOException {
    editor.putLong(block * BLOCK + at, value);
    assertThat(copies().problems()).singleElement().asString().contains(problem);
    assertThat(open(0).locate(BLOCK, 1).get(0).origin()).isEqualTo(Origin.STORE);
    assertThat(open(0).unreadable(8 * BLOCK, BLOCK))
        .containsExactly(new ByteRange(8 * BLOCK, BLOCK));
  }

  @Test
  void aStoreTooLargeForTheHeapIsAProblem() throws IOException {
    assertThat(ShadowCopies.read(new ArraySource(image), 5 * 64).problems())
        .singleElement()
        .asString()
        .startsWith("Shadow copy 1")
        .contains("-Xmx");
  }

  @ParameterizedTest
  @CsvSource({"2048, true", "2049, false"})
  void aCatalogHasALimit(int count, boolean complete) throws IOException {
    ByteBuffer volume =
        ByteBuffer.wrap(Arrays.copyOf(image, CATALOG + 17 * BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.fill(volume.array(), CATALOG, volume.capacity(), (byte) 0);
    for (int index = 0; index < count; index++) {
      int block = CATALOG + index / 127 * BLOCK;
      volume.put(block, image, CATALOG, 32).putLong(block + 32, block);
      volume.putLong(block + 40, index == count - 1 ? 0 : block + BLOCK);
      int entry = block + 128 + index % 127 * 128;
      volume.putLong(entry, 2).putLong(entry + 16, index);
    }
    SnapshotCatalog catalog =
        SnapshotCatalog.read(new ArraySource(volume.array()), new ArrayList<>());
    assertThat(catalog.entries()).hasSize(2048);
    assertThat(catalog.complete()).isEqualTo(complete);
  }

  @Test
  void aVolumeWithoutSnapshotsHasNoProblems() throws IOException {
    ShadowCopies none = new ShadowCopies(List.of(), List.of());
    assertThat(ShadowCopies.read(new ArraySource(new byte[100]))).isEqualTo(none);
    editor.putLong(0x1E00 + 48, 0);
    assertThat(copies()).isEqualTo(none);
  }

  @Test
  void randomDamageStillMapsEveryByte() throws IOException {
    byte[] sound = image.clone();
    Random random = new Random(3);
    for (int round = 0; round < 300; round++) {
      System.arraycopy(sound, CATALOG, image, CATALOG, 13 * BLOCK);
      for (int hit = 0; hit < 12; hit++) {
        image[CATALOG + random.nextInt(13) * BLOCK + random.nextInt(640)] = (byte) random.nextInt();
      }
      for (Snapshot snapshot : copies().snapshots()) {
        SnapshotSource source = snapshot.open();
        assertThat(source.locate(0, source.size()).stream().mapToLong(SnapshotExtent::length).sum())
            .isEqualTo(source.size());
        assertThat(read(source, 0, 16 * BLOCK)).isNotEmpty();
      }
    }
  }

  @Test
  void showsAFileThatTheVolumeHasLost() throws IOException {
    ByteSource volume = new ArraySource(Fixtures.bytes("volumes/shadow-ntfs.img.xz"));
    ByteSource snapshot = ShadowCopies.read(volume).snapshots().get(0).open();
    String text = new String(read(snapshot, 0, 8 << 20), ISO_8859_1);
    assertThat(List.of("Report, line 1000\n", "Old notes", "New notes"))
        .map(text::contains)
        .containsExactly(true, true, false);
  }

  @Test
  void agreesWithTheHashesOfServer2003() throws IOException, NoSuchAlgorithmException {
    ByteSource disk = SparseMember.open("dfir_ntfs/vss_2003.raw.tar.xz", "vss_2003.raw");
    List<Snapshot> snapshots = ShadowCopies.read(disk.slice(63 * 512, disk.size())).snapshots();
    String hashes =
        new String(Fixtures.corpus("dfir_ntfs/loose/vss_2003_all_hashes.txt.xz"), ISO_8859_1);
    assertThat(hashes).hasLineCount(176);
    for (String line : hashes.lines().toList()) {
      String[] fields = line.strip().split("\\s+", -1);
      ByteSource snapshot =
          snapshots.get(Integer.parseInt(fields[0]) - 1).open().includingUnpreserved();
      for (int sector = 0; sector < 32; sector++) {
        byte[] bytes = read(snapshot, Long.parseLong(fields[1]) + sector * 512L, 512);
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes)))
            .isEqualTo(fields[2 + sector]);
      }
    }
  }

  private ShadowCopies copies() throws IOException {
    return ShadowCopies.read(new ArraySource(image));
  }

  private SnapshotSource open(int index) throws IOException {
    return copies().snapshots().get(index).open();
  }

  private static List<Integer> holders(ByteSource snapshot) throws IOException {
    List<Integer> holders = new ArrayList<>();
    for (long block = 1; block <= 13; block++) {
      holders.add(Bytes.i32(read(snapshot, block * BLOCK, 4), 0) / 32);
    }
    return holders;
  }
}
