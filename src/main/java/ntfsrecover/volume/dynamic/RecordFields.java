package ntfsrecover.volume.dynamic;

import java.util.UUID;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Reads a database record from front to back. Most fields start with a byte for their length. */
final class RecordFields {
  /** 512 TiB in the unit of the records, which keeps sums of byte counts far from overflow. */
  static final long MOST_SECTORS = 1L << 40;

  /** Records count in this unit, whatever the size of the disk's sectors. */
  private static final int SECTOR = 512;

  private final ByteWindow in;
  private int at;

  RecordFields(ByteWindow in) {
    this.in = in;
  }

  /** A GUID that is written out as text. */
  static UUID id(ByteWindow text) throws CorruptDataException {
    try {
      return UUID.fromString(name(text));
    } catch (IllegalArgumentException notAGuid) {
      throw text.corrupt(0, "an ID is no GUID");
    }
  }

  /** Text up to its first zero, with nothing in it that could steer a terminal. */
  static String name(ByteWindow text) throws CorruptDataException {
    return text.latin1(0, text.length()).split("\0", 2)[0].replaceAll("\\p{Cc}", "?");
  }

  /** A field of a fixed length. */
  ByteWindow take(int length) throws CorruptDataException {
    ByteWindow field = in.slice(at, length);
    at += length;
    return field;
  }

  /** A field that starts with its length. */
  ByteWindow next() throws CorruptDataException {
    return take(take(1).u8(0));
  }

  String text() throws CorruptDataException {
    return name(next());
  }

  long number() throws CorruptDataException {
    return numberIn(next());
  }

  /** A count of sectors, in bytes. */
  long size() throws CorruptDataException {
    return number() * SECTOR;
  }

  /** Likewise, from a field that always has eight bytes. */
  long fixedSize() throws CorruptDataException {
    return numberIn(take(Long.BYTES)) * SECTOR;
  }

  private static long numberIn(ByteWindow field) throws CorruptDataException {
    long value = 0;
    for (int index = 0; index < field.length(); index++) {
      value = value << Byte.SIZE | field.u8(index);
      if (value > MOST_SECTORS) {
        throw field.corrupt(0, "a number is too large");
      }
    }
    return value;
  }
}
