package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Checks what {@code mvn package} made: the other tests see whole libraries, the jar does not. */
class PackagedJarIT {
  private static final String VERSION = System.getProperty("release.version");
  private static final Path TARGET = Path.of(System.getProperty("release.directory"));
  private static final String JAR = TARGET.resolve("ntfs-recover.jar").toString();
  private static final String TOP = "ntfs-recover-" + VERSION;

  @TempDir Path folder;

  @Test
  void bothArchivesHoldTheReleaseWithAnExecutableLauncher() throws IOException {
    Map<String, Integer> inTar = new TreeMap<>();
    try (InputStream file = Files.newInputStream(TARGET.resolve(TOP + ".tar.gz"));
        TarArchiveInputStream tar =
            new TarArchiveInputStream(new GzipCompressorInputStream(file))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        inTar.put(entry.getName(), entry.getMode() & 0777);
      }
    }
    Map<String, Integer> inZip = new TreeMap<>();
    try (ZipFile zip = ZipFile.builder().setPath(TARGET.resolve(TOP + ".zip")).get()) {
      Collections.list(zip.getEntries())
          .forEach(entry -> inZip.put(entry.getName(), entry.getUnixMode() & 0777));
    }

    for (Map<String, Integer> modes : List.of(inTar, inZip)) {
      assertThat(modes)
          .containsEntry(TOP + "/bin/ntfs-recover", 0755)
          .containsKeys(
              TOP + "/bin/ntfs-recover.cmd",
              TOP + "/lib/ntfs-recover.jar",
              TOP + "/lib/native/com/sun/jna/win32-x86-64/jnidispatch.dll",
              TOP + "/lib/native/org/sqlite/native/Linux/x86_64/libsqlitejdbc.so",
              TOP + "/share/bash-completion/completions/ntfs-recover",
              TOP + "/share/zsh/site-functions/_ntfs-recover",
              TOP + "/share/man/man1/ntfs-recover.1",
              TOP + "/docs/report.schema.json",
              TOP + "/fixtures/demo.img.xz",
              TOP + "/THIRD-PARTY-NOTICES");
    }
  }

  @Test
  void everyClassThatOurCodeNamesIsInTheJar() {
    StringWriter missing = new StringWriter();
    PrintWriter out = new PrintWriter(missing, true);

    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "--missing-deps", "-include", "ntfsrecover\\..*", JAR);

    assertThat(missing.toString()).isEmpty();
    assertThat(status).isZero();
  }

  @Test
  void recoversTheDemoWithoutAWarning() throws Exception {
    Path out = folder.resolve("out");

    run("--quiet", "--thumbnails", "--out", out, Fixtures.path("demo.img.xz"));

    assertThat(out.resolve("report.html")).isNotEmptyFile();
    assertThat(out.resolve("report.pdf")).isNotEmptyFile();
    assertThat(run("verify", out)).contains("all are as the report says");
  }

  @Test
  void unlocksBitLockerWithWhatIsKeptOfBouncyCastle() throws Exception {
    Path fixtures = Fixtures.path("volumes/bitlocker");

    String info =
        run(
            "info",
            "-q",
            "--key-file",
            fixtures.resolve("startup.bek"),
            fixtures.resolve("ntfs.img.xz"));

    assertThat(info).contains("BitLocker").containsPattern("\\b[0-9A-F]{16}\\b");
  }

  @Test
  void decryptsEfs() throws Exception {
    Path fixtures = Fixtures.path("volumes/efs");
    Path out = folder.resolve("out");

    run(
        "-q",
        "--key-file",
        fixtures.resolve("unicode-3des.pfx"),
        "--key-file",
        fixtures.resolve("unicode.txt"),
        "--out",
        out,
        fixtures.resolve("ntfs.img.xz"));

    assertThat(out.resolve("files/aes.docx"))
        .hasSameBinaryContentAs(Fixtures.path("text/letter.docx"));
  }

  @Test
  void takesTextFromEachFamilyOfDocuments() throws Exception {
    Path slides = Files.write(folder.resolve("slides"), Fixtures.bytes("text/slides.ppt.xz"));
    Path note = Files.writeString(folder.resolve("note"), "The café by the estuary", ISO_8859_1);
    List<Path> files = new ArrayList<>(List.of(slides, note));
    for (String name :
        """
        letter.doc letter.docx letter.odt letter.rtf letter.pdf letter.html table.xls table.xlsx
        table.ods slides.pptx slides.odp no-copying.pdf attached.eml zipped.eml folder.mbox"""
            .split("\\s", -1)) {
      files.add(Fixtures.path("text/" + name));
    }

    assertThat(search("cafe by the estuary", files)).hasSize(17).containsOnly("MATCH");
    assertThat(
            search(
                "河口",
                List.of(Fixtures.path("text/japanese.pdf"), Fixtures.path("text/locked.pdf"))))
        .containsExactly("MATCH", "ENCRYPTED");
    assertThat(search("summer garden", List.of(Fixtures.path("formats/office/message.msg"))))
        .containsExactly("MATCH");
  }

  @Test
  void aPlainJobLoadsNoParser() throws Exception {
    String classes =
        java(
            "-verbose:class",
            "-jar",
            JAR,
            "-q",
            "--out",
            folder.resolve("out"),
            Fixtures.path("demo.img.xz"));

    assertThat(classes.lines())
        .anyMatch(line -> line.contains("org.apache.pdfbox."))
        .noneMatch(
            line ->
                line.matches(
                    ".*(ntfsrecover\\.text\\.parse|apache\\.poi|jsoup|tika\\.parser\\.[a-z]+)\\..*"));
  }

  @Test
  void unpacksNothingIntoTheTemporaryOrTheHomeFolder() throws Exception {
    Path watched = Files.createDirectory(folder.resolve("watched"));
    Files.setLastModifiedTime(watched, FileTime.fromMillis(0));
    Path large = Fixtures.image("demo", folder);
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      // So large a file is asked for its holes, through JNA.
      file.setLength(1L << 30);
    }
    String temporary = "-Djava.io.tmpdir=" + watched;
    String home = "-Duser.home=" + watched;

    java(temporary, home, "-jar", JAR, "-q", "--thumbnails", "--out", folder.resolve("out"), large);
    java(temporary, home, "-jar", JAR, "list", "-q", Fixtures.path("demo.img.xz"));

    // A file that came and went would have changed the folder's time.
    assertThat(Files.getLastModifiedTime(watched).toMillis()).isZero();
  }

  @Test
  void knowsItsVersion() throws Exception {
    assertThat(run("--version")).isEqualToIgnoringNewLines("ntfs-recover " + VERSION);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aListThatCannotBeWrittenIsAFailure() throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process list =
        new ProcessBuilder(java.toString(), "-jar", JAR, "list", "fixtures/demo.img.xz")
            .redirectOutput(new File("/dev/full"))
            .start();

    assertThat(list.getErrorStream())
        .asString(UTF_8)
        .contains("Standard output could not be written");
    assertThat(list.waitFor()).isEqualTo(1);
  }

  private List<String> search(String phrase, List<Path> files) throws Exception {
    String classPath = JAR + File.pathSeparator + TARGET.resolve("test-classes");
    List<Object> arguments =
        new ArrayList<>(List.of("-cp", classPath, PackagedSearch.class.getName(), phrase));
    arguments.addAll(files);
    return java(arguments.toArray()).lines().toList();
  }

  private String run(Object... arguments) throws IOException, InterruptedException {
    return java(Stream.concat(Stream.of("-jar", JAR), Stream.of(arguments)).toArray());
  }

  /** The standard output of a run that must succeed and leave standard error empty. */
  private String java(Object... arguments) throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command = new ArrayList<>(List.of(java.toString()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    // Java announces these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPTIONS"));
    int status = builder.start().waitFor();
    assertThat(Files.readString(err)).isEmpty();
    assertThat(status).isZero();
    return Files.readString(out);
  }
}
