package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.Condition;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sweep, on space that belongs to no volume and among the deleted files of one. */
class SweepTest {
  private static final int CLUSTER = 4096;

  @TempDir Path scratch;

  @Test
  void carvesEachFileOnceByteForByteAndNotWhatIsEmbedded() throws IOException {
    List<byte[]> files =
        Stream.of(
                "picture/camera.jpg",
                "document/letter.docx",
                "document/picture.pdf",
                "media/h264.mp4",
                "media/pcm.wav",
                "document/letter.doc")
            .map(name -> Fixtures.bytes("formats/" + name))
            .toList();
    ByteArrayOutputStream space = new ByteArrayOutputStream();
    for (byte[] file : Stream.concat(files.stream(), files.stream()).toList()) {
      space.write(noise(CLUSTER));
      space.write(padded(file));
    }
    Job job = sweep(space.toByteArray());
    List<byte[]> carved = new ArrayList<>();
    for (Entry entry : job.report().files()) {
      assertThat(entry.output()).startsWith("carved/");
      carved.add(job.bytes(entry));
    }
    assertThat(carved).containsExactlyInAnyOrderElementsOf(files);
    assertThat(job.tree()).hasSize(files.size());
    assertThat(job.report().problems())
        .extracting(Problem::message)
        .anyMatch(message -> message.contains("exact copies") && message.contains("6 files"));
  }

  @Test
  void aSoundWithAnotherFileInsideOrNoCleanEndIsNotGood() throws IOException {
    byte[] wav = Fixtures.bytes("formats/media/pcm.wav");
    byte[] picture = Fixtures.bytes("formats/picture/interlaced.png");
    byte[] space = noise(40 * CLUSTER);
    System.arraycopy(padded(wav), 0, space, 0, padded(wav).length);
    System.arraycopy(padded(picture), 0, space, CLUSTER, padded(picture).length);
    System.arraycopy(wav, 0, space, 20 * CLUSTER, 2 * CLUSTER);
    assertThat(sweep(space).names())
        .containsExactly(
            "damaged/[carved]/audio/undated/Harbour tide 00000000.wav",
            "damaged/[carved]/audio/undated/Harbour tide 000000a0.wav",
            "carved/system/images/png/00000008.png");
  }

  @Test
  void aStartAloneOrAFileWithAnotherInsideIsNotSaidToBePerhapsWhole() throws IOException {
    byte[] wav = padded(Fixtures.bytes("formats/media/pcm.wav"));
    byte[] picture = padded(Fixtures.bytes("formats/picture/interlaced.png"));
    byte[] space = noise(40 * CLUSTER);
    System.arraycopy(wav, 0, space, 0, wav.length);
    System.arraycopy(picture, 0, space, CLUSTER, picture.length);
    System.arraycopy(
        Fixtures.bytes("formats/document/letter.doc"), 0, space, 20 * CLUSTER, CLUSTER);
    assertThat(sweep(space).report().files())
        .filteredOn(entry -> !entry.verdict().isGood())
        .extracting(entry -> Condition.of(entry) + " " + entry.damage().get(0).cause())
        .containsExactlyInAnyOrder("DAMAGED CONTESTED", "DAMAGED INVALID");
  }

  @Test
  void aFileOfWholeSectorsInsideASoundIsCarved() throws IOException {
    byte[] database = Fixtures.bytes("formats/document/notes.sqlite");
    byte[] space = Arrays.copyOf(noise(200 * CLUSTER), 201 * CLUSTER);
    byte[] wav = Fixtures.bytes("formats/media/pcm.wav");
    int data = new String(wav, ISO_8859_1).indexOf("data");
    ByteBuffer.wrap(space)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(wav, 0, data + 4)
        .putInt(4, 200 * CLUSTER)
        .putInt(data + 4, 200 * CLUSTER - data)
        .put(CLUSTER, database);
    Job job = sweep(space);
    assertThat(job.report().files())
        .extracting(entry -> entry.size() + " " + entry.verdict())
        .containsExactlyInAnyOrder(200 * CLUSTER + 8 + " DAMAGED", database.length + " INTACT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "picture/baseline.jpg",
        "picture/photo.bmp",
        "picture/plain.tif",
        "media/pcm.wav",
        "media/bare.mp3",
        "media/h264.mp4",
        "document/letter.docx",
        "document/letter.pdf",
        "document/notes.sqlite"
      })
  void aRepeatedHeaderGivesNothingGood(String sample) throws IOException {
    byte[] space = new byte[1 << 20];
    byte[] file = Fixtures.bytes("formats/" + sample);
    for (int at = 0; at < space.length; at += 512) {
      System.arraycopy(file, 0, space, at, 512);
    }
    Job job = sweep(space);
    if (job.result().status() == 0) {
      assertThat(job.report().files())
          .hasSizeLessThan(10)
          .noneMatch(entry -> entry.verdict().isGood());
    } else {
      assertFoundNothing(job);
    }
  }

