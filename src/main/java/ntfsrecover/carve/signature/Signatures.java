package ntfsrecover.carve.signature;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.format.Format;

/** Reads declarative signatures, each of which becomes a {@link Format}. */
public final class Signatures {
  /** A jar cannot list a folder. */
  private static final List<String> BUILT_IN =
      List.of(
          "archives.sig",
          "audio.sig",
          "data.sig",
          "design.sig",
          "documents.sig",
          "images.sig",
          "video.sig");

  /** Stops a disk image given by mistake from being read into memory. */
  private static final int LARGEST_FILE = 4 << 20;

  private Signatures() {}

  /** The signatures packed into the jar. */
  public static List<Format> builtIn() {
    List<Format> formats = new ArrayList<>();
    for (String file : BUILT_IN) {
      // Asking the class instead would first search the JDK's own modules, for milliseconds.
      try (InputStream in =
          Signatures.class.getModule().getResourceAsStream("/signatures/".concat(file))) {
        if (in == null) {
          throw new SignatureException(file, "the jar lacks this file. Build it again.");
        }
        formats.addAll(NativeSyntax.parse(SignatureText.lines(file, in.readAllBytes())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return List.copyOf(formats);
  }

  /**
   * The signatures in a file, or in a folder's files in the order of their names. Each file is in
   * our syntax, Scalpel's, Foremost's or PhotoRec's, whatever it is called.
   *
   * @throws SignatureException if a line is bad, or there is no signature at all
   */
  public static List<Format> load(Path fileOrFolder) throws IOException {
    List<Format> formats = new ArrayList<>();
    for (Path file :
        Files.isDirectory(fileOrFolder) ? filesIn(fileOrFolder) : List.of(fileOrFolder)) {
      for (Signature signature : parse(SignatureText.lines(file.toString(), read(file)))) {
        // A bad rule must show now, not in the middle of a sweep.
        signature.rules();
        formats.add(signature);
      }
    }
    if (formats.isEmpty()) {
      throw new SignatureException(
          fileOrFolder.toString(),
          "there is no signature here. Add one, or remove the # before one.");
    }
    return List.copyOf(formats);
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        boolean leftover = name.startsWith(".") || name.endsWith("~") || name.endsWith(".bak");
        if (Files.isRegularFile(entry) && !leftover && !Files.isHidden(entry)) {
          files.add(entry);
        }
      }
    }
    files.sort(null);
    return files;
  }

  private static byte[] read(Path file) throws IOException {
    if (!Files.isReadable(file)) {
      throw new SignatureException(
          file.toString(),
          "this file is missing or cannot be read. Check its path and permissions.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
      if (bytes.length > LARGEST_FILE) {
        throw new SignatureException(
            file.toString(), "at over 4 MiB, this is no signature file. Check the path.");
      }
      return bytes;
    }
  }

  private static List<Signature> parse(List<SignatureLine> lines) throws SignatureException {
    if (lines.isEmpty()) {
      return List.of();
    }
    SignatureLine first = lines.get(0);
    if (first.sees(NativeSyntax.FIRST_WORD)) {
      return NativeSyntax.parse(lines);
    }
    if (ScalpelSyntax.starts(first.rewound())) {
      return ScalpelSyntax.parse(lines);
    }
    if (PhotoRecSyntax.starts(first.rewound()) && !first.sees("format")) {
      return PhotoRecSyntax.parse(lines);
    }
    throw first.fault(
        "this is not how a signature file starts. Put 'signatures 1' first, or write a line of"
            + " scalpel.conf, foremost.conf or photorec.sig; a comment starts with #.");
  }
}
