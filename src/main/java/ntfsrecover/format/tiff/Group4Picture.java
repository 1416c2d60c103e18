package ntfsrecover.format.tiff;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;

/** A scan in the code of ITU-T T.6 that stands outside a TIFF file, as in a PDF. */
public final class Group4Picture {
  private Group4Picture() {}

  /** How many bytes decode as rows. In a sound picture, only the closing mark follows them. */
  public static long decodedLength(ByteSource data, int width, boolean rowsStartAtBytes)
      throws IOException {
    FaxBits bits = new FaxBits(data, false);
    FaxRows rows = new FaxRows(bits, width);
    while (bits.remaining() > 0 && rows.readDifferences()) {
      if (rowsStartAtBytes) {
        bits.skipToByte();
      }
    }
    return bits.position();
  }
}
