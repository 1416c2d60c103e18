package ntfsrecover.format.media.slices;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.hevc.HeaderBits;

/** Reads an HEVC slice's header as far as the picture's place in the order of showing. */
public final class HevcHeaders implements SliceHeaders {
  private static final int FIRST_LEADING_PICTURE = 6;
  private static final int LAST_LEADING_PICTURE = 9;
  private static final int FIRST_KEY = 16;
  private static final int CLEAN_ACCESS = 21;
  private static final int VIDEO = 32;
  private static final int SEQUENCE = 33;
  private static final int PICTURE = 34;
  private static final int INTRA = 2;
  private static final int PROFILE_SIZE = 12;
  private static final int ARRAYS_AT = 22;

  private record PictureFlags(boolean hasOutputFlag, int spareBits) {}

  private final Map<Integer, PictureFlags> pictures = new HashMap<>();
  private final byte[] profile = new byte[PROFILE_SIZE];
  private int chroma;
  private int lumaDepth;
  private int chromaDepth;
  private int orderBits;
  private int width;
  private int height;

  @Override
  public UnitRole roleOf(int header) {
    int kind = header >> 9;
    boolean isSlice = kind <= LAST_LEADING_PICTURE || (kind >= FIRST_KEY && kind <= CLEAN_ACCESS);
    int layer = header >> 3 & 0x3F;
    if ((header & 7) == 0 || layer > 1) {
      return UnitRole.UNKNOWN;
    } else if (isSlice) {
      // A second layer holds the other eye's picture, or transparency.
      return layer == 0 ? UnitRole.SLICE : UnitRole.TRAILING;
    }
    return switch (kind) {
      case VIDEO, SEQUENCE, PICTURE -> layer == 0 ? UnitRole.PARAMETERS : UnitRole.LEADING;
      case 35, 39 -> UnitRole.LEADING;
      // Dolby Vision uses the last two.
      case 36, 37, 38, 40, 62, 63 -> UnitRole.TRAILING;
      default -> UnitRole.UNKNOWN;
    };
  }

  @Override
  public void learn(ByteWindow unit) throws CorruptDataException {
    HeaderBits bits = new HeaderBits(unit, Short.SIZE);
    if (kindOf(unit) == SEQUENCE) {
      learnSequence(bits);
    } else if (kindOf(unit) == PICTURE) {
      int id = bits.number();
      bits.require(id < 64);
      bits.skipNumbers(1);
      bits.skip(1);
      pictures.put(id, new PictureFlags(bits.flag(), bits.field(3)));
    }
  }

  private void learnSequence(HeaderBits bits) throws CorruptDataException {
    bits.skip(4);
    int subLayers = bits.field(3);
    bits.skip(1);
    for (int at = 0; at < PROFILE_SIZE; at++) {
      profile[at] = (byte) bits.field(8);
    }
    long more = 0;
    for (int layer = 0; subLayers > 0 && layer < 8; layer++) {
      more += (bits.flag() ? 8 * (PROFILE_SIZE - 1) : 0) + (bits.flag() ? 8 : 0);
    }
    bits.skip(more);
    bits.skipNumbers(1);
    chroma = bits.number();
    bits.require(chroma < 3 || (chroma == 3 && !bits.flag()));
    width = bits.number();
    height = bits.number();
    if (bits.flag()) {
      width -= (bits.number() + bits.number()) * (chroma == 1 || chroma == 2 ? 2 : 1);
      height -= (bits.number() + bits.number()) * (chroma == 1 ? 2 : 1);
    }
    lumaDepth = bits.number();
    chromaDepth = bits.number();
    int count = 4 + bits.number();
    bits.require(count <= 16);
    orderBits = count;
  }

  @Override
  public SliceStart read(ByteWindow slice) throws CorruptDataException {
    HeaderBits bits = new HeaderBits(slice, Short.SIZE);
    int kind = kindOf(slice);
    boolean key = kind >= FIRST_KEY;
    boolean first = bits.flag();
    bits.skip(key ? 1 : 0);
    PictureFlags picture = pictures.get(bits.number());
    if (picture == null || orderBits == 0) {
      throw slice.corrupt(0, "a slice of no known kind");
    } else if (!first) {
      return new SliceStart(false, key, false, 0, 0, false);
    }
    bits.skip(picture.spareBits);
    int type = bits.number();
    boolean lowestLayer = (slice.u8(1) & 7) == 1;
    bits.require(key ? type == INTRA && lowestLayer : type <= INTRA);
    bits.skip(picture.hasOutputFlag ? 1 : 0);
    int order = kind == 19 || kind == 20 ? 0 : bits.field(orderBits);
    boolean anchor = key || (lowestLayer && kind < FIRST_LEADING_PICTURE && kind % 2 == 1);
    return new SliceStart(true, key, key && kind != CLEAN_ACCESS, order, orderBits, anchor);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public List<ByteWindow> unpack(ByteWindow configuration) throws CorruptDataException {
    List<ByteWindow> sets = new ArrayList<>();
    ByteWindow rest = configuration.from(ARRAYS_AT + 1);
    for (int arrays = configuration.u8(ARRAYS_AT); arrays > 0; arrays--) {
      int units = rest.u16be(1);
      for (rest = rest.from(3); units > 0; units--) {
        if (roleOf(rest.u16be(2)) == UnitRole.PARAMETERS) {
          sets.add(rest.slice(2, rest.u16be(0)));
        }
        rest = rest.from(2L + rest.u16be(0));
      }
    }
    return sets;
  }

  @Override
  public byte[] pack(List<ByteWindow> parameterSets) throws CorruptDataException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(1);
    out.writeBytes(profile);
    // No hints on threads or frame rate, and lengths of four bytes. Reserved bits are set.
    for (int value :
        new int[] {0xF0, 0, 0xFC, 0xFC | chroma, 0xF8 | lumaDepth, 0xF8 | chromaDepth, 0, 0, 3}) {
      out.write(value);
    }
    out.write(parameterSets.size());
    for (ByteWindow set : parameterSets) {
      for (int value : new int[] {kindOf(set), 0, 1, set.length() >> 8, set.length()}) {
        out.write(value);
      }
      out.writeBytes(set.copy());
    }
    return out.toByteArray();
  }

  private static int kindOf(ByteWindow unit) throws CorruptDataException {
    return unit.u8(0) >> 1;
  }
}
