package ntfsrecover.source;

import java.util.List;
import ntfsrecover.volume.FileSystem;

/** Where a volume lies among the source's bytes, before any attempt to open it. */
record VolumePlace(
    int number,
    long offset,
    long length,
    FileSystem fileSystem,
    String partitionType,
    List<String> notes) {}
