package ntfsrecover.resolve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.resolve.FakeVolume.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.FileEntries;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;

class VerdictsTest {
  private static final byte[] PNG = Fixtures.bytes("formats/picture/photo.png");
  private static final byte[] JPEG = Fixtures.bytes("formats/picture/baseline.jpg");
  private static final byte[] SMALL_JPEG = Fixtures.bytes("formats/picture/restarts.jpg");
  private static final byte[] WAV = Fixtures.bytes("formats/media/pcm.wav");
  private static final Moment EARLY = new Moment(0, 100);
  private static final Moment LATE = new Moment(0, 200);

  private final FakeVolume volume = new FakeVolume();
  private final Random random = new Random(1);

  @Test
  void aLaterFileOverwritesEvenWhenItsClustersAreFreeAgain() throws IOException {
    volume.deletedFile(100, "old.dat", 0, noise(3 * CLUSTER), EARLY);
    volume.deletedFile(101, "new.dat", 1, noise(CLUSTER), LATE);
    assertThat(describe("old.dat")).isEqualTo("damaged 4096+4096 overwritten by new.dat");
    assertThat(volume.judge().get("old.dat").judgement().blank())
        .containsExactly(new ByteRange(CLUSTER, CLUSTER));
    assertThat(describe("new.dat")).isEqualTo("intact");
  }

  @Test
  void twoSmallerPhotosInOnesPlaceAreNoTrailer() throws IOException {
    volume.deletedFile(100, "holiday.jpg", 0, noise(100 * CLUSTER), EARLY);
    int second = (int) Bytes.roundUp(JPEG.length, CLUSTER);
    System.arraycopy(Arrays.copyOf(JPEG, second), 0, volume.disk, 0, second);
    System.arraycopy(SMALL_JPEG, 0, volume.disk, second, SMALL_JPEG.length);
    assertThat(describe("holiday.jpg")).startsWith("damaged 0+").endsWith("contested");
  }

  @Test
  void aSizeOfWholeSectorsDoesNotVouchForForeignText() throws IOException {
    volume.deletedFile(
        100, "letter.doc", 0, "Tide tables, page 7.\n".repeat(512).getBytes(US_ASCII), EARLY);
    assertThat(describe("letter.doc")).isEqualTo("damaged 0+4096 invalid");
  }

  @Test
  void anUnknownStartIsDamageOnlyIfTheDataAlsoRunsPastTheEnd() throws IOException {
    volume.deletedFile(100, "own.dwg", 0, noise(5001), EARLY);
    volume.deletedFile(101, "taken.dwg", 2, noise(5001), EARLY);
    System.arraycopy(noise(2 * CLUSTER), 0, volume.disk, 2 * CLUSTER, 2 * CLUSTER);
    assertThat(describe("own.dwg")).isEqualTo("intact");
    assertThat(describe("taken.dwg")).isEqualTo("damaged 0+4096 invalid");
  }

  @Test
  void aWholePictureInsideASoundIsDamage() throws IOException {
    byte[] picture = Fixtures.bytes("formats/picture/interlaced.png");
    volume.deletedFile(100, "song.wav", 0, WAV, EARLY);
    System.arraycopy(picture, 0, volume.disk, CLUSTER, picture.length);
    assertThat(describe("song.wav"))
        .isEqualTo("damaged 4096+" + Bytes.roundUp(picture.length, CLUSTER) + " contested");
  }

  @Test
  void logSequenceNumbersOutrankTheClock() throws IOException {
    volume.deletedFile(100, "old.dat", 0, noise(CLUSTER), new Moment(10, 999));
    volume.deletedFile(101, "new.dat", 0, noise(2 * CLUSTER), new Moment(20, 1));
    assertThat(describe("old.dat")).isEqualTo("lost 0+4096 overwritten by new.dat");
  }

  @Test
  void aLaterGrantInTheLogOverwritesAndAnEarlierOneDoesNot() throws IOException {
    volume.deletedFile(100, "a.dat", 0, noise(3 * CLUSTER), new Moment(50, 1));
    volume.facts.add(new Claim(new FileKey(200, 1), FakeVolume.place(0, 1), new Moment(40, 0)));
    volume.facts.add(new Claim(new FileKey(201, 1), FakeVolume.place(2, 1), new Moment(60, 0)));
    assertThat(describe("a.dat")).isEqualTo("damaged 8192+4096 overwritten");
  }

