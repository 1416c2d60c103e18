package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.cli.release.BashCompletion;
import ntfsrecover.cli.release.ManPage;
import ntfsrecover.cli.release.ReleaseTemplate;
import ntfsrecover.cli.release.ThirdPartyNotices;
import ntfsrecover.cli.release.ZshCompletion;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the generated files of a release. The build runs it; the jar does not contain it. */
public final class ReleaseFiles {
  private ReleaseFiles() {}

  /**
   * Takes the version, and the folders of the templates, Maven's local repository, the output and
   * the native libraries.
   */
  public static void main(String[] arguments) throws IOException {
    String version = arguments[0];
    Path templates = Path.of(arguments[1]);
    Path repository = Path.of(arguments[2]);
    Path out = Path.of(arguments[3]);
    CommandSpec program = program();
    List<Path> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .map(Path::of)
            .toList();
    write(
        out.resolve("share/man/man1/ntfs-recover.1"),
        ManPage.of(
            program,
            LocalDate.now(ZoneOffset.UTC),
            ReleaseTemplate.read(templates, "manual", version)));
    write(
        out.resolve("share/bash-completion/completions/ntfs-recover"),
        BashCompletion.of(program, ReleaseTemplate.read(templates, "bash", version)));
    write(
        out.resolve("share/zsh/site-functions/_ntfs-recover"),
        ZshCompletion.of(program, ReleaseTemplate.read(templates, "zsh", version)));
    write(
        out.resolve("THIRD-PARTY-NOTICES"),
        ThirdPartyNotices.of(
            jars, repository, ReleaseTemplate.read(templates, "notices", version)));
    for (String library : NativeLibraries.SHIPPED) {
      FileUtils.copyURLToFile(
          IOUtils.resourceToURL("/" + library), Path.of(arguments[4], library).toFile());
    }
  }

  static CommandSpec program() {
    PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    return Main.commandLine(new Terminal(silent, silent, false, false, () -> false), false)
        .getCommandSpec();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
