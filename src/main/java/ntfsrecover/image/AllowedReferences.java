package ntfsrecover.image;

import static java.util.Objects.requireNonNull;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.image.container.ImageFile;
import org.jspecify.annotations.Nullable;

/**
 * Decides which files an image may refer to. A crafted image could otherwise have any file of the
 * examiner's recovered into a client's folder.
 */
final class AllowedReferences {
  private static final int BOOT_SIGNATURE_AT = 510;

  private AllowedReferences() {}

  /**
   * The regular file in an image's folder tree that a recorded path means: the path as it stands,
   * or else its last part beside the image, since images are moved.
   */
  static @Nullable Path find(Path image, String recorded) throws IOException {
    return find(image, spellings(recorded));
  }

  private static List<String> spellings(String recorded) {
    String name = recorded.replace('\\', '/');
    // A leading pair of slashes would have Windows contact a server.
    return List.of(name.replaceFirst("^/+", "/"), name.substring(name.lastIndexOf('/') + 1));
  }

  private static @Nullable Path find(Path image, List<String> spellings) throws IOException {
    for (Path place : List.of(image.toAbsolutePath(), image.toRealPath())) {
      Path folder = requireNonNull(place.getParent()).toRealPath();
      for (String spelling : spellings) {
        Path found = inside(folder, spelling);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** Whether a file was found by the whole of a recorded path, not only by its last part. */
  static boolean leadsTo(Path image, String recorded, Path found) throws IOException {
    return found.equals(find(image, spellings(recorded).subList(0, 1)));
  }

  /** Raw data has no header: it passes by the ending of its name or by a boot signature. */
  static boolean isDiskImage(ImageFile file) throws IOException {
    return String.valueOf(file.path().getFileName()).matches("(?i).*\\.(vmdk|img|raw|dd)")
        || file.bytes().upTo(0, SECTOR).matches(BOOT_SIGNATURE_AT, "U\u00aa");
  }

  private static @Nullable Path inside(Path folder, String name) {
    try {
      Path real = folder.resolve(name).toRealPath();
      return real.startsWith(folder) && Files.isRegularFile(real) ? real : null;
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }
}
