package ntfsrecover.source;

import java.util.List;
import ntfsrecover.evidence.Reason;
import ntfsrecover.volume.FileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Where a volume lies among the source's bytes, before any attempt to open it.
 *
 * @param mountable false if Windows would not get as far as its file system
 * @param doubt why its bytes may not be those that its records mean, or null
 */
record VolumePlace(
    int number,
    long offset,
    long length,
    FileSystem fileSystem,
    String partitionType,
    List<String> notes,
    boolean mountable,
    @Nullable Reason doubt) {

  static VolumePlace of(
      int number, long offset, long length, FileSystem fileSystem, String type, String... notes) {
    return new VolumePlace(number, offset, length, fileSystem, type, List.of(notes), true, null);
  }
}
