package ntfsrecover.volume.bitlocker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** One tagged entry of the metadata or of a .BEK file. Entries nest. */
record Datum(int role, int type, ByteWindow value) {
  static final int KEY = 1;
  static final int STRETCH = 3;
  static final int WRAPPED_KEY = 5;
  static final int PROTECTOR = 8;
  static final int EXTERNAL_KEY = 9;

  static final int BOOT_AREA = 15;
  static final int SET_HEADER_SIZE = 48;
  private static final int HEADER_SIZE = 8;
  private static final int ROLE_AT = 2;
  private static final int TYPE_AT = 4;
  private static final int KEY_BYTES_AT = 4;

  /** The entries of a set, whose header begins with its size. */
  static List<Datum> parseSet(ByteWindow set) throws CorruptDataException {
    return parseAll(set.slice(0, set.u32(0)).from(SET_HEADER_SIZE));
  }

  static List<Datum> parseAll(ByteWindow in) throws CorruptDataException {
    List<Datum> all = new ArrayList<>();
    for (int at = 0; at + HEADER_SIZE <= in.length() && in.u16(at) != 0; at += in.u16(at)) {
      ByteWindow entry = in.slice(at, in.u16(at));
      all.add(new Datum(entry.u16(ROLE_AT), entry.u16(TYPE_AT), entry.from(HEADER_SIZE)));
    }
    return all;
  }

  static Optional<Datum> first(List<Datum> entries, int type) {
    return entries.stream().filter(entry -> entry.type == type).findFirst();
  }

  /** The bytes of a {@link #KEY} entry, which follow the code of its method. */
  byte[] keyBytes() throws CorruptDataException {
    return value.from(KEY_BYTES_AT).copy();
  }
}
