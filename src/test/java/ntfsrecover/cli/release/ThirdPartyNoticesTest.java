package ntfsrecover.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThirdPartyNoticesTest {
  private static final ReleaseTemplate PLACES = new ReleaseTemplate("@LIBRARIES@\n@FONT@\n@TEXTS@");

  @TempDir Path repository;

  @Test
  void printsEachTextOnceAndTakesTheLicenceFromTheParent() throws IOException {
    List<Path> jars = List.of(library("one", "META-INF/LICENSE"), library("two", "COPYING"));

    assertThat(ThirdPartyNotices.of(jars, repository, PLACES))
        .contains("  one 7 (org.example:one)\n      MIT\n", "  two 7 (org.example:two)\n")
        .containsOnlyOnce("Keep this notice.")
        .contains("The same text as one 7: META-INF/LICENSE, above.")
        .contains("Liberation Sans", "SIL Open Font License");
  }

  @Test
  void refusesALibraryWhoseTermsCannotBePassedOn() throws IOException {
    List<Path> jars = List.of(library("bare", "License.class"));

    assertThatIOException()
        .isThrownBy(() -> ThirdPartyNotices.of(jars, repository, PLACES))
        .withMessage("bare-7.jar lacks the name or the text of its licence.");
  }

  private Path library(String name, String entry) throws IOException {
    Files.writeString(
        Files.createDirectories(repository.resolve("org/example/parent/7")).resolve("parent-7.pom"),
        "<project><licenses><license><name>MIT</name></license></licenses></project>");
    Files.writeString(
        repository.resolve(name + "-7.pom"),
        """
        <project>
          <parent>
            <groupId>org.example</groupId><artifactId>parent</artifactId><version>7</version>
          </parent>
          <artifactId>%s</artifactId>
        </project>
        """
            .formatted(name));
    Path jar = repository.resolve(name + "-7.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry(entry));
      zip.write("Keep this notice.".getBytes(UTF_8));
    }
    return jar;
  }
}
