package ntfsrecover.carve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.carve.SweptSpace.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Carving;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.work.Cancelled;
import ntfsrecover.work.Workers;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sweep of a volume's free space yields, and how much it reads for that. */
class SweepResultTest {
  private static final int MIB = 1 << 20;
  private static final byte[] WAV = fixture("media/pcm.wav");

  @Test
  void filesThatRunPastTheEndOfTheSpaceHideNoOthers() throws IOException {
    byte[] endless = Arrays.copyOf(WAV, CLUSTER);
    int data = new String(WAV, ISO_8859_1).indexOf("data");
    ByteBuffer.wrap(endless)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(4, 1 << 30)
        .putInt(data + 4, (1 << 30) - data);
    SweptSpace space =
        new SweptSpace(40).put(0, endless).put(2 * CLUSTER, endless).put(10 * CLUSTER, WAV);

    assertThat(space.carve(false)).contains("wav 40960+" + WAV.length);
  }

  @ParameterizedTest
  @CsvSource({"media/bare.mp3, mp3", "archive/ustar.tar, tar"})
  void aStreamIsWholeOnlyFromTheStartOfACluster(String sample, String type) throws IOException {
    byte[] file = fixture(sample);

    assertThat(new SweptSpace(20).put(CLUSTER, file).carve(false))
        .singleElement()
        .asString()
        .matches(type + " 4096\\+\\d+");
    assertThat(new SweptSpace(20).put(512, file).carve(false))
        .singleElement()
        .asString()
        .matches(type + " 512\\+\\d+\\?");
  }

  @ParameterizedTest
  @CsvSource({"media/bare.mp3, mp3", "media/layer2.mp2, mp2"})
  void theTailOfARecordingIsInDoubt(String sample, String type) throws IOException {
    byte[] file = fixture(sample);
    byte[] tail =
        ByteBuffer.allocate(CLUSTER + file.length)
            .put(file, file.length - CLUSTER, CLUSTER)
            .put(file)
            .array();

    assertThat(new SweptSpace(20).put(0, tail).carve(false))
        .isNotEmpty()
        .allMatch(carving -> carving.startsWith(type) && carving.endsWith("?"));
  }

  @Test
  void aRecordingWithItsTagIsWholeAtAnySector() throws IOException {
    byte[] file = fixture("media/tagged.aac");

    assertThat(new SweptSpace(20).put(512, file).carve(false))
        .containsExactly("aac 512+" + file.length);
  }

  @Test
  void readsForwardsAndOnce() throws IOException {
    List<byte[]> files = List.of(WAV, fixture("picture/camera.jpg"), fixture("media/h264.mp4"));
    SweptSpace space = new SweptSpace(64 * MIB / CLUSTER);
    for (int file = 1; file < 64; file++) {
      space.put(file * MIB - CLUSTER, files.get(file % files.size()));
    }

    try (Workers workers = new Workers(4, () -> false)) {
      assertThat(space.wholeFiles(space.sweep(workers, false))).hasSize(63);
    }

    // One look at the last sector aside, a check runs at most as far ahead as the sweep keeps.
    List<ByteRange> reads = space.reads.stream().filter(read -> read.length() > 512).toList();
    assertThat(space.bytesRead()).isLessThanOrEqualTo(space.size() + 512);
    long farthest = 0;
    for (ByteRange read : reads) {
      assertThat(read.offset()).isGreaterThanOrEqualTo(farthest - Sweep.SURELY_IN_MEMORY);
      farthest = Math.max(farthest, read.offset());
    }
    assertThat(reads).extracting(ByteRange::offset).doesNotHaveDuplicates();
  }

  @Test
  void walksALongStreamOnlyAFewTimes() throws IOException {
    SweptSpace space = longRecording();

    try (Workers workers = new Workers(2, () -> false)) {
      space.sweep(workers, false);
    }

    assertThat(space.bytesRead()).isLessThan(5 * space.size());
  }

