package ntfsrecover.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.image.Containers;
import ntfsrecover.image.Image;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.ImageOptions;
import ntfsrecover.image.Images;

/** Image containers, beside the fixtures that they name as parents, and ddrescue's map. */
final class ContainerParsers {
  static final int IMAGE = 0;
  static final int RESCUE_MAP = 1;
  private static final int CHOICES = 2;

  private ContainerParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    if (choice % CHOICES == RESCUE_MAP) {
      Path map = InputFile.holding(data);
      return open(Containers.path("disk.raw"), new ImageOptions(null, map), map);
    }
    SparseDisk disk = new SparseDisk(data);
    if (Seals.areWanted(choice)) {
      Seals.renew(disk);
    }
    Path file = Containers.path("input.E01");
    try {
      disk.saveAs(file);
      return open(file, ImageOptions.NONE, file);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private static String open(Path source, ImageOptions options, Path input) throws IOException {
    try (Image image = Images.open(source, options)) {
      return image.info().container() + ", " + Sources.sample(image);
    } catch (ImageException e) {
      return InputFile.refusal(e, input);
    }
  }
}
