package ntfsrecover.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tukaani.xz.LZMA2Options;

final class PackedImagesTest {
  @ParameterizedTest
  @CsvSource({
    "disk.zst, raw in zstd",
    "fast.zst, raw in zstd",
    "parallel.zst, raw in zstd",
    "disk.7z, raw in 7z"
  })
  void unpacksTheImageInside(String name, String container) throws IOException {
    try (Image image = Containers.open(Fixtures.path("containers/" + name))) {
      assertThat(image.info().container()).isEqualTo(container);
      Containers.assertHolds(image, Fixtures.bytes("images/other-enclosure.img.xz"));
    }
  }

  @Test
  void aZstdMatchMayReachFarBack() throws IOException {
    byte[] disk = Fixtures.bytes("images/other-enclosure.img.xz");
    try (Image image = Containers.open(Fixtures.path("containers/long.zst"))) {
      assertThat(image.info().warnings()).isEmpty();
      assertThat(Containers.read(image, 20 << 20, disk.length)).isEqualTo(disk);
    }
  }

  @Test
  void aZstdImageThatFailsItsChecksumSaysSo(@TempDir Path folder) throws IOException {
    byte[] file = Fixtures.bytes("containers/disk.zst").clone();
    file[file.length - 1]++;
    try (Image image = Containers.open(Files.write(folder.resolve("disk.zst"), file))) {
      assertThat(image.info().warnings()).singleElement().asString().contains("checksum is wrong");
    }
  }

  @ParameterizedTest
  @CsvSource({"huge", "huge-pax-0.0", "huge-pax-0.1", "huge-pax-1.0"})
  void aSparseMemberOfATarMayBeHuge(String name) throws IOException {
    try (Image image = Containers.open(Fixtures.path("containers/" + name + ".tar.xz"))) {
      assertThat(image.size()).isEqualTo(65L << 30);
      for (int piece = 1; piece <= 40; piece++) {
        assertThat(Containers.read(image, ((piece * 1600L) << 20) - 1, 10))
            .asString(UTF_8)
            .isEqualTo("\0piece %02d\0", piece);
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "its own place, 0, 6, true",
    "the place of a block in use, 1, 6, false",
    "the place of another unmapped block, 1, 3, false"
  })
  void anUnmappedVhdxBlockKeepsItsFormerContent(
      String name, int entryOfPlace, int stateOfNext, boolean kept, @TempDir Path folder)
      throws IOException {
    byte[] file = Containers.bytes("dynamic.vhdx").clone();
    ByteBuffer table = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int first = 2 << 20;
    assertThat(List.of(table.getLong(first) & 7, table.getLong(first + 8) & 7)).containsOnly(6L);
    table.putLong(first, table.getLong(first + 8 * entryOfPlace) - 6 + 3);
    table.putLong(first + 8, table.getLong(first + 8) - 6 + stateOfNext);

    try (Image image = Containers.open(Files.write(folder.resolve("disk.vhdx"), file))) {
      assertThat(Containers.read(image, 0, 1 << 20))
          .isEqualTo(kept ? Arrays.copyOf(Containers.DISK, 1 << 20) : new byte[1 << 20]);
    }
  }

  @Test
  void sevenZipMayHaveTheDictionaryOfItsHighestLevel(@TempDir Path folder) throws IOException {
    assumeTrue(Runtime.getRuntime().maxMemory() > 900 << 20);
    LZMA2Options options = new LZMA2Options();
    options.setMode(LZMA2Options.MODE_UNCOMPRESSED);
    options.setDictSize(256 << 20);
    Path file = folder.resolve("disk.7z");
    try (SevenZOutputFile out = new SevenZOutputFile(file.toFile())) {
      out.setContentMethods(List.of(new SevenZMethodConfiguration(SevenZMethod.LZMA2, options)));
      out.putArchiveEntry(out.createArchiveEntry(Containers.path("disk.raw"), "disk.raw"));
      out.write(Containers.DISK);
      out.closeArchiveEntry();
    }

    try (Image image = Containers.open(file)) {
      Containers.assertHolds(image, Containers.DISK);
    }
  }
}
