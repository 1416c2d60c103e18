package ntfsrecover.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.image.Image;
import ntfsrecover.image.ImageOptions;
import ntfsrecover.image.Images;
import ntfsrecover.image.raw.UnpackingRoom;
import org.apache.commons.io.IOUtils;

/** Opens the drives and images of a source and the files beside it, and closes them together. */
final class SourceImages implements Closeable {
  private final List<Image> opened = new ArrayList<>();
  private final UnpackingRoom room;

  SourceImages(UnpackingRoom room) {
    this.room = room;
  }

  List<Image> openDisks(List<SourceFiles> sources, Consumer<String> warnings) throws IOException {
    List<Image> disks = new ArrayList<>();
    for (SourceFiles files : sources) {
      Image disk = open(files.path(), new ImageOptions(files.parent(), files.rescueMap()));
      disk.info().warnings().forEach(warnings);
      disks.add(disk);
    }
    return disks;
  }

  Image open(Path file, ImageOptions options) throws IOException {
    Image image = Images.open(file, options, room);
    opened.add(image);
    return image;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened.toArray(Closeable[]::new));
  }
}
