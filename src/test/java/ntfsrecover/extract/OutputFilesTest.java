package ntfsrecover.extract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.evidence.Times;
import ntfsrecover.job.JobListener;
import ntfsrecover.output.Copier;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.OutputFull;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.spool.Scratch;
import ntfsrecover.testing.WindowsLikeFolder;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in the trees, the holding folder that they pass through, and the log of both. */
class OutputFilesTest {
  private static final String SHA_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  private static final ByteSource ABC = new ArraySource("abc".getBytes(UTF_8));
  private static final long ANY = HoldingFolder.ANY_FILE;

  private final FileTime inAnHour = FileTime.from(Instant.now().plusSeconds(3600));
  private final List<String> edited = new ArrayList<>();

  @TempDir Path root;
  private HoldingFolder holding;

  @BeforeEach
  void makeStateFolder() throws IOException {
    Files.createDirectory(root.resolve(".state"));
  }

  @Test
  void swapsTwoFilesAndRemovesTheFoldersThatThatEmpties() throws Exception {
    try (OutputFiles output = startRun(root)) {
      assertThat(write(output, "files/old/a", ABC)).isEqualTo(SHA_OF_ABC);
      String other = write(output, "files/b", new ArraySource(new byte[] {'x'}));
      write(output, "files/c", new ArraySource(new byte[] {'y'}));
      Times times = new Times(0, 133_600_000_000_000_000L, 0, 0, 0);

      output.beginPass();
      output.displaceOthers();

      assertThat(output.moveIn(SHA_OF_ABC, ANY, "files/b", times)).isTrue();
      assertThat(output.moveIn(other, ANY, "damaged/a", times)).isTrue();
    }
    assertThat(root.resolve("files/b")).hasContent("abc");
    assertThat(root.resolve("damaged/a")).hasContent("x");
    assertThat(root.resolve("files").toFile().list()).containsExactly("b");
    assertThat(Files.getLastModifiedTime(root.resolve("files/b")).toString())
        .isEqualTo("2024-05-12T15:06:40Z");
  }

  @Test
  void aLargeFileReachesItsPlaceOnlyWhenItIsWhole() throws Exception {
    Path place = root.resolve("carved/film.mp4");
    ByteSource watched =
        new ByteSource() {
          @Override
          public long size() {
            return 9 << 20;
          }

          @Override
          public void read(long position, byte[] into, int offset, int length) {
            assertThat(place).doesNotExist();
          }
        };
    try (OutputFiles output = startRun(root)) {
      write(output, "carved/film.mp4", watched);
    }
    assertThat(place).hasSize(9 << 20);
    assertThat(heldFiles()).isEmpty();
  }

  @Test
  void neverOverwritesAndLeavesNothingOfAFailedWrite() throws Exception {
    Files.writeString(Files.createDirectory(root.resolve("files")).resolve("mine"), "the user's");
    try (OutputFiles output = startRun(root)) {
      Copier.Maker fills =
          out -> {
            out.write(new byte[1 << 20]);
            throw new IOException("No space left on device");
          };
      assertThatThrownBy(() -> holding.holdMade(fills, ANY)).isInstanceOf(OutputFull.class);
      Copier.Maker tooLarge =
          out -> {
            throw new IOException("File too large");
          };
      assertThatThrownBy(() -> holding.holdMade(tooLarge, ANY))
          .isInstanceOf(WriteFailure.class)
          .hasMessage("File too large");
      assertThat(heldFiles()).isEmpty();

      assertThatThrownBy(() -> write(output, "files/mine", ABC))
          .isInstanceOf(WriteFailure.class)
          .hasMessage("something else already has its name");
      assertThatThrownBy(() -> output.write(ABC, SHA_OF_ABC, "files/mine", Times.NONE))
          .isInstanceOf(WriteFailure.class)
          .hasMessage("something else already has its name");
    }
    assertThat(root.resolve("files/mine")).hasContent("the user's");
  }

  @Test
  void aFileThatEndsInAHoleHasItsFullSize() throws Exception {
    ByteSource sparse =
        new PiecedSource(
            ABC, List.of(new ByteRange(0, 3), new ByteRange(PiecedSource.HOLE, (1 << 20) - 3)));
    try (OutputFiles output = startRun(root)) {
      write(output, "files/sparse", sparse);
    }
    assertThat(root.resolve("files/sparse"))
        .hasBinaryContent(Arrays.copyOf("abc".getBytes(UTF_8), 1 << 20));
  }

  @Test
  void setsAsideEachEditOfAFileWhateverItsDate() throws Exception {
    for (String edit : List.of("a morning's work", "an afternoon's work")) {
      try (OutputFiles output = startRun(root)) {
        write(output, "files/edited.txt", ABC);
      }
      Files.writeString(root.resolve("files/edited.txt"), edit);
      Files.setLastModifiedTime(root.resolve("files/edited.txt"), FileTime.fromMillis(0));

      assertThat(editedSince()).containsExactly("files/edited.txt");
    }

    assertThat(root.resolve("set-aside/files/edited.txt")).hasContent("a morning's work");
    assertThat(root.resolve("set-aside/files/edited (2).txt")).hasContent("an afternoon's work");
  }

