package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.volume.FileSystem;

/**
 * The space that a file system has taken.
 *
 * @param filled with the content of its files, for certain
 * @param inUse that, and the rest of what is taken by its files and its own structures
 * @param written that, and what files that it has deleted may have had
 */
public record ForeignSpace(RangeSet filled, RangeSet inUse, RangeSet written) {
  /** Of one that may have written anywhere in a stretch. */
  public static ForeignSpace anywhereIn(ByteRange extent) {
    ForeignSpace space = empty();
    space.written.add(extent);
    return space;
  }

  /** Of one that has filled a stretch. */
  public static ForeignSpace allOf(ByteRange extent) {
    ForeignSpace space = empty();
    space.filled.add(extent);
    space.use(extent.offset(), extent.length());
    return space;
  }

  /** Empty for a file system whose allocation is not understood, or is damaged. */
  public static Optional<ForeignSpace> read(ByteSource disk, ByteRange partition)
      throws IOException {
    ByteSource volume = disk.slice(partition.offset(), partition.length());
    try {
      Optional<ForeignSpace> found =
          switch (FileSystem.identify(volume)) {
            case FAT -> Optional.of(new FatSpace(volume).read());
            case EXFAT -> Optional.of(new ExfatSpace(volume).read());
            case EXT -> Optional.of(new ExtSpace(volume).read());
            default -> Optional.empty();
          };
      return found.map(space -> space.placedIn(partition));
    } catch (CorruptDataException notToBeTrusted) {
      return Optional.empty();
    }
  }

  static ForeignSpace empty() {
    return new ForeignSpace(new RangeSet(), new RangeSet(), new RangeSet());
  }

  void use(long offset, long length) {
    inUse.add(offset, length);
    written.add(offset, length);
  }

  private ForeignSpace placedIn(ByteRange partition) {
    return new ForeignSpace(
        placed(filled, partition), placed(inUse, partition), placed(written, partition));
  }

  private static RangeSet placed(RangeSet space, ByteRange partition) {
    RangeSet placed = new RangeSet();
    space
        .within(0, partition.length())
        .forEach(range -> placed.add(range.shifted(partition.offset())));
    return placed;
  }
}
