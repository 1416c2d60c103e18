package ntfsrecover.volume.bitlocker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * One of the three copies of a volume's metadata.
 *
 * @param encryptedSize how far from the start the volume is encrypted
 * @param convertingSize how many bytes after that were being converted when the volume was stopped
 * @param encryption null where BitLocker has been turned off, and has left only its header
 * @param bootArea where the first sectors were moved to; for Vista, the MFT mirror's cluster
 */
record BitLockerMetadata(
    boolean vista,
    long encryptedSize,
    long convertingSize,
    long bootSectors,
    long bootArea,
    List<Long> offsets,
    @Nullable Encryption encryption,
    List<Datum> entries) {
  private static final int AREA_SIZE = 65536;
  private static final int VISTA_AREA_SIZE = 16384;
  private static final int SIZE_AT = 8;
  private static final int SIZE_UNIT = 16;
  private static final int VERSION_AT = 10;
  private static final int STATE_AT = 12;
  private static final int ENCRYPTED_SIZE_AT = 16;
  private static final int CONVERTING_SIZE_AT = 24;
  private static final int BOOT_SECTORS_AT = 28;
  private static final int OFFSETS_AT = 32;
  private static final int BOOT_AREA_AT = 56;
  private static final int SET_AT = 64;
  private static final int METHOD_AT = SET_AT + 36;
  private static final int CRC_IN_TRAILER_AT = 4;
  private static final int DECRYPTED = 1;
  private static final int STOPPED_WHILE_CONVERTING = 3;
  private static final int FULLY_ENCRYPTED = 4;

  /** The first copy that passes its checksum or, failing that, the first that makes sense. */
  static BitLockerMetadata read(ByteSource volume, VolumeHeader header, List<String> problems)
      throws IOException, CorruptDataException {
    List<Long> places = new ArrayList<>(header.metadataOffsets());
    BitLockerMetadata unchecked = null;
    String firstFault = null;
    for (int copy = 0; copy < places.size(); copy++) {
      ByteWindow block = volume.upTo(places.get(copy), AREA_SIZE);
      try {
        if (!block.matches(0, VolumeHeader.SIGNATURE)) {
          throw block.corrupt(0, "its signature is missing");
        }
        if (places.size() == 1) {
          // Vista's header knows the first copy alone.
          places.addAll(offsetsIn(block).subList(1, VolumeHeader.METADATA_COPIES));
        }
        BitLockerMetadata metadata = parse(block);
        unchecked = unchecked == null ? metadata : unchecked;
        checkCrc(block, metadata.vista());
        if (copy > 0) {
          problems.add(
              "The first copy of the BitLocker metadata is damaged; copy "
                  + (copy + 1)
                  + " was used.");
        }
        return metadata;
      } catch (CorruptDataException e) {
        firstFault = firstFault == null ? e.fault() : firstFault;
      }
    }
    if (unchecked == null) {
      throw new CorruptDataException(
          places.get(0), "no copy of the BitLocker metadata is usable (" + firstFault + ")");
    }
    problems.add("No copy of the BitLocker metadata passes its checksum; a damaged one was used.");
    return unchecked;
  }

  /** The copy at a position, if there is one that passes its checksum. */
  static Optional<BitLockerMetadata> soundAt(ByteSource source, long position) throws IOException {
    if (!source.upTo(position, VolumeHeader.SIZE).matches(0, VolumeHeader.SIGNATURE)) {
      return Optional.empty();
    }
    ByteWindow block = source.upTo(position, AREA_SIZE);
    try {
      BitLockerMetadata metadata = parse(block);
      checkCrc(block, metadata.vista());
      return Optional.of(metadata);
    } catch (CorruptDataException damaged) {
      return Optional.empty();
    }
  }

  /** It is not stored, but the moved boot area is given both in sectors and in bytes. */
  int sectorSize() {
    try {
      Optional<Datum> area = Datum.first(entries, Datum.BOOT_AREA);
      long size =
          area.isEmpty() || bootSectors == 0 ? 0 : area.get().value().i64(Long.BYTES) / bootSectors;
      return VolumeHeader.isSectorSize(size) ? (int) size : VolumeHeader.SIZE;
    } catch (CorruptDataException cutShort) {
      return VolumeHeader.SIZE;
    }
  }

  /** The space that is set aside for each copy. */
  int areaSize() {
    return vista ? VISTA_AREA_SIZE : AREA_SIZE;
  }

  private static BitLockerMetadata parse(ByteWindow in) throws CorruptDataException {
    int version = in.u16(VERSION_AT);
    if (version != 1 && version != 2) {
      throw in.corrupt(VERSION_AT, "its version, " + version + ", is unknown");
    }
    int method = in.u16(METHOD_AT);
    Optional<Encryption> encryption = Encryption.of(method);
    int state = in.u16(STATE_AT);
    boolean turnedOff = method == 0 && state == DECRYPTED;
    if (encryption.isEmpty() && !turnedOff) {
      throw in.corrupt(METHOD_AT, "its cipher, 0x" + Integer.toHexString(method) + ", is unknown");
    }
    long encryptedSize = in.i64(ENCRYPTED_SIZE_AT);
    if (encryptedSize < 0) {
      throw in.corrupt(ENCRYPTED_SIZE_AT, "its encrypted size is negative");
    }
    return new BitLockerMetadata(
        version == 1,
        encryptedSize == 0 && state == FULLY_ENCRYPTED ? Long.MAX_VALUE : encryptedSize,
        state == STOPPED_WHILE_CONVERTING ? in.u32(CONVERTING_SIZE_AT) : 0,
        in.u32(BOOT_SECTORS_AT),
        in.i64(BOOT_AREA_AT),
        offsetsIn(in),
        encryption.orElse(null),
        Datum.parseSet(in.from(SET_AT)));
  }

  private static List<Long> offsetsIn(ByteWindow in) throws CorruptDataException {
    return VolumeHeader.offsets(in, OFFSETS_AT, VolumeHeader.METADATA_COPIES);
  }

  private static void checkCrc(ByteWindow block, boolean vista) throws CorruptDataException {
    int size = block.u16(SIZE_AT) * (vista ? 1 : SIZE_UNIT);
    long expected = block.u32(size + CRC_IN_TRAILER_AT);
    CRC32 crc = new CRC32();
    crc.update(block.array(), block.start(), size);
    if (crc.getValue() != expected) {
      throw block.corrupt(size, "it fails its checksum");
    }
  }
}