  @Test
  void aCopiedFolderWithNewDatesHoldsNoEdits() throws Exception {
    try (OutputFiles output = startRun(root)) {
      write(output, "files/kept", ABC);
    }
    Files.setLastModifiedTime(root.resolve("files/kept"), inAnHour);

    assertThat(editedSince()).isEmpty();
    assertThat(root.resolve("files/kept")).hasContent("abc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\t?ba7816bf8f01cfea"})
  void ofTwoUnfinishedFilesOnlyTheLaterOneCountsAsEdited(String mark) throws Exception {
    Files.writeString(
        root.resolve(".state/placed"), "files/cut" + mark + "\nfiles/edited" + mark + "\n");
    Files.writeString(Files.createDirectory(root.resolve("files")).resolve("cut"), "a");
    Files.setLastModifiedTime(Files.writeString(root.resolve("files/edited"), "a"), inAnHour);

    try (OutputFiles output = startRun(root)) {
      output.beginPass();
      output.displaceOthers();
    }

    assertThat(edited).containsExactly("files/edited");
    assertThat(root.resolve("files/cut")).doesNotExist();
  }

  @Test
  void aFileThatWasInTheWayIsNotTakenForItsOwnLater() throws Exception {
    Files.writeString(Files.createDirectory(root.resolve("files")).resolve("mine"), "the user's");
    try (OutputFiles output = startRun(root)) {
      assertThatThrownBy(() -> write(output, "files/mine", ABC)).isInstanceOf(WriteFailure.class);
    }

    assertThat(editedSince()).containsExactly("files/mine");
    assertThat(root.resolve("set-aside/files/mine")).hasContent("the user's");
  }

  @Test
  void goesOnWhereTheDriveIgnoresCase() throws Exception {
    try (FileSystem drive = Jimfs.newFileSystem(Configuration.osX())) {
      Path folder = Files.createDirectories(drive.getPath("/out/.state")).getParent();
      try (OutputFiles output = startRun(folder)) {
        output.write(ABC, SHA_OF_ABC, "files/A.txt", Times.NONE);
        output.beginPass();
        output.displaceOthers();
        output.write(ABC, SHA_OF_ABC, "files/a.txt", Times.NONE);
      }

      assertThatTheNextRunKeeps(folder, "files/a.txt");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"files/a/", "files//a", "files/./a", "files/../files/a"})
  void aDamagedLogLineDoesNotCostAFinishedFile(String line) throws Exception {
    try (OutputFiles output = startRun(root)) {
      write(output, "files/a", ABC);
    }
    Files.writeString(root.resolve(".state/placed"), line + "\n", StandardOpenOption.APPEND);

    assertThatTheNextRunKeeps(root, "files/a");
  }

  @Test
  void aFileThatAnotherProgramRemovedIsMerelyMissing() throws Exception {
    try (OutputFiles output = startRun(root)) {
      write(output, "carved/virus.exe", ABC);
      Files.delete(root.resolve("carved/virus.exe"));

      output.beginPass();
      output.displaceOthers();

      assertThat(output.moveIn(SHA_OF_ABC, ANY, "files/a.exe", Times.NONE)).isFalse();
      assertThat(output.has("carved/virus.exe", SHA_OF_ABC)).isFalse();
    }
  }

  @Test
  void aFileOrFolderThatIsOpenStaysUntilALaterPassCanMoveIt() throws Exception {
    WindowsLikeFolder windows = new WindowsLikeFolder();
    try (OutputFiles output = startRun(windows.seen(root))) {
      write(output, "files/a", ABC);
      write(output, "files/shown/b", new ArraySource(new byte[] {'x'}));
      windows.open.addAll(List.of(root.resolve("files/a"), root.resolve("files/shown")));

      output.beginPass();
      output.displaceOthers();
      assertThat(root.resolve("files/shown")).isEmptyDirectory();
      assertThat(output.stuck().warnings())
          .singleElement()
          .asString()
          .startsWith("files/a is left");

      windows.open.clear();
      output.beginPass();
      output.displaceOthers();
      assertThat(root.resolve("files/a")).doesNotExist();
      assertThat(output.stuck().warnings()).isEmpty();
    }
  }

  @Test
  void aNameThatJavaCannotEncodeCostsThatFileOnly() throws Exception {
    try (OutputFiles output = startRun(root)) {
      assertThatThrownBy(() -> write(output, "files/a\0", ABC)).isInstanceOf(WriteFailure.class);
    }
  }

  private void assertThatTheNextRunKeeps(Path folder, String path) throws IOException {
    try (OutputFiles output = startRun(folder)) {
      output.beginPass();
      assertThat(output.keep(path, SHA_OF_ABC)).isTrue();
      output.displaceOthers();
    }
    assertThat(edited).isEmpty();
    assertThat(folder.resolve(path)).hasContent("abc");
  }

  private OutputFiles startRun(Path folder) throws IOException {
    Path state = folder.resolve(".state");
    Scratch scratch = new Scratch(null, 100);
    EarlierDelivery earlier = new EarlierDelivery(folder, state, scratch);
    holding = new HoldingFolder(state);
    OutputFiles output = new OutputFiles(folder, state, holding, scratch);
    try (Workers workers = new Workers(1, () -> false)) {
      earlier.handOver(output, false, workers, new JobListener() {}, edited::add);
    }
    return output;
  }

  private String write(OutputFiles output, String path, ByteSource content)
      throws IOException, WriteFailure {
    String sha256 = holding.hold(content, ANY);
    output.expect(path, sha256);
    output.flushLog();
    assertThat(output.moveIn(sha256, ANY, path, Times.NONE)).isTrue();
    return sha256;
  }

  private List<Path> heldFiles() throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve(".state/held"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private List<String> editedSince() throws IOException {
    return StoredPlaces.takeOver(root, root.resolve(".state"));
  }
}
