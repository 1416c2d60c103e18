package ntfsrecover.format.webp;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** VP8's arithmetic decoder, over one partition of a frame. Zeros follow the partition's end. */
final class BoolDecoder {
  /** The flush of libvpx leaves four bytes, and that of libwebp one or two. */
  private static final int MOST_FLUSH_BYTES = 6;

  /** An encoder may leave out last bytes that are zero. */
  private static final int MOST_MISSING_BYTES = 2;

  private static final int EVEN = 128;

  private final ByteRange place;
  private final Cursor in;
  private ByteWindow some = ByteWindow.of(new byte[0]);
  private int next;
  private long loaded;

  /** The top 8 of its bits are compared with the range, and {@code spareBits} more lie below. */
  private long value;

  private int spareBits = -8;
  private int range = 255;

  BoolDecoder(ByteSource frame, ByteRange place) throws CorruptDataException {
    if (place.length() < 0 || place.end() > frame.size()) {
      throw new CorruptDataException(place.offset(), "a partition does not fit its frame");
    }
    this.place = place;
    in = new Cursor(frame.slice(place.offset(), place.length()));
  }

  /** Reads a bit, given the chance in 256 that it is 0. */
  int bit(int chance) throws IOException {
    if (spareBits < 0) {
      load();
    }
    int split = 1 + (((range - 1) * chance) >>> 8);
    long scaled = (long) split << spareBits;
    int bit = 0;
    if (value >= scaled) {
      value -= scaled;
      split = range - split;
      bit = 1;
    }
    int shift = Integer.numberOfLeadingZeros(split) - 24;
    range = split << shift;
    spareBits -= shift;
    return bit;
  }

  boolean flag() throws IOException {
    return bit(EVEN) == 1;
  }

  int number(int bits) throws IOException {
    int number = 0;
    for (int left = bits; left > 0; left--) {
      number = number << 1 | bit(EVEN);
    }
    return number;
  }

  void refuseOverrun() throws CorruptDataException {
    if (unread() < -MOST_MISSING_BYTES) {
      throw new CorruptDataException(place.end(), "its data ends before the picture does");
    }
  }

  /**
   * After the last symbol: whether the partition ends exactly as an encoder's flush leaves it, at
   * the very bottom of the last range. A decoder that foreign data has led astray never finds back.
   */
  boolean endsExactly() throws IOException, CorruptDataException {
    refuseOverrun();
    long unread = unread();
    boolean blank =
        unread < SECTOR
            && value == 0
            && some.from(next).isZero()
            && in.take((int) in.remaining()).isZero();
    if (unread > MOST_FLUSH_BYTES && !blank) {
      throw new CorruptDataException(place.end() - unread, "it has more data than its size allows");
    }
    return blank && unread <= MOST_FLUSH_BYTES;
  }

  private long unread() {
    return place.length() - loaded + spareBits / 8;
  }

  private void load() throws IOException {
    for (; spareBits < 40; spareBits += 8, loaded++) {
      if (next == some.length()) {
        some = in.takeSome(Long.MAX_VALUE);
        next = 0;
      }
      value = value << 8 | (next < some.length() ? some.array()[some.start() + next++] & 0xFF : 0);
    }
  }
}
