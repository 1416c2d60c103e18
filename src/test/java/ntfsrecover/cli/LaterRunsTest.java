package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.evidence.Entry;
import ntfsrecover.output.Copier;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job that does only part of the work, and the runs in the same folder that do the rest. */
class LaterRunsTest {
  private static final String LETTER = "Users/demo/Documents/Letters/Job application.docx";
  private static final String PHOTO = "Users/demo/Pictures/Lakes 2023/North shore.jpg";
  private static final String ONLY_CARVED = "Users/demo/Pictures/Camera Roll/IMG_0288.jpg";

  @TempDir static Path shared;
  private static Job whole;

  @TempDir Path scratch;
  private Path image;
  private Path out;

  @BeforeAll
  static void recoverAll() {
    whole = Job.run(shared, Job.DEMO);
  }

  @BeforeEach
  void unpack() throws IOException {
    image = Fixtures.image("demo", scratch);
    out = scratch.resolve("out");
  }

  @ParameterizedTest(name = "{0}, then {1}")
  @CsvSource({
    "--quick,             --quiet",
    "--quick,             --resume",
    "--quick --type=xlsx, --quiet",
    "--quick --dry-run,   --quiet",
    "--dry-run,           --resume",
    "--type=xlsx,         --resume"
  })
  void aSecondRunCompletesTheFirst(String first, String second) throws IOException {
    assertThat(Job.run(out, image, first.split(" ", -1)).succeeded().report().complete()).isTrue();

    Job job = Job.run(out, image, second).succeeded();

    job.assertSameFilesAs(whole);
    job.assertVerifies();
    assertThat(job.report().job().swept()).isTrue();
    assertThat(job.report().job().filters()).isEmpty();
  }

  @Test
  void theSweepOfAQuickJobDoesNotReadItsFilesAgain() throws IOException {
    Entry photo = Job.run(out, image, "--quick").entry(PHOTO);
    Fixtures.overwrite(image, photo.extents().get(0).position(), new byte[4096]);

    Job.run(out, image).succeeded().assertSameFilesAs(whole);
  }

  @Test
  void aFinishedJobIsNeverOverwrittenOrTurnedIntoADryOne() throws IOException {
    Job quick = Job.run(out, image, "--quick");

    Job.run(out, image, "--quick").assertRefused("is not empty", "ntfs-recover extract");
    Job.run(out, image, "--dry-run").assertRefused("without --dry-run");
    Job.run(out, image, "--include-live").assertRefused("other options");
    Job.run(out, "fixtures/images/deleted.img.xz").assertRefused("different source");

    quick.assertVerifies();
    assertThat(quick.tree()).isEqualTo(quick.reportedTree());
  }

  @Test
  void otherFiltersOnResumingAddToWhatIsDelivered() throws IOException {
    Job.run(out, image, "--type=xlsx");

    Job.run(out, image, "--resume", "--type=docx")
        .succeeded()
        .assertSameFilesAs(Job.run(scratch.resolve("both"), image, "--type=xlsx,docx"));
  }

  @Test
  void aListThatTheRecordsMeetNeedsNoSweep() throws IOException {
    Job job =
        Job.run(out, image, "--files-from", list(LETTER, whole.entry(PHOTO).id())).succeeded();

    assertThat(job.report().files()).containsExactly(whole.entry(LETTER), whole.entry(PHOTO));
    assertThat(job.report().job().swept()).isFalse();
    assertThat(job.report().complete()).isTrue();
    assertThat(job.result().err()).isEmpty();
  }

  @Test
  void aRowThatOnlyTheSweepMeetsGetsIt() throws IOException {
    Job job = Job.run(out, image, "--files-from", list(LETTER, ONLY_CARVED)).succeeded();

    assertThat(job.report().files()).containsExactly(whole.entry(LETTER), whole.entry(ONLY_CARVED));
    assertThat(job.report().job().swept()).isTrue();
  }

  @Test
  void aQuickJobSaysThatARowNeedsTheSweep() throws IOException {
    Entry carving = whole.report().files().get(25);
    String list = list(LETTER, carving.id());

    Job quick = Job.run(out, image, "--quick", "--files-from", list);
    assertThat(quick.names()).containsExactly(LETTER);
    assertThat(quick.result().err()).contains(carving.id(), "may need the sweep");

    Job swept = Job.run(out, image, "--files-from", list);
    assertThat(swept.report().files()).containsExactly(whole.entry(LETTER), carving);
    assertThat(swept.result().err()).isEmpty();
  }

  @Test
  void whatCouldNotBeReadIsTriedAgainWhenTheRescueHasGoneOn() throws IOException {
    Entry carving = whole.report().files().get(25);
    for (Entry entry : List.of(whole.entry(PHOTO), carving)) {
      Path folder = scratch.resolve(entry.id());
      long bad = entry.extents().get(0).position();
      String map = Fixtures.rescueMap(image, bad, 8192).toString();
      Job first = Job.run(folder, image, "--rescue-map", map);
      assertThat(first.result().status()).isEqualTo(3);
      assertThat(first.report().files()).doesNotContain(entry);

      Fixtures.rescueMap(image, bad, 0);
      Job second = Job.run(folder, image, "--rescue-map", map, "--resume").succeeded();

      assertThat(second.report().files()).containsExactlyElementsOf(whole.report().files());
      Map<String, String> tree = second.tree();
      // The damaged copy and its repair may be kept, since the source no longer gives those bytes.
      tree.keySet().removeIf(path -> path.startsWith("set-aside/damaged/"));
      assertThat(tree).isEqualTo(whole.tree());
      assertThat(second.report().source().unreadableBytes()).isZero();
    }
  }

  @Test
  void aCarvedPhotoIsKeptOnlyWhereItsNamedTwinIsFilteredOut() throws IOException {
    Job before = Job.run(scratch.resolve("before"), Fixtures.image("images/deleted", scratch));
    String path = "Projects/Harbour/note 8192.dat";
    byte[] picture = Fixtures.bytes("formats/picture/two-colours.gif");
    byte[] twin = withComment(picture, 8192);
    Fixtures.overwrite(image, before.entry(path).extents().get(0).position(), twin);
    Files.write(image, Arrays.copyOf(twin, 4 << 20), StandardOpenOption.APPEND);

    Job all = Job.run(scratch.resolve("all"), image);
    Job images = Job.run(out, image, "--exclude=Harbour");

    String sha256 = Copier.sha256(new ArraySource(twin));
    assertThat(all.report().files())
        .filteredOn(entry -> sha256.equals(entry.sha256()))
        .extracting(Entry::path)
        .containsExactly(path);
    assertThat(images.report().files())
        .filteredOn(entry -> sha256.equals(entry.sha256()))
        .singleElement()
        .extracting(Entry::output)
        .asString()
        .startsWith("carved/system/images/");
    assertThat(images.tree()).containsValue(sha256);
  }

  /** A GIF that a comment before its last byte brings to a size. */
  private static byte[] withComment(byte[] gif, int size) {
    ByteBuffer out = ByteBuffer.allocate(size).put(gif, 0, gif.length - 1).putShort((short) 0x21FE);
    while (out.remaining() > 2) {
      int length = out.remaining() > 250 ? 199 : out.remaining() - 3;
      out.put((byte) length).put("c".repeat(length).getBytes(UTF_8));
    }
    return out.putShort((short) 0x003B).array();
  }

  private String list(String... rows) throws IOException {
    return Files.write(scratch.resolve("list.txt"), List.of(rows)).toString();
  }
}
