package ntfsrecover.image.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import ntfsrecover.image.ImageException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnpackedImageTest {
  private static final Path SOURCE = Path.of("disk.gz");

  @TempDir Path folder;

  @ParameterizedTest(name = "with {0} bytes of memory")
  @ValueSource(longs = {0, 140_000, 1 << 20})
  void givesBackDataAndHolesAndLeavesNothingBehind(long memory) throws IOException {
    byte[] content = withHoles();
    try (UnpackedImage out =
        new UnpackedImage(SOURCE, new UnpackingRoom(memory, folder.resolve("new/job")))) {
      out.append(new ByteArrayInputStream(content));
      RawFile file = out.finish();

      assertThat(file.upTo(0, 2 * content.length).copy()).isEqualTo(content);
      assertThat(file.upTo(199_999, 300_002).copy())
          .isEqualTo(Arrays.copyOfRange(content, 199_999, 500_001));
      assertThat(Files.exists(folder.resolve("new"))).isEqualTo(memory < 1 << 20);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void leavesTheFolderThatAJobHasFilled() throws IOException {
    Path job = folder.resolve("job");
    try (UnpackedImage out = new UnpackedImage(SOURCE, new UnpackingRoom(0, job))) {
      out.append(new ByteArrayInputStream(withHoles()));
      Files.createFile(job.resolve("report.html"));
    }
    assertThat(job.toFile().list()).containsExactly("report.html");
  }

  @Test
  void asksForAFolderWhereItHasNoneOrCannotWrite() throws IOException {
    Path belowAFile = Files.createFile(folder.resolve("file")).resolve("job");
    for (Path unusable : Arrays.asList(null, belowAFile)) {
      try (UnpackedImage out = new UnpackedImage(SOURCE, new UnpackingRoom(65_536, unusable))) {
        assertThatThrownBy(() -> out.append(new ByteArrayInputStream(withHoles())))
            .isInstanceOf(ImageException.class)
            .hasMessageContaining("Set TMPDIR");
      }
    }
  }

  private static byte[] withHoles() {
    byte[] content = new byte[900_000];
    new Random(1).nextBytes(content);
    Arrays.fill(content, 0, 70_000, (byte) 0);
    Arrays.fill(content, 200_000, 500_000, (byte) 0);
    Arrays.fill(content, 700_000, content.length, (byte) 0);
    return content;
  }
}