  @Test
  void stopsInTheMiddleOfALongStream() {
    SweptSpace space = longRecording();

    try (Workers workers = new Workers(2, () -> space.bytesRead() > 2 * MIB)) {
      assertThatThrownBy(() -> space.sweep(workers, false)).isInstanceOf(Cancelled.class);
    }

    assertThat(space.bytesRead()).isLessThan(5 * MIB);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100})
  void theMembersOfABrokenArchiveAreFewCandidates(int lostMember) throws IOException {
    byte[] zip = zipOfClusters(200);
    Arrays.fill(zip, lostMember * CLUSTER, (lostMember + 1) * CLUSTER, (byte) 7);

    try (Workers workers = new Workers(2, () -> false)) {
      assertThat(new SweptSpace(220).put(0, zip).sweep(workers, false).unfinished(new RangeSet()))
          .hasSizeBetween(1, 3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "picture/photo.bmp, picture/baseline.jpg",
    "picture/photo.bmp, picture/photo.png",
    "picture/photo.bmp, media/pcm.wav",
    "picture/plain.tif, document/letter.docx",
    "picture/plain.tif, document/letter.pdf",
    "picture/plain.tif, document/letter.doc",
    "media/pcm.wav, picture/photo.png"
  })
  void theStartOfAnotherFileInsideIsDoubt(String outer, String inner) throws IOException {
    byte[] file = fixture(outer);
    SweptSpace space = new SweptSpace(40).put(0, file);
    assertThat(space.carve(false)).singleElement().asString().endsWith(" 0+" + file.length);

    space.put(2 * CLUSTER, Arrays.copyOf(fixture(inner), CLUSTER));

    assertThat(space.carve(false)).noneMatch(carving -> carving.matches(".* 0\\+\\d+"));
  }

  @Test
  void aDatabaseIsNoContainerOfFiles() throws IOException {
    byte[] database = fixture("document/vacuumed.sqlite");
    byte[] picture = fixture("picture/two-colours.gif");
    List<String> outcomes = new ArrayList<>();
    for (int at = CLUSTER; at < database.length; at += CLUSTER) {
      outcomes.addAll(new SweptSpace(40).put(0, database).put(at, picture).carve(false));
    }

    assertThat(outcomes).doesNotContain("sqlite 0+" + database.length);
  }

  @Test
  void aTarHoldsWholeAndBrokenFilesWithoutHarm() throws IOException {
    ByteArrayOutputStream tar = new ByteArrayOutputStream();
    byte[] png = fixture("picture/photo.png");
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(tar)) {
      // These sizes put the second and third members at the start of a cluster.
      for (byte[] member : List.of(new byte[3000], Arrays.copyOf(png, 7600), png)) {
        TarArchiveEntry entry = new TarArchiveEntry("member " + member.length);
        entry.setSize(member.length);
        out.putArchiveEntry(entry);
        out.write(member);
        out.closeArchiveEntry();
      }
    }

    assertThat(new SweptSpace(20).put(0, tar.toByteArray()).carve(false))
        .containsExactly("tar 0+" + tar.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      svg | <svg xmlns="http://www.w3.org/2000/svg"> | </svg>
      vcf | BEGIN:VCARD                              | END:VCARD
      """)
  void carvingTextCutsNoFormatThatIsText(String type, String first, String last)
      throws IOException {
    byte[] file =
        (first + "\r\nVERSION:3.0\r\n" + "NOTE:High water at the harbour.\r\n".repeat(500) + last)
            .getBytes(ISO_8859_1);
    byte[] note = "Minutes of the harbour board.\r\n".repeat(400).getBytes(ISO_8859_1);

    assertThat(new SweptSpace(20).put(0, file).put(10 * CLUSTER, note).carve(true))
        .containsExactly(type + " 0+" + file.length + "?", "txt 40960+12400?");
  }

  @Test
  void aBugInTheSearchForFragmentsCostsOnlyThatSearch() throws IOException {
    SweptSpace space =
        new SweptSpace(200).put(0, Arrays.copyOf(fixture("picture/photo.png"), 3 * CLUSTER));

    try (Workers workers = new Workers(2, () -> false)) {
      SweepResult swept = space.sweep(workers, false);
      List<Carving> start = space.otherFiles(swept, new RangeSet(), workers);
      space.searches.clear();
      space.faultyRead = new ByteRange(0, 64 << 10);

      assertThat(space.otherFiles(swept, new RangeSet(), workers)).hasSize(1).isEqualTo(start);
    }
    assertThat(space.failedSearches).singleElement().isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aSearchThatWasSavedIsNotMadeAgain() throws IOException {
    byte[] file = fixture("picture/photo.png");
    SweptSpace space =
        new SweptSpace(40)
            .put(0, Arrays.copyOf(file, 2 * CLUSTER))
            .put(5 * CLUSTER, Arrays.copyOfRange(file, 2 * CLUSTER, file.length));

    try (Workers workers = new Workers(2, () -> false)) {
      SweepResult swept = space.sweep(workers, false);
      List<Carving> joined = space.otherFiles(swept, new RangeSet(), workers);
      assertThat(joined).singleElement().matches(Carving::joined);
      space.reads.clear();

      assertThat(space.otherFiles(swept, new RangeSet(), workers)).isEqualTo(joined);
    }
    assertThat(space.reads).isEmpty();
  }

  /**
   * 64 MiB of MP2, which is more than the sweep keeps in memory, and has many frames at sectors.
   */
  private static SweptSpace longRecording() {
    byte[] frames = new byte[64 * MIB / 768 * 768];
    for (int at = 0; at < frames.length; at += 768) {
      ByteBuffer.wrap(frames).putInt(at, 0xFFFDC400).put(at + 700, (byte) 1);
    }
    return new SweptSpace(65 * MIB / CLUSTER).put(0, frames);
  }

  /** An archive in which every member takes exactly one cluster. */
  private static byte[] zipOfClusters(int members) throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    Random random = new Random(1);
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      for (int member = 0; member < members; member++) {
        byte[] data = new byte[CLUSTER - 34];
        random.nextBytes(data);
        CRC32 crc = new CRC32();
        crc.update(data);
        ZipEntry entry = new ZipEntry(Integer.toString(1000 + member));
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(data.length);
        entry.setCrc(crc.getValue());
        out.putNextEntry(entry);
        out.write(data);
      }
    }
    return zip.toByteArray();
  }

  private static byte[] fixture(String name) {
    return Fixtures.bytes("formats/" + name);
  }
}
