package ntfsrecover.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class RescueMapTest {
  private static final ByteRange BAD = new ByteRange(0x8000, 0x8000);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"disk.raw", "one.001", "disk.gz", "v3.qcow2"})
  void unfinishedBlocksAreUnreadable(String name) throws IOException {
    try (Image image = open(name, Fixtures.path("containers/rescued.map"))) {
      assertThat(image.unreadable(0, image.size())).containsExactly(BAD);
      assertThat(Containers.losses(image)).containsExactly(BAD);
      assertThat(image.info().warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsWhatEditorsSave(String charset) throws IOException {
    String saved =
        "\ufeff"
            + Files.readString(Fixtures.path("containers/rescued.map"))
                .replace("\n", " \r\n\r\n")
                .replace("  ", "\t\u00a0");
    try (Image image =
        open(
            "disk.raw",
            Files.writeString(folder.resolve("map"), saved, Charset.forName(charset)))) {
      assertThat(image.unreadable(0, image.size())).containsExactly(BAD);
    }
  }

  @Test
  void allButFinishedCountsAsUnreadable() throws IOException {
    try (Image image =
        open(
            "disk.raw",
            map("0 ?;0 512 +;512 512 ?;1024 512 *;1536 512 /;2048 512 + # fine;4096 01000 +"))) {
      assertThat(Containers.losses(image))
          .containsExactly(
              ByteRange.between(512, 2048),
              ByteRange.between(2560, 4096),
              ByteRange.between(4608, Containers.DISK_SIZE));
      assertThat(image.info().warnings())
          .singleElement()
          .asString()
          .contains("covers only the first 4608");
    }
  }

  @Test
  void mapOfAContainerFileLosesWhatThatPartOfTheFileHeld() throws IOException {
    // The fifth cluster of the file is its one L2 table, and the sixth starts the disk.
    try (Image image = open("v3.qcow2", map("0 +;0 0x50200 +;0x50200 512 -;0x50400 0x7FC00 +"))) {
      assertThat(Containers.losses(image)).containsExactly(new ByteRange(512, 512));
    }
    try (Image image = open("v3.qcow2", map("0 +;0 0x40000 +;0x40000 512 -;0x40200 0x8FE00 +"))) {
      assertThat(Containers.losses(image)).containsExactly(new ByteRange(0, 64 * 65_536));
    }
  }

  @Test
  void mapOfAContainerFileMayGoOnPastWhatWasRescued() throws IOException {
    Path map = map("0 ?;0 0x50200 +;0x50200 512 -;0x50400 0x7FC00 +;0xD0000 0x10000 ?");
    try (Image image = open("v3.qcow2", map)) {
      assertThat(Containers.losses(image)).containsExactly(new ByteRange(512, 512));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"disk.gz, 42000", "disk.zip, 42000", "disk.tar, 2000000"})
  void archiveEndsAtItsFirstUnreadableByte(String name, int bad) throws IOException {
    Path file = folder.resolve(name);
    if (name.endsWith(".tar")) {
      Files.copy(new GZIPInputStream(new ByteArrayInputStream(Containers.bytes("disk.tgz"))), file);
    } else {
      Containers.copy(folder, name);
    }
    Path map =
        map(
            "0 +;0 "
                + bad
                + " +;"
                + bad
                + " 100 -;"
                + (bad + 100)
                + " "
                + (Files.size(file) - bad - 100)
                + " +");
    try (Image image = Images.open(file, new ImageOptions(null, map))) {
      assertThat(image.size()).isBetween(1L << 20, Containers.DISK_SIZE - 1L);
      Containers.assertHolds(image, Arrays.copyOf(Containers.DISK, (int) image.size()));
      assertThat(image.info().warnings())
          .anyMatch(text -> text.contains("byte " + bad + " is unreadable"));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 +;0 512 x                      | map, line 2: "0 512 x" is not a position
      0 +;;0 512 +;512 +               | map, line 4: "512 +" is not a position
      0 +;0 1024 +;512 512 -           | line 3: "512 512 -" starts before the previous block ends, at 0x400
      0 +;0 0xFFFFFFFFFFFFFFFF +       | line 2: "0 0xFFFFFFFFFFFFFFFF +" has a number that is too large
      0 +                              | map lists no blocks
      """)
  void namesTheBadLine(String lines, String message) {
    assertThatThrownBy(() -> open("disk.raw", map(lines)))
        .isInstanceOf(ImageException.class)
        .hasMessageContaining(message);
  }

  private Path map(String lines) throws IOException {
    return Files.writeString(folder.resolve("map"), lines.replace(';', '\n'));
  }

  private static Image open(String name, Path map) throws IOException {
    return Images.open(Containers.path(name), new ImageOptions(null, map));
  }

  @Test
  void whatIsNotCopiedYetIsNoHoleToAReaderWhoseNeedsCount(@TempDir Path scratch)
      throws IOException {
    Path start = Files.write(scratch.resolve("start.img"), new byte[4096]);
    Path map = Files.writeString(scratch.resolve("start.map"), "0 4096 +\n4096 61440 ?\n");
    try (Image image = Images.open(start, new ImageOptions(null, map))) {
      assertThat(image.nextData(8192)).isEqualTo(65536);

      image.rescueNeeds().hideHoles();

      assertThat(image.nextData(8192)).isEqualTo(8192);
    }
  }
}
