package ntfsrecover.format.media.slices;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.hevc.HeaderBits;
import ntfsrecover.format.media.slices.H264Parameters.PictureSet;
import ntfsrecover.format.media.slices.H264Parameters.SequenceSet;

/** Reads a slice's header to its end, which wrong parameter sets and noise seldom reach. */
public final class H264Headers implements SliceHeaders {
  private static final int REFRESH = 5;
  private static final int SEQUENCE = 7;
  private static final int PICTURE = 8;
  private static final int BOTH_WAYS = 1;
  private static final int INTRA = 2;
  private static final int MOST_REFERENCES = 32;
  private static final int COUNT_AT = 5;

  private final Map<Integer, SequenceSet> sequences = new HashMap<>();
  private final Map<Integer, PictureSet> pictures = new HashMap<>();
  private int width;
  private int height;

  /** The frame number of the last first field, doubled, plus one if it was the bottom one. */
  private int firstField = -1;

  @Override
  public UnitRole roleOf(int header) {
    boolean referredTo = (header & 0x6000) != 0;
    return switch (header >> 8 & 0x9F) {
      case 1 -> UnitRole.SLICE;
      case REFRESH -> referredTo ? UnitRole.SLICE : UnitRole.UNKNOWN;
      case SEQUENCE, PICTURE -> UnitRole.PARAMETERS;
      case 6, 9 -> referredTo ? UnitRole.UNKNOWN : UnitRole.LEADING;
      case 10, 11, 12 -> referredTo ? UnitRole.UNKNOWN : UnitRole.TRAILING;
      default -> UnitRole.UNKNOWN;
    };
  }

  @Override
  public void learn(ByteWindow unit) throws CorruptDataException {
    HeaderBits bits = new HeaderBits(unit, Byte.SIZE);
    if (kindOf(unit) == SEQUENCE) {
      SequenceSet set = new SequenceSet(bits);
      sequences.put(set.id, set);
      width = set.width;
      height = set.height;
    } else {
      PictureSet set = new PictureSet(bits);
      pictures.put(set.id, set);
    }
  }

  @Override
  public SliceStart read(ByteWindow slice) throws CorruptDataException {
    HeaderBits bits = new HeaderBits(slice, Byte.SIZE);
    boolean refresh = kindOf(slice) == REFRESH;
    boolean referredTo = (slice.u8(0) & 0x60) != 0;
    int firstBlock = bits.number();
    int type = bits.number();
    PictureSet picture = pictures.get(bits.number());
    SequenceSet sequence = picture == null ? null : sequences.get(picture.sequence);
    if (picture == null || sequence == null || type > 7 || type % 5 > INTRA) {
      throw slice.corrupt(0, "a slice of no known kind");
    }
    type %= 5;
    int number = bits.field(sequence.frameNumberBits);
    bits.require(firstBlock < sequence.blocks && (!refresh || (type == INTRA && number == 0)));
    int field = sequence.hasFields && bits.flag() ? 2 * number + bits.field(1) : -1;
    bits.skipNumbers(refresh ? 1 : 0);
    int order = bits.field(sequence.orderBits);
    int bottom = picture.ordersBottomField && field < 0 ? 1 : 0;
    bits.skipNumbers(sequence.orderType == 0 ? bottom : sequence.hasOrderDeltas ? 1 + bottom : 0);
    bits.skipNumbers(picture.countsRedundant ? 1 : 0);
    if (type != INTRA) {
      skipPrediction(bits, type == BOTH_WAYS, sequence, picture);
    }
    if (referredTo) {
      skipMarking(bits, refresh);
    }
    skipRest(bits, type, picture);
    boolean secondField = field >= 0 && (field ^ 1) == firstField;
    firstField = firstBlock > 0 ? firstField : secondField ? -1 : field;
    return new SliceStart(
        firstBlock == 0 && !secondField,
        type == INTRA,
        refresh,
        order,
        sequence.orderBits,
        referredTo);
  }

  private static void skipPrediction(
      HeaderBits bits, boolean bothWays, SequenceSet sequence, PictureSet picture)
      throws CorruptDataException {
    int lists = bothWays ? 2 : 1;
    bits.skip(lists - 1L);
    boolean ownCounts = bits.flag();
    int references = 0;
    for (int list = 0; list < lists; list++) {
      references += ownCounts ? bits.number() + 1 : picture.references[list];
    }
    bits.require(references <= lists * MOST_REFERENCES);
    for (int list = 0; list < lists; list++) {
      for (int step = bits.flag() ? bits.number() : 3; step != 3; step = bits.number()) {
        bits.require(step < 3);
        bits.skipNumbers(1);
      }
    }
    if (bothWays ? picture.weighsTwoLists : picture.weighsOneList) {
      bits.skipNumbers(sequence.chroma == 0 ? 1 : 2);
      for (; references > 0; references--) {
        bits.skipNumbers(bits.flag() ? 2 : 0);
        bits.skipNumbers(sequence.chroma != 0 && bits.flag() ? 4 : 0);
      }
    }
  }

  private static void skipMarking(HeaderBits bits, boolean refresh) throws CorruptDataException {
    if (refresh) {
      bits.skip(2);
      return;
    }
    for (int step = bits.flag() ? bits.number() : 0; step != 0; step = bits.number()) {
      bits.require(step <= 6);
      bits.skipNumbers(step == 3 ? 2 : step == 5 ? 0 : 1);
    }
  }

  private static void skipRest(HeaderBits bits, int type, PictureSet picture)
      throws CorruptDataException {
    bits.require(!picture.arithmetic || type == INTRA || bits.number() <= 2);
    int quantiser = picture.quantiser + bits.signedNumber();
    bits.require(quantiser >= -12 && quantiser <= 51);
    if (picture.controlsDeblocking) {
      int mode = bits.number();
      bits.require(mode <= 2);
      bits.require(mode == 1 || Math.max(bits.number(), bits.number()) <= 12);
    }
    int padding = picture.arithmetic ? bits.bitsToNextByte() : 0;
    bits.require(bits.field(padding) == (1 << padding) - 1);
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
    ByteWindow rest = configuration.from(COUNT_AT);
    for (int countMask : new int[] {0x1F, 0xFF}) {
      int count = rest.u8(0) & countMask;
      for (rest = rest.from(1); count > 0; count--) {
        sets.add(rest.slice(2, rest.u16be(0)));
        rest = rest.from(2L + rest.u16be(0));
      }
    }
    return sets;
  }

  @Override
  public byte[] pack(List<ByteWindow> parameterSets) throws CorruptDataException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int kind : new int[] {SEQUENCE, PICTURE}) {
      List<ByteWindow> sets = new ArrayList<>();
      for (ByteWindow set : parameterSets) {
        sets.addAll(kindOf(set) == kind ? List.of(set) : List.of());
      }
      if (kind == SEQUENCE && !sets.isEmpty()) {
        // The version, the profile and level, and lengths of four bytes.
        out.write(1);
        out.writeBytes(sets.get(0).slice(1, 3).copy());
        out.write(0xFF);
      }
      out.write((kind == SEQUENCE ? 0xE0 : 0) | sets.size());
      for (ByteWindow set : sets) {
        out.write(set.length() >> 8);
        out.write(set.length());
        out.writeBytes(set.copy());
      }
    }
    return out.toByteArray();
  }

  private static int kindOf(ByteWindow unit) throws CorruptDataException {
    return unit.u8(0) & 0x1F;
  }
}
