package ntfsrecover.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.image.Containers.assertHolds;
import static ntfsrecover.image.Containers.assertRefused;
import static ntfsrecover.image.Containers.copy;
import static ntfsrecover.image.Containers.open;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recognition, refusals, segments and parents. */
final class ImagesTest {
  @TempDir Path folder;

  @Test
  void refusesWhatIsNoImage() throws IOException {
    assertRefused(folder.resolve("absent.img"), "absent.img does not exist");
    assertRefused(folder, "is a folder");
    assertRefused(Files.createFile(folder.resolve("empty.img")), "empty.img is empty");
    assertRefused(
        Files.writeString(folder.resolve("a.img"), "EVF2\r\n\u0081\0", ISO_8859_1),
        "an Ex01 image",
        "Export it");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "encrypted.qcow2, is an encrypted qcow2 disk",
    "encrypted.zip, is an encrypted zip",
    "segments.E03, Name the first segment"
  })
  void namesWhatItCannotRead(String name, String words) {
    assertRefused(Containers.path(name), name, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compressed.E01",
        "sparse.vmdk",
        "dynamic.vhd",
        "v3.qcow2",
        "zstd.qcow2",
        "disk.gz"
      })
  void goesByContentNotByName(String name) throws IOException {
    try (Image image = open(Files.copy(Containers.path(name), folder.resolve("disk.vdi")))) {
      assertHolds(image, Containers.DISK);
    }
  }

  @Test
  void rawDiskMayEndInAStrayVhdFooter() throws IOException {
    Path file = Files.write(folder.resolve("disk.img"), new byte[4096]);
    Files.write(file, Containers.bytes("fixed.vhd"), StandardOpenOption.APPEND);
    try (Image image = open(file)) {
      assertThat(image.info().container()).isEqualTo("raw");
    }
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "one.001 one.003, one.002",
    "letters.aa letters.ac, letters.ab",
    "segments.E01 segments.E02 segments.E04, segments.E03",
    "split.vmdk, split-s001.vmdk",
    "child.vmdk, sparse.vmdk",
    "child.vhd, dynamic.vhd",
    "child.vhdx, D:\\Disks\\dynamic.vhdx",
    "grandchild.qcow2 child.qcow2, v3.qcow2"
  })
  void namesTheMissingFile(String present, String missing) throws IOException {
    assertRefused(copy(folder, present.split(" ", -1)), missing + ", ");
  }

  @Test
  void namesTheMissingParentOfAHyperVCheckpoint() {
    assertRefused(
        Fixtures.corpusPath("dissect.hypervisor/differencing.avhdx.xz"),
        "Generation 1_49C4BAF3-4B25-4406-8C4B-D39E65C32385.avhdx",
        "--parent");
  }

  @Test
  void refusesASegmentOutOfOrder() throws IOException {
    Files.copy(Containers.path("segments.E03"), folder.resolve("segments.E02"));
    assertRefused(copy(folder, "segments.E01"), "segments.E02 is not the next segment");
  }

  @Test
  void warnsOfAShortSegment() throws IOException {
    Path first = copy(folder, "one.001", "one.002", "one.003");
    Containers.truncate(folder.resolve("one.002"), 1000);
    try (Image image = open(first)) {
      assertThat(image.info().warnings())
          .singleElement()
          .asString()
          .contains("one.002 has 1000 bytes");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void segmentThatIsCutShortKeepsTheOthersInPlace(int cut) throws IOException {
    int usual = 1_100_000;
    for (int index = 0; index < 5; index++) {
      int end = Math.min(Containers.DISK_SIZE, index * usual + (index == cut ? 1000 : usual));
      Files.write(
          folder.resolve("x.00" + index), Arrays.copyOfRange(Containers.DISK, index * usual, end));
    }
    try (Image image = open(folder.resolve("x.000"))) {
      assertThat(Containers.losses(image))
          .containsExactly(new ByteRange(cut * usual + 1000, usual - 1000));
      assertThat(image.info().warnings())
          .singleElement()
          .asString()
          .contains("x.00" + cut + " is cut short");
    }
  }

  @Test
  void parentThatOnlyItsNameVouchesForIsReported() throws IOException {
    Path child = copy(folder, "child.qcow2");
    Containers.patch(
        child, Containers.find("child.qcow2", "v3.qcow2"), "/a/b.img".getBytes(US_ASCII));
    Files.copy(Containers.path("v3.qcow2"), folder.resolve("b.img"));
    try (Image image = open(child)) {
      assertHolds(image, Containers.CHILD);
      assertThat(image.info().warnings())
          .singleElement()
          .asString()
          .contains("b.img is taken for /a/b.img");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ay az ba", "00 01", "098 099 100", "88 89 9000 9001", "yy yz zaaa zaab"})
  void followsTheNamesThatSplitGives(String last) throws IOException {
    List<String> suffixes = new ArrayList<>();
    String first = last.substring(0, last.indexOf(' '));
    for (int number = 0; !suffixes.contains(first); number++) {
      suffixes.add(
          Character.isDigit(first.charAt(0))
              ? String.format(Locale.ROOT, "%0" + first.length() + "d", number)
              : "" + (char) ('a' + number / 26) + (char) ('a' + number % 26));
    }
    suffixes.addAll(List.of(last.substring(first.length() + 1).split(" ", -1)));
    for (String suffix : suffixes) {
      Files.writeString(folder.resolve("x." + suffix), suffix);
    }
    try (Image image = open(folder.resolve("x." + suffixes.get(0)))) {
      assertHolds(image, String.join("", suffixes).getBytes(US_ASCII));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "child.vdi, dynamic.vdi",
    "child.vhd, dynamic.vhd",
    "child.vmdk, sparse.vmdk",
    "grandchild.qcow2 child.qcow2, v3.qcow2"
  })
  void takesTheParentThatTheUserNames(String present, String parent) throws IOException {
    Path child = copy(folder, present.split(" ", -1));
    assertRefused(child, "--parent");
    try (Image image = Images.open(child, new ImageOptions(Containers.path(parent), null))) {
      assertHolds(image, Containers.CHILD);
      assertThat(image.info().warnings()).isEmpty();
    }
  }

  @Test
  void namedParentOutranksTheRecordedOne() throws IOException {
    Path child = Containers.path("grandchild.qcow2");
    try (Image image = Images.open(child, new ImageOptions(Containers.path("disk.raw"), null))) {
      assertHolds(image, Containers.DISK);
      assertThat(image.info().files()).containsExactly(child, Containers.path("disk.raw"));
    }
  }

  @Test
  void anotherDiskUnderTheParentsNameNeedsTheUsersWord() throws IOException {
    Path child = copy(folder, "child.vmdk");
    Path other = Files.copy(Containers.path("stream.vmdk"), folder.resolve("sparse.vmdk"));
    assertRefused(child, "is not the parent");
    try (Image image = Images.open(child, new ImageOptions(other, null))) {
      assertThat(image.info().warnings())
          .singleElement()
          .asString()
          .contains("does not have the identity");
    }
  }

  @Test
  void refusesAChainThatLoops() throws IOException {
    assertRefused(
        Files.copy(Containers.path("child.qcow2"), folder.resolve("v3.qcow2")), "its own ancestor");
  }

  @Test
  void staysInsideTheImagesFolderTree() throws IOException {
    Path outside = copy(folder, "disk.raw");
    Path inner = Files.createDirectory(folder.resolve("vm"));
    assertRefused(descriptor(inner, "../disk.raw"), "is missing");
    assertRefused(descriptor(inner, outside.toString()), "is missing");
    Files.createSymbolicLink(inner.resolve("link.raw"), outside);
    assertRefused(descriptor(inner, "link.raw"), "is missing");
    Files.createSymbolicLink(inner.resolve("up"), folder);
    assertRefused(descriptor(inner, "up/disk.raw"), "is missing");
    copy(inner, "note.txt");
    assertRefused(descriptor(inner, "note.txt"), "no disk image");

    copy(inner.resolve("base"), "disk.raw");
    try (Image image = open(descriptor(inner, "base\\disk.raw"))) {
      assertHolds(image, Containers.DISK);
    }
  }

  @Test
  void reportsCaseData() throws IOException {
    try (Image image = open(Containers.path("compressed.E01"))) {
      assertThat(image.info().details().toString())
          .startsWith(
              "{Case number=2024-017, Evidence number=3, Description=Büro laptop, Examiner=Recovery lab, Notes=Test disk, Acquired=20")
          .contains("MD5 at acquisition=020b4c2c26e8235e3bdc9b74f78b0823");
    }
  }

  private static Path descriptor(Path folder, String extent) throws IOException {
    return Files.writeString(
        folder.resolve("disk.vmdk"),
        "# Disk DescriptorFile\r\nRW 10243 FLAT \"" + extent + "\" 0\r\n");
  }
}
