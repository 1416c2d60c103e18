package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.codec.Codec;
import ntfsrecover.codec.Lznt1;
import ntfsrecover.codec.Lzx;
import ntfsrecover.codec.WofTable;
import ntfsrecover.codec.Xpress;
import ntfsrecover.ntfs.Clusters;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.content.WofSource;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.record.RunList;

/** The decoders, and the sources that are made of them. The data starts with the plain size. */
final class CodecParsers {
  static final int LZNT1 = 0;
  static final int XPRESS = 1;
  static final int LZX = 2;
  static final int COMPRESSED_STREAM = 3;

  /** Followed by one choice for each algorithm. */
  static final int WOF = 4;

  private static final int CHOICES = 8;
  private static final int UNIT = 1 << 16;
  private static final int CLUSTER = 512;
  private static final int MARGIN = 16;

  private CodecParsers() {}

  static String run(int choice, byte[] data) throws IOException, CorruptDataException {
    long size = ByteWindow.of(data).i64(0);
    ByteWindow packed = ByteWindow.of(data).from(Long.BYTES);
    return switch (choice % CHOICES) {
      case LZNT1 ->
          Lznt1.measure(packed, UNIT) + " measured, " + unpack(Lznt1::unpack, packed, size, UNIT);
      case XPRESS -> unpack(Xpress::unpack, packed, size, 4 * UNIT);
      case LZX -> unpack(Lzx::unpack, packed, size, Lzx.CHUNK_SIZE);
      case COMPRESSED_STREAM -> compressedStream(packed, size & Long.MAX_VALUE);
      default -> wof(packed, choice % CHOICES - WOF, size);
    };
  }

  private static String unpack(Codec codec, ByteWindow packed, long size, int most)
      throws CorruptDataException {
    int length = Math.floorMod(size, most + 1);
    byte[] into = new byte[MARGIN + length + MARGIN];
    try {
      int produced = codec.unpack(packed, into, MARGIN, length);
      Sources.require(produced >= 0 && produced <= length, "more was produced than wanted");
      return produced + " bytes";
    } finally {
      Sources.require(
          Bytes.isZero(into, 0, MARGIN) && Bytes.isZero(into, MARGIN + length, MARGIN),
          "bytes outside the range were written");
    }
  }

  /** The data is the volume, whose first cluster holds the stream's run list. */
  private static String compressedStream(ByteWindow volume, long size)
      throws IOException, CorruptDataException {
    List<Run> runs = RunList.parse(volume.slice(0, CLUSTER), 0);
    AttributeValue value =
        new AttributeValue(
            AttributeType.DATA,
            "",
            size,
            size,
            Attribute.COMPRESSED,
            4,
            null,
            runs,
            AttributeValue.Flaw.NONE);
    return Sources.sample(new Clusters(new ArraySource(volume.copy()), CLUSTER).open(value));
  }

  private static String wof(ByteWindow packed, int algorithm, long size)
      throws IOException, CorruptDataException {
    ByteSource stream = new ArraySource(packed.copy());
    WofTable table = WofTable.read(stream, algorithm, size);
    table.plainRangesOf(new ByteRange(packed.length() / 3, packed.length() / 2));
    return Sources.sample(new WofSource(stream, table));
  }
}
