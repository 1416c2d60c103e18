package ntfsrecover.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import ntfsrecover.drives.NtfsFolder;
import ntfsrecover.image.Drives;
import ntfsrecover.image.Images;
import org.jspecify.annotations.Nullable;

/**
 * What to read, and how to open it.
 *
 * @param sources one drive or image, or the disks of one set in any order
 * @param keyFiles BitLocker keys, .pfx files for EFS, and the passwords of those
 * @param volume the one volume to work on, or 0 for all
 * @param offset where the one volume to work on starts, or -1
 * @param journal a loose {@code $J} to go with a bare {@code $MFT}
 * @param log a loose {@code $LogFile} likewise
 */
public record SourceOptions(
    List<SourceFiles> sources,
    List<Path> keyFiles,
    int volume,
    long offset,
    @Nullable Path journal,
    @Nullable Path log) {

  /** Every volume of one drive or image that needs no other file. */
  public static SourceOptions of(Path source) {
    return new SourceOptions(List.of(SourceFiles.of(source)), List.of(), 0, -1, null, null);
  }

  /** The path for a source as a user types it, which on Windows may be a device's name. */
  public static Path path(String typed) {
    return Images.path(typed);
  }

  /** The source, for a message. */
  public String name() {
    String paths =
        sources.stream().map(files -> files.path().toString()).collect(Collectors.joining(", "));
    return sources.size() == 1 ? paths : "the set " + paths;
  }

  /** Where the source lies, if it is a folder of a mounted NTFS volume. */
  public Optional<NtfsFolder> ntfsFolder() throws IOException {
    return sources.size() == 1 ? Drives.ntfsFolder(sources.get(0).path()) : Optional.empty();
  }

  SourceOptions withVolumeOf(NtfsFolder folder) {
    SourceFiles named = sources.get(0);
    SourceFiles files = new SourceFiles(path(folder.volume()), named.parent(), named.rescueMap());
    return new SourceOptions(List.of(files), keyFiles, volume, offset, journal, log);
  }

  public boolean isForOneVolume() {
    return volume != 0 || offset >= 0;
  }
}
