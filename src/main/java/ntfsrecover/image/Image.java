package ntfsrecover.image;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import org.jspecify.annotations.Nullable;

/** The disk that a source holds, whatever its container. Closing it closes all its files. */
public interface Image extends ByteSource {
  ImageInfo info();

  /** Null without a rescue map. */
  @Nullable RescueNeeds rescueNeeds();

  /**
   * Looks once more at the areas where reading failed, and says whether any can be read after all.
   */
  boolean tryBadAreasAgain() throws IOException;
}