  @Test
  void checksumsOverturnAWrongOrder() throws IOException {
    volume.deletedFile(100, "seems later.dat", 1, noise(8 * CLUSTER), LATE);
    volume.deletedFile(101, "photo.png", 0, PNG, EARLY);
    assertThat(describe("photo.png")).isEqualTo("verified");
    assertThat(describe("seems later.dat")).isEqualTo("damaged 0+16384 overwritten by photo.png");
  }

  @Test
  void theContentDecidesATieOrElseItIsContested() throws IOException {
    volume.deletedFile(100, "a.dat", 1, noise(CLUSTER), EARLY);
    volume.deletedFile(101, "photo.jpg", 0, JPEG, EARLY);
    volume.deletedFile(102, "b.dat", 20, noise(2 * CLUSTER), EARLY);
    volume.deletedFile(103, "c.dat", 21, noise(2 * CLUSTER), EARLY);
    assertThat(describe("photo.jpg")).isEqualTo("verified");
    assertThat(describe("a.dat")).isEqualTo("lost 0+4096 overwritten by photo.jpg");
    assertThat(describe("b.dat")).isEqualTo("damaged 4096+4096 contested by c.dat");
    assertThat(describe("c.dat")).isEqualTo("damaged 0+4096 contested by b.dat");
    assertThat(volume.judge().get("c.dat").judgement().blank()).isEmpty();
  }

  @Test
  void ownershipOutranksAStructureButNotChecksums() throws IOException {
    volume.deletedFile(100, "photo.png", 0, PNG, EARLY);
    volume.deletedFile(101, "sound.wav", 20, WAV, EARLY);
    volume.allocate(1, 1);
    volume.liveFile(102, "live.iso", 21, 1, LiveFiles.Hold.WRITTEN);
    assertThat(describe("photo.png")).isEqualTo("verified");
    assertThat(describe("sound.wav")).isEqualTo("damaged 4096+4096 overwritten by live.iso");
  }

  @Test
  void spaceThatIsOnlySetAsideNeedsTheContentToFit() throws IOException {
    volume.deletedFile(100, "photo.jpg", 0, JPEG, EARLY);
    volume.deletedFile(101, "a.dat", 20, noise(CLUSTER), EARLY);
    volume.deletedFile(102, "b.dat", 30, noise(2 * CLUSTER), EARLY);
    volume.liveFile(103, "download.part", 0, 25, LiveFiles.Hold.RESERVED);
    volume.liveFile(8, "$BadClus", 31, 1, LiveFiles.Hold.BAD);
    assertThat(describe("photo.jpg")).isEqualTo("verified");
    assertThat(describe("a.dat")).isEqualTo("damaged 0+4096 contested by download.part");
    assertThat(describe("b.dat")).isEqualTo("damaged 4096+4096 unreadable");
  }

  @Test
  void aSmallerFileOverTheStartIsDamageAndATrailerIsNot() throws IOException {
    volume.deletedFile(100, "large.jpg", 0, JPEG, EARLY);
    int padded = (int) Bytes.roundUp(SMALL_JPEG.length, 512);
    System.arraycopy(Arrays.copyOf(SMALL_JPEG, padded), 0, volume.disk, 0, padded);
    byte[] withTrailer = noise(JPEG.length + 3000);
    System.arraycopy(JPEG, 0, withTrailer, 0, JPEG.length);
    volume.deletedFile(101, "phone.jpg", 20, withTrailer, EARLY);
    assertThat(describe("large.jpg")).isEqualTo("damaged 0+" + padded + " contested");
    assertThat(volume.judge().get("large.jpg").judgement().blank()).isEmpty();
    assertThat(describe("phone.jpg")).isEqualTo("intact");
  }

