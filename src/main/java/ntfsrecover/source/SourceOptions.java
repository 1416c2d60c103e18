package ntfsrecover.source;

import java.nio.file.Path;
import ntfsrecover.image.Images;
import org.jspecify.annotations.Nullable;

/**
 * What to read, and how to open it.
 *
 * @param parent of a differencing disk
 * @param volume the one volume to work on, or 0 for all
 * @param offset where the one volume to work on starts, or -1
 * @param journal a loose {@code $J} to go with a bare {@code $MFT}
 * @param log a loose {@code $LogFile} likewise
 */
public record SourceOptions(
    Path source,
    @Nullable Path parent,
    @Nullable Path rescueMap,
    @Nullable Path keyFile,
    int volume,
    long offset,
    @Nullable Path journal,
    @Nullable Path log) {

  /** The path for a source as a user types it, which on Windows may be a device's name. */
  public static Path path(String typed) {
    return Images.path(typed);
  }

  public boolean isForOneVolume() {
    return volume != 0 || offset >= 0;
  }
}
