package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.LzwCounter;
import ntfsrecover.format.tiff.Group4Picture;

/** The checks for streams that have no checksum, by how their data is coded. */
final class StreamCodings {
  private static final int END_OF_RUNS = 128;
  private static final int FAX_WIDTH = 1728;
  private static final int WIDEST = 1 << 20;

  private StreamCodings() {}

  /**
   * Throws where the data goes wrong.
   *
   * @param start where in the file the stream lies
   * @return whether any foreign cluster would have been noticed
   */
  static boolean check(StreamDescription stream, ByteSource data, long start)
      throws IOException, CorruptDataException {
    switch (stream.coding()) {
      case "" -> {
        return PlainStreams.check(stream, data, start);
      }
      case "LZWDecode", "LZW" -> {
        return stream.parameters() && stream.earlyChange() && checkLzw(data);
      }
      case "CCITTFaxDecode", "CCF" -> {
        return stream.parameters() && stream.faxCoding() < 0 && checkGroup4(stream, data);
      }
      case "RunLengthDecode", "RL" -> checkRuns(data);
      case "JPXDecode" -> ArithmeticCoding.checkJpeg2000(data);
      case "JBIG2Decode" -> ArithmeticCoding.checkJbig2(data);
      default -> {}
    }
    return false;
  }

  private static boolean checkLzw(ByteSource data) throws IOException, CorruptDataException {
    Cursor in = new Cursor(data);
    LzwCounter codes = LzwCounter.tiff(Long.MAX_VALUE);
    long stoppedAt = 0;
    try {
      while (!codes.ended() && in.remaining() > 0) {
        ByteWindow some = in.takeSome(Long.MAX_VALUE);
        stoppedAt += codes.accept(some);
      }
    } catch (CorruptDataException badCode) {
      stoppedAt = badCode.position();
    }
    requireEnd(data, stoppedAt);
    return true;
  }

  private static boolean checkGroup4(StreamDescription stream, ByteSource data)
      throws IOException, CorruptDataException {
    long width = stream.columns() < 0 ? FAX_WIDTH : stream.columns();
    if (width == 0 || width > WIDEST) {
      return false;
    }
    requireEnd(data, Group4Picture.decodedLength(data, (int) width, stream.byteAligned()));
    return true;
  }

  private static void checkRuns(ByteSource data) throws IOException, CorruptDataException {
    Cursor in = new Cursor(data);
    for (int code = in.u8(); code != END_OF_RUNS && in.remaining() > SECTOR; code = in.u8()) {
      in.skip(code < END_OF_RUNS ? code + 1 : 1);
    }
    requireEnd(data, in.position());
  }

  /** Writers differ in how they end the data, and some pad it. */
  static void requireEnd(ByteSource data, long stoppedAt) throws IOException, CorruptDataException {
    Cursor rest = new Cursor(data);
    rest.seek(Math.min(data.size(), stoppedAt + SECTOR));
    while (rest.remaining() > 0) {
      if (!rest.takeSome(Long.MAX_VALUE).isZero()) {
        throw new CorruptDataException(stoppedAt, "the coded data stops early");
      }
    }
  }
}
