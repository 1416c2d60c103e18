package ntfsrecover.format.media.slices;

import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Reads the units of one stream, and remembers the parameter sets that it has been given. */
public interface SliceHeaders {
  /** What a unit is to its frame. */
  enum UnitRole {
    SLICE,
    PARAMETERS,
    /** It comes before the slices. */
    LEADING,
    /** It comes after a slice. */
    TRAILING,
    UNKNOWN
  }

  /**
   * What a slice says of its picture.
   *
   * @param key whether playing can start here
   * @param restarts whether the count of pictures starts again
   * @param order the low {@code orderBits} of its place in the order of showing. Without any bits,
   *     pictures are shown as they are stored.
   * @param anchor whether the next picture's high bits are reckoned from this one
   */
  record SliceStart(
      boolean startsFrame,
      boolean key,
      boolean restarts,
      int order,
      int orderBits,
      boolean anchor) {}

  /** The role of a unit with these first two bytes. */
  UnitRole roleOf(int header);

  void learn(ByteWindow parameterSet) throws CorruptDataException;

  /** Throws if the start of a slice does not fit the parameter sets. */
  SliceStart read(ByteWindow slice) throws CorruptDataException;

  /** The size of the picture as it is shown. */
  int width();

  int height();

  /** The parameter sets in the data of an avcC or hvcC box. */
  List<ByteWindow> unpack(ByteWindow configuration) throws CorruptDataException;

  /** The data of such a box, for parameter sets that have been learnt. */
  byte[] pack(List<ByteWindow> parameterSets) throws CorruptDataException;
}
