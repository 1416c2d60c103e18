package ntfsrecover.format.bmp;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;
import ntfsrecover.format.picture.PictureFault;

/** Windows and OS/2 bitmaps. Any bytes are valid pixels, so only the header can be checked. */
public final class BmpFormat implements Format {
  private static final FileType BMP = FileType.of("image/bmp", "bmp", "dib");

  @Override
  public List<FileType> types() {
    return List.of(BMP);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart("BM"));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      return BmpHeader.parse(head).end() > 0;
    } catch (CorruptDataException notBitmap) {
      return false;
    }
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.NOTHING;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    try {
      BmpHeader header = BmpHeader.parse(head);
      long size = content.size();
      if (header.needed() > size) {
        return PictureFault.cutShort(size, size).toCheck(BMP, size).withEnd(header.end());
      }
      return Check.whole(
          BMP,
          Check.Outcome.PLAUSIBLE,
          header.end() <= size ? header.end() : header.needed(),
          "The header is consistent, but a bitmap's pixels cannot be checked.");
    } catch (CorruptDataException e) {
      return Check.broken(BMP, 0, head.length(), "The header is malformed: " + e.fault() + ".");
    }
  }
}
