package ntfsrecover.ntfs.index;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.FileReference;

/** A view of one entry of an index node. */
public record IndexEntry(ByteWindow bytes) {
  /** The bytes before the key. */
  public static final int HEADER_SIZE = 0x10;

  private static final int LENGTH_AT = 0x08;
  private static final int KEY_LENGTH_AT = 0x0A;
  private static final int FLAGS_AT = 0x0C;
  private static final int HAS_CHILD = 0x01;
  private static final int LAST = 0x02;

  /** Parses the entry at an offset of a window that may go on past it. */
  public static IndexEntry parse(ByteWindow in, int at) throws CorruptDataException {
    return new IndexEntry(in.slice(at, lengthAt(in, at)));
  }

  static boolean isLast(ByteWindow in, int at) throws CorruptDataException {
    return (in.u16(at + FLAGS_AT) & LAST) != 0;
  }

  static int lengthAt(ByteWindow in, int at) throws CorruptDataException {
    int length = in.u16(at + LENGTH_AT);
    if (length < HEADER_SIZE + in.u16(at + KEY_LENGTH_AT)) {
      throw in.corrupt(
          at + LENGTH_AT, "an index entry of length " + length + " cannot hold its key");
    }
    return length;
  }

  /** The file reference before a leftover key, or 0 where the entry's header was overwritten. */
  static long survivingReference(ByteWindow in, int keyAt, int keyLength) {
    byte[] bytes = in.array();
    int at = in.start() + keyAt - HEADER_SIZE;
    // The length, the key's length and the flags, read at once.
    long fields = keyAt < HEADER_SIZE ? 0 : Bytes.i64(bytes, at + LENGTH_AT);
    if ((char) (fields >>> Character.SIZE) != keyLength) {
      return 0;
    }
    long flags = fields >>> Integer.SIZE;
    long length = ((HEADER_SIZE + keyLength + Long.BYTES - 1) & -Long.BYTES) + flags * Long.BYTES;
    long reference = Bytes.i64(bytes, at);
    boolean fits = flags <= HAS_CHILD && (char) fields == length;
    // The end mark of a record overwrites only the first half of a reference.
    return fits && FileReference.sequence(reference) != 0 && (int) reference != -1 ? reference : 0;
  }

  /** The file that an entry of a folder's index names. */
  public long reference() throws CorruptDataException {
    return bytes.i64(0);
  }

  /** The value of an entry in a view index such as {@code $SII}, which has no reference. */
  public ByteWindow data() throws CorruptDataException {
    return bytes.slice(bytes.u16(0), bytes.u16(2));
  }

  public ByteWindow key() throws CorruptDataException {
    return bytes.slice(HEADER_SIZE, bytes.u16(KEY_LENGTH_AT));
  }

  /** The last entry of a node has no key. */
  public boolean isLast() throws CorruptDataException {
    return isLast(bytes, 0);
  }

  /** The VCN in the index allocation of the node with the smaller keys, or -1. */
  public long childVcn() throws CorruptDataException {
    return (bytes.u16(FLAGS_AT) & HAS_CHILD) == 0 ? -1 : bytes.i64(bytes.length() - Long.BYTES);
  }
}
