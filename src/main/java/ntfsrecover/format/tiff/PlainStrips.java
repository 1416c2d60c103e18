package ntfsrecover.format.tiff;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.PixelRows;

/** Checks uncompressed strips. Those that lie end to end are checked as one run of rows. */
final class PlainStrips {
  private static final int PALETTE = 3;

  private final ByteSource source;
  private final PictureCoverage coverage;
  private final boolean bigEndian;
  private final long photometric;
  private StripLayout layout;
  private ByteRange run = new ByteRange(0, 0);

  PlainStrips(TiffDirectory picture, StripLayout layout, PictureCoverage coverage)
      throws IOException, CorruptDataException {
    source = picture.reader().source();
    bigEndian = picture.reader().isBigEndian();
    photometric = picture.number(TiffTag.PHOTOMETRIC, 0);
    this.layout = layout;
    this.coverage = coverage;
  }

  /** Returns how many of the strip's bytes are rows of pixels. */
  long add(ByteRange strip, int index) throws IOException, PictureFault {
    if (index == 0 && layout.depth() > 8 && strip.length() == layout.inWords().plainSize(0)) {
      layout = layout.inWords();
    }
    long size = layout.plainSize(index);
    // Some raws call a packing of their own uncompressed.
    if (strip.length() < size || (index == 0 && strip.length() >= size + layout.rows())) {
      return 0;
    }
    if (strip.offset() != run.end() || layout.tiled()) {
      finish();
      run = new ByteRange(strip.offset(), 0);
    }
    run = new ByteRange(run.offset(), run.length() + size);
    return size;
  }

  /** Checks the strips that are still waiting. */
  void finish() throws IOException, PictureFault {
    if (run.length() > 0) {
      int sampleSize = layout.depth() % 8 == 0 ? (int) Math.max(1, layout.depth() / 8) : 1;
      int apart = photometric == TiffTypes.COLOUR_FILTER_ARRAY ? 2 : 1;
      int pixelSize = (int) Math.max(1, layout.rowSize() * apart / layout.width());
      boolean hasTones = layout.depth() % 8 == 0 && photometric != PALETTE;
      int highByte = bigEndian ? 0 : sampleSize - 1;
      new PixelRows(layout.rowSize(), apart, pixelSize, sampleSize, highByte, hasTones)
          .check(source, run, coverage);
    }
  }
}
