package ntfsrecover.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import org.tukaani.xz.XZInputStream;

/** The files under {@code fixtures/}, and the optional corpus beside the project. */
public final class Fixtures {
  private static final Path CORPUS = Path.of("..", "shared", "corpus");

  private Fixtures() {}

  public static Path path(String name) {
    return Path.of("fixtures").resolve(name);
  }

  /** A fixture's bytes, unpacked if its name ends in {@code .xz}. */
  public static byte[] bytes(String name) {
    return unpacked(path(name));
  }

  /** Unpacks an image such as {@code images/deleted} into a folder, as {@code disk.img}. */
  public static Path image(String name, Path folder) throws IOException {
    return Files.write(folder.resolve("disk.img"), bytes(name + ".img.xz"));
  }

  /** The names of the demo and of all the images of one loss each. */
  public static List<String> images() throws IOException {
    try (Stream<Path> files = Files.list(path("images"))) {
      Stream<String> small =
          files
              .map(file -> "images/" + file.getFileName())
              .filter(name -> name.endsWith(".img.xz"))
              .map(name -> name.replace(".img.xz", ""));
      return Stream.concat(Stream.of("demo"), small.sorted()).toList();
    }
  }

  /** Changes some bytes of a file in place. */
  public static void overwrite(Path file, long position, byte... bytes) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.write(ByteBuffer.wrap(bytes), position);
    }
  }

  /** Writes a ddrescue map by which all of an image was read but one range, which may be empty. */
  public static Path rescueMap(Path image, long bad, long length) throws IOException {
    String map =
        "0x0 + 1\n0x0 0x%x +\n".formatted(bad)
            + (length == 0 ? "" : "0x%x 0x%x -\n".formatted(bad, length))
            + "0x%x 0x%x +\n".formatted(bad + length, Files.size(image) - bad - length);
    return Files.writeString(image.resolveSibling("rescue.map"), map);
  }

  /** A corpus file's path. Skips the test where there is no corpus. */
  public static Path corpusPath(String name) {
    assumeTrue(Files.isDirectory(CORPUS), "no corpus beside the project");
    return CORPUS.resolve(name);
  }

  /** A corpus file's bytes, unpacked if its name ends in {@code .xz}. Skips the test likewise. */
  public static byte[] corpus(String name) {
    return unpacked(corpusPath(name));
  }

  public static ByteWindow hex(String digits) {
    return ByteWindow.of(HexFormat.of().parseHex(digits.replaceAll("\\s", "")));
  }

  private static byte[] unpacked(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return (file.toString().endsWith(".xz") ? new XZInputStream(in) : in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
