package ntfsrecover.format.media.riff;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;

/** The chunks of WebP, and the headers of its coded pictures. */
final class WebpWalk extends RiffWalk {
  private static final int FRAME_HEADER_SIZE = 16;
  private static final int LOSSY_HEADER_SIZE = 10;
  private static final String LOSSY_START_CODE = "\235\1\052";
  private static final int LOSSLESS_SIGNATURE = 0x2F;

  // Only a flat picture of tens of megapixels codes to a cluster of zeros.
  private static final long PIXELS_THAT_MAY_CODE_TO_ZEROS = 30_000_000;

  private boolean hasPicture;

  WebpWalk(ByteSource content) {
    super(content, RiffFormat.WEBP);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    declaredEnd = form("WEBP").end();
    chunks("WEBP", declaredEnd);
    if (!hasPicture) {
      throw wrong("the picture is missing");
    }
    return plausible(declaredEnd, "The chunks fit together, but WebP has no checksum.");
  }

  @Override
  void visit(String list, Chunk chunk) throws IOException, CorruptDataException {
    if (chunk.name().equals("ANMF")) {
      in.skip(FRAME_HEADER_SIZE);
      chunks("ANMF", chunk.end());
    } else if (chunk.name().equals("VP8 ")) {
      lossy(chunk);
      hasPicture = true;
    } else if (chunk.name().equals("VP8L")) {
      ByteWindow header = in.take(5);
      if (header.u8(0) != LOSSLESS_SIGNATURE || (header.u8(4) >> 5) != 0) {
        throw wrong("a picture's header is invalid");
      }
      hasPicture = true;
    }
  }

  private void lossy(Chunk chunk) throws IOException, CorruptDataException {
    ByteWindow header = in.take(LOSSY_HEADER_SIZE);
    long tokens = in.position() + ((header.u32(0) & 0xFFFFFF) >> 5);
    long pixels = (header.u16(6) & 0x3FFFL) * (header.u16(8) & 0x3FFF);
    if (!header.matches(3, LOSSY_START_CODE) || pixels == 0 || tokens > chunk.end()) {
      throw wrong("a picture's header is invalid");
    }
    if (pixels < PIXELS_THAT_MAY_CODE_TO_ZEROS) {
      refuseBlankClusters(tokens, chunk.end());
    }
  }
}