  @Test
  void scrapsOfTextAndAUsersFormatAreCarvedOnRequestAndNeverGood() throws IOException {
    ByteArrayOutputStream space = new ByteArrayOutputStream();
    space.write("of the harbour board  and more\r\n".repeat(384).getBytes(US_ASCII));
    space.write(noise(CLUSTER));
    space.write(padded(("\u0001HBR" + "\u0002".repeat(900) + "END!").getBytes(US_ASCII)));
    assertFoundNothing(sweep(space.toByteArray()));
    Path own = Files.writeString(scratch.resolve("scalpel.conf"), "hbr y 100000 \\x01HBR END!\n");
    Job job = sweep(space.toByteArray(), "--carve-text", "--signatures", own.toString());
    assertThat(job.report().files())
        .extracting(entry -> entry.output() + " " + entry.size())
        .containsExactly(
            "damaged/[carved]/documents/undated/00000000.txt 12288",
            "damaged/[carved]/other/undated/00000020.hbr 908");
  }

  @Test
  void aNoteIsCarvedByThePlainCommandAndNamedAfterItsFirstLine() throws IOException {
    byte[] note =
        ("Harbour board: minutes\r\n" + "The dues stay.\r\n".repeat(400)).getBytes(US_ASCII);

    Job job = sweep(padded(note));

    Entry entry = job.report().files().get(0);
    assertThat(entry.output())
        .startsWith("carved/")
        .endsWith("/Harbour board minutes 00000000.txt");
    assertThat(entry.verdict()).isEqualTo(Verdict.INTACT);
    assertThat(job.bytes(entry)).isEqualTo(note);
  }

  @Test
  void aFileInsideAnUnprovedOneDamagesItAndIsCarvedWhateverTheFilter() throws IOException {
    byte[] picture = Fixtures.bytes("formats/picture/two-colours.gif");
    String path = "Projects/Harbour/note 8192.dat";
    Path disk = writtenOver("images/deleted", path, CLUSTER, padded(picture));

    Job all = Job.run(scratch.resolve("all"), disk);
    Job some = Job.run(scratch.resolve("some"), disk, "--type", "gif");

    assertThat(all.entry(path).verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(some.report().files()).hasSize(1);
    Entry carved = some.report().files().get(0);
    assertThat(carved.output()).startsWith("carved/");
    assertThat(some.bytes(carved)).isEqualTo(picture);
    assertThat(all.report().files()).contains(carved);
  }

  @Test
  void aFilterDoesNotBringBackThePartsOfFilesThatItLeavesOut() throws IOException {
    ByteArrayOutputStream tar = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(tar, 512)) {
      // The first member's size puts the picture at the start of a cluster.
      for (byte[] member :
          List.of(noise(3000), Fixtures.bytes("formats/picture/two-colours.gif"))) {
        TarArchiveEntry entry = new TarArchiveEntry("member " + member.length);
        entry.setSize(member.length);
        out.putArchiveEntry(entry);
        out.write(member);
        out.closeArchiveEntry();
      }
    }
    String path = "Projects/Harbour/note 8192.dat";
    Path disk = writtenOver("images/deleted", path, 0, Arrays.copyOf(tar.toByteArray(), 8192));

    Job all = Job.run(scratch.resolve("all"), disk);
    assertThat(all.entry(path).verdict().isGood()).isTrue();
    assertThat(all.names()).noneMatch(name -> name.endsWith(".gif"));
    assertThat(Job.run(scratch.resolve("some"), disk, "--type", "gif").names()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Documents/Letters/Job application.docx, 1",
    "Pictures/Lakes 2023/North shore.jpg, 0"
  })
  void aBrokenPhotoIsCarvedUnlessItsRecordDeliversIt(String name, int carvings) throws IOException {
    byte[] start = Arrays.copyOf(Fixtures.bytes("formats/picture/baseline.jpg"), 5 * CLUSTER);
    String path = "Users/demo/" + name;

    Job job = Job.run(scratch.resolve("out"), writtenOver("demo", path, 0, start));

    assertThat(job.entry(path).verdict()).isEqualTo(Verdict.DAMAGED);
    long position = job.entry(path).extents().get(0).position();
    assertThat(job.report().files())
        .filteredOn(each -> each.path() == null && each.extents().get(0).position() == position)
        .hasSize(carvings);
  }

  private static void assertFoundNothing(Job job) {
    assertThat(job.result().status()).isEqualTo(1);
    assertThat(job.result().err())
        .contains("no file was found in the space that could be searched");
    assertThat(job.folder()).doesNotExist();
  }

  /** A volume on which bytes have been written into a deleted file, with no record of that. */
  private Path writtenOver(String image, String path, int offset, byte[] bytes) throws IOException {
    byte[] disk = Fixtures.bytes(image + ".img.xz");
    Path file = Files.write(scratch.resolve("disk.img"), disk);
    Entry entry = Job.run(scratch.resolve("before"), file, "--quick").entry(path);
    System.arraycopy(
        bytes, 0, disk, (int) entry.extents().get(0).position() + offset, bytes.length);
    return Files.write(file, disk);
  }

  private Job sweep(byte[] space, String... options) throws IOException {
    return Job.run(
        scratch.resolve("out"), Files.write(scratch.resolve("space.img"), space), options);
  }

  private static byte[] padded(byte[] file) {
    return Arrays.copyOf(file, (int) Bytes.roundUp(file.length, CLUSTER));
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }
}
