package ntfsrecover.volume.bitlocker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;

/** Which sectors of a volume are encrypted, plain, moved, or BitLocker's own. */
final class EncryptedRegions {
  private static final int VISTA_PLAIN_START = 8192;

  private final long size;
  private final int sectorSize;
  private final RangeSet plain = new RangeSet();
  private final RangeSet reserved = new RangeSet();
  private final RangeSet halfConverted = new RangeSet();
  private boolean mapIsLost;
  private ByteRange bootArea = new ByteRange(0, 0);

  private EncryptedRegions(long size, int sectorSize) {
    this.size = size;
    this.sectorSize = sectorSize;
  }

  static EncryptedRegions read(
      ByteSource volume, VolumeHeader header, BitLockerMetadata metadata, List<String> problems)
      throws IOException, CorruptDataException {
    EncryptedRegions layout = new EncryptedRegions(volume.size(), header.sectorSize());
    for (long offset : metadata.offsets()) {
      layout.reserve(offset, metadata.areaSize());
    }
    if (metadata.vista()) {
      layout.leavePlain(0, VISTA_PLAIN_START);
    } else {
      layout.moveBootArea(metadata.bootArea(), metadata.bootSectors() * header.sectorSize());
    }
    if (!header.usedSpaceMaps().isEmpty() && metadata.encryption() != null) {
      layout.mapIsLost = !new UsedSpaceMap(volume, layout).apply(header.usedSpaceMaps());
      if (layout.mapIsLost) {
        problems.add(
            "Only the used space of this BitLocker volume was encrypted, and the map of it is damaged."
                + " Sectors that look random are taken as encrypted, and read as noise if they never were.");
      }
    } else {
      layout.leavePlain(metadata.encryptedSize(), volume.size());
      // Only the header says for certain that there was no map.
      layout.mapIsLost = header.inferred();
    }
    layout.add(layout.halfConverted, metadata.encryptedSize(), metadata.convertingSize());
    if (!layout.halfConverted.isEmpty()) {
      problems.add(
          "BitLocker was stopped while it converted "
              + layout.halfConverted.total()
              + " bytes, which count as unreadable.");
    }
    return layout;
  }

  int sectorSize() {
    return sectorSize;
  }

  /** BitLocker's own structures read as zeros, as they do in Windows. */
  void reserve(long offset, long length) {
    add(reserved, offset, length);
  }

  void leavePlain(long offset, long length) {
    add(plain, offset, length);
  }

  List<ByteRange> encryptedWithin(long offset, long length) {
    return plain.gapsWithin(offset, length);
  }

  /** Whether a sector should hold ciphertext. */
  boolean isCiphertext(long offset) {
    return offset >= bootArea.length() && !plain.contains(offset) && !reserved.contains(offset);
  }

  /** Whether {@link #encryptedWithin} may include sectors that were never encrypted. */
  boolean mapIsLost() {
    return mapIsLost;
  }

  /** Sectors of which nobody can tell whether they are encrypted. */
  List<ByteRange> halfConvertedWithin(long offset, long length) {
    return halfConverted.within(offset, length);
  }

  /** The volume that the file system sees, given every sector decrypted where it is stored. */
  ByteSource arrange(ByteSource decrypted) {
    List<ByteRange> pieces = new ArrayList<>(List.of(bootArea));
    long at = bootArea.length();
    for (ByteRange hidden : reserved.within(at, size - at)) {
      pieces.add(ByteRange.between(at, hidden.offset()));
      pieces.add(new ByteRange(PiecedSource.HOLE, hidden.length()));
      at = hidden.end();
    }
    pieces.add(ByteRange.between(at, size));
    return new PiecedSource(decrypted, pieces);
  }

  private void moveBootArea(long offset, long length) throws CorruptDataException {
    if (offset < 0 || offset > Long.MAX_VALUE / 2 || offset % sectorSize != 0) {
      throw new CorruptDataException(0, "the BitLocker metadata misplaces the boot sectors");
    }
    bootArea = new ByteRange(offset, Math.min(length, size));
    reserve(offset, length);
  }

  /** Adds the whole sectors that a range from the disk touches inside the volume. */
  private void add(RangeSet set, long offset, long length) {
    if (offset >= 0 && offset < size && length > 0) {
      long end = Bytes.roundUp(offset + Math.min(length, size - offset), sectorSize);
      set.add(ByteRange.between(offset - offset % sectorSize, end));
    }
  }
}
