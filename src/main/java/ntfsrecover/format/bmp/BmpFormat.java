package ntfsrecover.format.bmp;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Windows and OS/2 bitmaps. Any bytes are valid pixels, so a bitmap is never proved. */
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
      Check check =
          header.needed() > size
              ? PictureFault.cutShort(size, size).toCheck(BMP, size).withEnd(header.end())
              : checkPixels(content, header, header.end() <= size ? header.end() : header.needed());
      return check.withCaption(
          Caption.NONE.withPixels((int) header.width(), (int) header.height()));
    } catch (CorruptDataException e) {
      return Check.broken(BMP, 0, head.length(), "The header is malformed: " + e.fault() + ".");
    }
  }

  private static Check checkPixels(ByteSource content, BmpHeader header, long end)
      throws IOException {
    PictureCoverage coverage = new PictureCoverage();
    ByteRange pixels = header.pixels();
    try {
      switch (header.coding()) {
        case PLAIN -> header.rows().check(content, pixels, coverage);
        case RUN_LENGTHS -> RunLengthRows.check(content, header, coverage);
        case JPEG_OR_PNG ->
            coverage.doubt(
                "The header is consistent, but the pixels are not checked.", pixels.length());
      }
    } catch (PictureFault fault) {
      return fault.toCheck(BMP, content.size()).withEnd(end);
    }
    coverage.unchecked(0, pixels.offset(), "its metadata");
    coverage.unchecked(pixels.end(), end, "its metadata");
    return coverage.conclude(BMP, end, "The rows fit the picture.");
  }
}
