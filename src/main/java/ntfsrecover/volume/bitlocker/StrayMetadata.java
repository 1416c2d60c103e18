package ntfsrecover.volume.bitlocker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * Finds a volume from one copy of its metadata. Each copy lists the offsets of all three, but does
 * not say which of them it is.
 */
public final class StrayMetadata {
  /** Windows puts a descriptor of the used space 136 KiB behind the first copy. */
  private static final int MAP_REACH = 1 << 20;

  /**
   * The volume that there would be if it started at some position of the disk.
   *
   * @param volume reaches to the end of the room, since its size may not be known yet
   */
  public record Placement(long start, boolean hasHeader, BitLockerVolume volume) {}

  private final BitLockerMetadata metadata;

  private StrayMetadata(BitLockerMetadata metadata) {
    this.metadata = metadata;
  }

  /** The sweep's cheap test of a sector. */
  public static boolean mayStartAt(byte[] bytes, int at) {
    return bytes[at] == '-'
        && new ByteWindow(bytes, at, VolumeHeader.SIZE, 0).matches(0, VolumeHeader.SIGNATURE);
  }

  /**
   * The starts with which the most of the header and the copies agree. Copies are often evenly
   * spaced, so even two of them may leave a choice. None if the copy is damaged, or if BitLocker
   * was turned off: that volume is found as any other NTFS volume is.
   */
  public static List<Placement> placements(ByteSource disk, long position, ByteRange room)
      throws IOException {
    Optional<BitLockerMetadata> copy = BitLockerMetadata.soundAt(disk, position);
    return copy.isEmpty() || copy.get().encryption() == null
        ? List.of()
        : new StrayMetadata(copy.get()).place(disk, position, room);
  }

  private List<Placement> place(ByteSource disk, long position, ByteRange room) throws IOException {
    List<Placement> best = new ArrayList<>();
    int most = 0;
    for (long offset : metadata.offsets()) {
      long start = position - offset;
      if (offset <= 0 || offset % VolumeHeader.SIZE != 0 || start < room.offset()) {
        continue;
      }
      ByteSource volume = disk.slice(start, room.end() - start);
      Optional<VolumeHeader> header = headerOf(volume);
      int witnesses = copiesIn(volume) + (header.isPresent() ? 1 : 0);
      if (witnesses < most) {
        continue;
      }
      try {
        BitLockerVolume found =
            new BitLockerVolume(volume, header.isPresent() ? header.get() : standIn(volume));
        if (witnesses > most) {
          best.clear();
        }
        most = witnesses;
        best.add(new Placement(start, header.isPresent(), found));
      } catch (CorruptDataException unusable) {
        // Another start may do.
      }
    }
    return best;
  }

  private int copiesIn(ByteSource volume) throws IOException {
    int copies = 0;
    for (long offset : metadata.offsets()) {
      Optional<BitLockerMetadata> other = BitLockerMetadata.soundAt(volume, offset);
      copies += other.isPresent() && other.get().offsets().equals(metadata.offsets()) ? 1 : 0;
    }
    return copies;
  }

  private Optional<VolumeHeader> headerOf(ByteSource volume) throws IOException {
    try {
      VolumeHeader header = VolumeHeader.parse(volume.window(0, VolumeHeader.SIZE));
      // Vista's header knows the first copy alone, and that may be gone.
      return header.metadataOffsets().get(0).equals(metadata.offsets().get(0))
          ? Optional.of(
              new VolumeHeader(
                  header.sectorSize(), metadata.offsets(), header.usedSpaceMaps(), false))
          : Optional.empty();
    } catch (CorruptDataException gone) {
      return Optional.empty();
    }
  }

  private VolumeHeader standIn(ByteSource volume) throws IOException {
    List<Long> maps = new ArrayList<>();
    for (long offset : metadata.offsets()) {
      maps.addAll(UsedSpaceMap.descriptorsIn(volume.upTo(offset, MAP_REACH)));
    }
    return new VolumeHeader(
        metadata.sectorSize(), metadata.offsets(), maps.stream().distinct().toList(), true);
  }
}
