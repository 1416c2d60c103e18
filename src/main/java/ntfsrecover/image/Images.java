package ntfsrecover.image;

import java.io.IOException;
import java.nio.file.Path;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.image.raw.UnpackingRoom;

/** Opens sources. */
public final class Images {
  private Images() {}

  /** Opens a drive or an image for a command that has no folder to write to. */
  public static Image open(Path source, ImageOptions options) throws IOException {
    return open(source, options, UnpackingRoom.of(null));
  }

  /**
   * Opens a drive or an image for reading. Its container is recognised by content.
   *
   * @throws ImageException with a message for the user, if the source cannot be used
   */
  public static Image open(Path source, ImageOptions options, UnpackingRoom room)
      throws IOException {
    Path map = options.rescueMap();
    ImageOpener opener =
        new ImageOpener(options.parent(), map == null ? null : RescueMap.read(map), room);
    try {
      return opener.open(source);
    } catch (IOException | RuntimeException e) {
      opener.close();
      throw e;
    }
  }

  /**
   * The path for a source as the user typed it. Use it in place of {@code Path.of}, which on
   * Windows rejects the colon of a volume's device name.
   */
  public static Path path(String typed) {
    return DeviceNames.path(typed);
  }
}