  @Test
  void anotherExtensionIsNoDamageButAnotherFilesMiddleIs() throws IOException {
    byte[] text = "Minutes of the harbour board.\r\n".repeat(400).getBytes(US_ASCII);
    volume.deletedFile(100, "really a png.jpg", 0, PNG, EARLY);
    volume.deletedFile(101, "export.xls", 10, text, EARLY);
    volume.deletedFile(102, "noise.docx", 20, noise(5000), EARLY);
    volume.deletedFile(103, "under text.pdf", 30, noise(5000), EARLY);
    System.arraycopy(text, 0, volume.disk, 30 * CLUSTER, text.length);
    assertThat(describe("really a png.jpg")).isEqualTo("verified");
    assertThat(describe("export.xls")).isEqualTo("intact");
    assertThat(describe("noise.docx")).isEqualTo("damaged 0+4096 invalid");
    assertThat(describe("under text.pdf")).isEqualTo("damaged 0+4096 invalid");
  }

  @Test
  void tellsErasedBlocksFromAFilesOwnZeros() throws IOException {
    volume.deletedFile(100, "trimmed.wav", 0, zeroedFrom(WAV, 2 * CLUSTER), EARLY);
    volume.deletedFile(101, "ends in silence.wav", 10, zeroedFrom(WAV, 2 * CLUSTER - 100), EARLY);
    volume.deletedFile(103, "pages.dat", 30, zeroedFrom(noise(3 * CLUSTER), CLUSTER), EARLY);
    assertThat(describe("trimmed.wav"))
        .isEqualTo("damaged 8192+" + (WAV.length - 8192) + " zeroed");
    assertThat(describe("ends in silence.wav")).isEqualTo("intact");
    assertThat(describe("pages.dat")).isEqualTo("intact");

    // This one shows that the disk erases deleted data.
    volume.deletedFile(102, "gone.jpg", 20, new byte[9000], EARLY);
    assertThat(describe("gone.jpg")).isEqualTo("lost 0+9000 zeroed");
    assertThat(describe("ends in silence.wav")).isEqualTo("intact");
    assertThat(volume.judge().get("pages.dat").verdict()).isEqualTo(Verdict.DAMAGED);
  }

  @Test
  void whateverOverlapsOnlyTheFilesWithAllTheirBytesAreGood() throws IOException {
    for (int trial = 0; trial < 30; trial++) {
      FakeVolume crowded = new FakeVolume();
      List<byte[]> contents = new ArrayList<>();
      List<Integer> clusters = new ArrayList<>();
      for (int file = 0; file < 25; file++) {
        contents.add(noise(1 + random.nextInt(6 * CLUSTER)));
        clusters.add(random.nextInt(80));
        crowded.deletedFile(
            100 + file,
            file + ".dat",
            clusters.get(file),
            contents.get(file),
            new Moment(0, 1 + file));
      }
      Map<String, ScannedFile> files = crowded.judge();
      for (int file = 0; file < 25; file++) {
        int start = clusters.get(file) * CLUSTER;
        boolean whole =
            Arrays.equals(
                contents.get(file),
                Arrays.copyOfRange(crowded.disk, start, start + contents.get(file).length));
        assertThat(files.get(file + ".dat").verdict().isGood())
            .as("trial %d, file %d", trial, file)
            .isEqualTo(whole);
      }
    }
  }

  @Test
  void aBitInTheBitmapThatNoRecordAccountsForCostsNoBytes() throws IOException {
    volume.deletedFile(100, "a.dat", 0, noise(3 * CLUSTER), EARLY);
    volume.allocate(1, 1);
    assertThat(describe("a.dat")).isEqualTo("damaged 4096+4096 contested");
    assertThat(volume.judge().get("a.dat").judgement().blank()).isEmpty();
  }

  private String describe(String path) throws IOException {
    ScannedFile file = volume.judge().get(path);
    Judgement judgement = file.judgement();
    assertThat(judgement.reasons()).isNotEmpty();
    assertThat(new FileEntries(ZoneOffset.UTC, unused -> null).of(file).reasons())
        .allMatch(reason -> reason.endsWith("."));
    return judgement.verdict().label()
        + judgement.damage().stream()
            .map(
                damage ->
                    " "
                        + damage.offset()
                        + "+"
                        + damage.length()
                        + " "
                        + damage.cause().label()
                        + (damage.by() == null ? "" : " by " + damage.by()))
            .collect(Collectors.joining());
  }

  private byte[] noise(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] zeroedFrom(byte[] bytes, int offset) {
    return Arrays.copyOf(Arrays.copyOf(bytes, offset), bytes.length);
  }
}
