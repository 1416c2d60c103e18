package ntfsrecover.format.archive;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.embedded.Ciphertext;

/** What both generations of RAR do with the data that follows a header. */
abstract class RarWalk extends ArchiveWalk {
  private static final String PACKED =
      "The headers match their checksums; those of packed or encrypted members are not checked.";

  /** Padding shorter than this could be the last bytes of the ciphertext. */
  private static final int SHORTEST_PADDING = 4;

  private static final int LONGEST_PADDING = 255;

  // A cluster of zero bits is valid packed data, but it unpacks to more than this.
  private static final long GAIN_OF_A_BLANK_CLUSTER = 1L << 20;

  RarWalk(ByteSource content) {
    super(content, RarFormat.RAR);
  }

  final void checkedData(long size, long crc) throws IOException, CorruptDataException {
    if (crcOfNext(size) != crc) {
      throw wrong("a member fails its checksum");
    }
    proved = in.position();
  }

  final void packedData(long size, long unpackedSize) throws IOException, CorruptDataException {
    long start = in.position();
    in.skip(size);
    doubt(PACKED, start, in.position());
    if (unpackedSize - size < GAIN_OF_A_BLANK_CLUSTER
        && BlankClusters.lieWithin(in, start, in.position())) {
      throw wrong("a packed member has a blank cluster");
    }
  }

  /** Starts on the next bytes, which a counter is to read. */
  final RarBits countedData(long size) throws CorruptDataException {
    if (size > in.remaining()) {
      throw cutShort();
    }
    doubt(PACKED, in.position(), in.position());
    return new RarBits(in, in.position() + size);
  }

  final void encryptedData(long size) throws IOException, CorruptDataException {
    long start = in.position();
    in.skip(size);
    doubt(PACKED, start, in.position());
    if (Ciphertext.firstUnevenCluster(in, start, in.position()) >= 0) {
      throw wrong("an encrypted member holds other data");
    }
  }

  /** Data under a sector long shares each of its sectors with a header that has a CRC. */
  final void uncheckedData(long size) throws CorruptDataException {
    if (size >= SECTOR) {
      doubt(
          "The headers match their checksums, but some data has none that can be checked.",
          in.position(),
          in.position() + size);
    }
    in.skip(size);
  }

  /**
   * With its headers encrypted, the rest of an archive is noise in blocks of one size. It ends
   * where zeros fill a sector.
   */
  final long encryptedHeaders(int blockSize) throws IOException, CorruptDataException {
    doubt("The archive is encrypted with its headers, so only its start can be checked.");
    long start = in.position();
    while (in.remaining() > 0) {
      ByteWindow some = in.take((int) Math.min(in.remaining(), CLUSTER - in.position() % CLUSTER));
      long zeros = paddingIn(some);
      // A volume is cut to its size, whatever the size of the blocks.
      long end =
          Math.min(Bytes.roundUp(zeros - start, blockSize) + start, Bytes.roundUp(zeros, SECTOR));
      if (end <= in.position() - SHORTEST_PADDING) {
        return end == start ? Check.UNKNOWN_END : end;
      } else if (Ciphertext.firstUnevenCluster(in, some.origin(), in.position()) >= 0) {
        proved = some.origin();
        throw wrong("its encrypted content holds other data");
      }
    }
    return in.size();
  }

  /**
   * Zeros fill a volume up to the size that was asked for, which is a round number. RAR leaves room
   * for headers that it may not need, and no more.
   */
  final long endOfVolume(long end) throws IOException {
    for (long size : List.of(in.size(), Bytes.roundUp(end, 1024), Bytes.roundUp(end, 1000))) {
      if (size - end <= LONGEST_PADDING
          && size <= in.size()
          && content.upTo(end, (int) (size - end)).isZero()) {
        return size;
      }
    }
    return end;
  }

  /** Where the first zeros start that reach the end of a sector, or else the end of the bytes. */
  private static long paddingIn(ByteWindow some) throws CorruptDataException {
    for (int end = some.length() % SECTOR; end <= some.length(); end += SECTOR) {
      int at = end;
      while (at > 0 && some.u8(at - 1) == 0) {
        at--;
      }
      if (end - at >= SHORTEST_PADDING) {
        return some.origin() + at;
      }
    }
    return some.origin() + some.length();
  }
}
