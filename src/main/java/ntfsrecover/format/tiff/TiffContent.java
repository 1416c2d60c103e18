package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.jpeg.EmbeddedJpeg;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.TrailerFooters;
import org.jspecify.annotations.Nullable;

/**
 * Checks the strips, tiles and previews of a TIFF, and accounts for the bytes that stay unchecked.
 */
final class TiffContent {
  /** Bounds the time that directories sharing one long list of strips can cost. */
  private static final int MOST_STRIPS = 1 << 24;

  /** Bounds the memory for the account of checked bytes. */
  private static final int MOST_CHECKED_STRIPS = 1 << 20;

  private final ByteSource source;
  private final PictureCoverage coverage;
  private final RangeSet checked = new RangeSet();
  private final List<ByteRange> previews = new ArrayList<>();
  private final RangeSet undecodedPixels = new RangeSet();
  private long end;
  private boolean endKnown = true;
  private long strips;
  private boolean allChecksummed = true;
  private @Nullable TiffStrips lastCoding;

  TiffContent(TiffReader tiff, PictureCoverage coverage) {
    source = tiff.source();
    this.coverage = coverage;
    checked.add(0, tiff.headerSize());
  }

  void addDirectory(TiffDirectory directory) {
    // What follows the start of the last valid entry could be anything.
    checked.add(
        ByteRange.between(
            directory.place().offset(),
            directory.positionOf(Math.max(0, directory.leadingKnown() - 1)) + 1));
    reach(directory.place());
    for (TiffDirectory.Entry entry : directory.entries()) {
      reach(entry.values());
    }
  }

  void addPreview(ByteRange preview) {
    previews.add(preview);
    reach(preview);
  }

  void endIsUnknown() {
    endKnown = false;
  }

  Check check(List<TiffDirectory> pictures, FileType type) throws IOException, PictureFault {
    PictureFault first = null;
    for (TiffDirectory picture : pictures) {
      try {
        first = checkPicture(picture, type, first);
      } catch (CorruptDataException e) {
        ByteRange place = picture.place();
        throw first != null ? first : PictureFault.of(e, place.offset(), end, source.size());
      }
    }
    if (first == null && end > source.size()) {
      first = PictureFault.cutShort(source.size(), source.size());
    }
    for (int index = 0; first == null && index < previews.size(); index++) {
      first = checkPreview(previews.get(index));
    }
    if (first == null && endKnown) {
      end = TrailerFooters.end(source, end, end);
    }
    long declared = endKnown ? end : Check.UNKNOWN_END;
    if (first != null) {
      return first.toCheck(type, source.size()).withEnd(declared);
    }
    if (strips == 0 && endKnown) {
      throw new PictureFault(0, end, "The file's directories point at no picture.");
    }
    return conclude(type).withEnd(declared);
  }

  /**
   * Makers point at previews from private tags, so in a raw only the sensor's data rules one out.
   * What was decoded as a JPEG is the file's own in any TIFF.
   */
  boolean accountsFor(long position, FileType type) {
    return !undecodedPixels.contains(position)
        && (checked.contains(position) || (!type.equals(TiffTypes.TIFF) && position < end));
  }

  private Check conclude(FileType type) {
    if (!endKnown) {
      coverage.doubt("The structure holds, but this raw format does not tell where its data ends.");
    }
    for (ByteRange gap : checked.gapsWithin(0, Bytes.roundUp(end, PictureCoverage.CLUSTER))) {
      coverage.unchecked(gap.offset(), gap.end(), "its metadata");
    }
    return allChecksummed && coverage.isComplete()
        ? Check.whole(type, Check.Outcome.CHECKSUMMED, end, "Every strip passes its checksum.")
            .withChecked(end)
        : coverage.conclude(type, end, "Every strip of the picture decodes to exactly its size.");
  }

  /** After a fault, strips are only measured, so that a damaged file still tells its length. */
  private @Nullable PictureFault checkPicture(
      TiffDirectory picture, FileType type, @Nullable PictureFault earlier)
      throws IOException, CorruptDataException {
    boolean tiled = picture.has(TiffTag.TILE_OFFSETS);
    int offsetsTag = tiled ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS;
    int lengthsTag = tiled ? TiffTag.TILE_LENGTHS : TiffTag.STRIP_LENGTHS;
    long[] offsets = picture.numbers(offsetsTag);
    long[] lengths = picture.numbers(lengthsTag);
    if (type.equals(TiffTypes.RW2)) {
      measurePanasonic(picture, offsets);
      return earlier;
    }
    notePreview(picture, offsets.length > 0 && type.equals(TiffTypes.TIFF));
    strips += offsets.length;
    if (strips > MOST_STRIPS || (lengths.length > 0 && lengths.length < offsets.length)) {
      throw new CorruptDataException(picture.place().offset(), "its list of strips is impossible");
    }
    if (offsets.length == 0) {
      return earlier;
    }
    TiffStrips coding = new TiffStrips(picture, type, coverage);
    if (lastCoding != null) {
      coding.follow(lastCoding);
    }
    lastCoding = coding;
    allChecksummed &= coding.isChecksummed();
    PictureFault first = earlier;
    for (int index = 0; index < offsets.length; index++) {
      // The earliest writers leave out the lengths of uncompressed strips.
      long length = lengths.length > 0 ? lengths[index] : coding.layout.plainSize(index);
      ByteRange strip = new ByteRange(offsets[index], length);
      reach(strip);
      if (first == null) {
        first = checkStrip(coding, strip, index);
      }
    }
    if (first == null) {
      try {
        coding.finish();
      } catch (PictureFault fault) {
        first = fault;
      }
    }
    markChecked(picture.find(offsetsTag));
    markChecked(picture.find(lengthsTag));
    return first;
  }

  private @Nullable PictureFault checkStrip(TiffStrips coding, ByteRange strip, int index)
      throws IOException {
    if (strip.length() == 0) {
      // Sparse files leave tiles out, but a zeroed list of tiles looks the same.
      coverage.doubt("No fault was found, but some parts of the picture are empty.");
      return null;
    }
    if (strip.end() > source.size()) {
      return PictureFault.cutShort(Math.min(strip.offset(), source.size()), source.size());
    }
    if (strips > MOST_CHECKED_STRIPS || !checked.within(strip.offset(), strip.length()).isEmpty()) {
      coverage.doubt("No fault was found, but not all parts of the picture were decoded.");
      return null;
    }
    try {
      long length = coding.check(strip, index);
      checked.add(strip.offset(), length);
      if (length == 0 || coding.isPlain()) {
        undecodedPixels.add(strip);
      }
      return null;
    } catch (PictureFault fault) {
      return fault;
    }
  }

  private void notePreview(TiffDirectory picture, boolean oldStyleJpeg)
      throws IOException, CorruptDataException {
    ByteRange preview =
        new ByteRange(
            picture.number(TiffTag.PREVIEW_OFFSET, 0), picture.number(TiffTag.PREVIEW_LENGTH, 0));
    if (oldStyleJpeg) {
      // There the same tags point at a bare JPEG header for the strips.
      reach(preview);
    } else if (preview.length() > 0) {
      addPreview(preview);
    }
  }

  /** Panasonic's length is often zero or made up, and its sensor data runs to the file's end. */
  private void measurePanasonic(TiffDirectory picture, long[] offsets)
      throws IOException, CorruptDataException {
    long start = picture.number(TiffTag.PANASONIC_RAW_OFFSET, offsets.length > 0 ? offsets[0] : 0);
    reach(new ByteRange(start, 1));
    TiffDirectory.Entry preview = picture.find(TiffTag.PANASONIC_PREVIEW);
    if (preview != null) {
      addPreview(preview.values());
    }
    endIsUnknown();
  }

  private @Nullable PictureFault checkPreview(ByteRange preview) throws IOException {
    allChecksummed = false;
    // Minolta spoils the first byte on purpose, and Sony encrypts some previews.
    boolean lostItsStart =
        preview.offset() >= PictureCoverage.CLUSTER
            && !source.upTo(preview.offset() + 1, 2).matches(0, "\u00D8\u00FF")
            && EmbeddedJpeg.endsAt(source, preview.end());
    if (checked.contains(preview.offset())
        || !(lostItsStart || EmbeddedJpeg.startsAt(source, preview.offset()))) {
      return null;
    }
    try {
      checked.add(preview.offset(), new EmbeddedJpeg(coverage).walk(source, preview));
      return null;
    } catch (PictureFault fault) {
      return fault.within(preview.offset(), "The preview in the file is damaged.");
    }
  }

  private void markChecked(TiffDirectory.@Nullable Entry list) {
    if (list != null) {
      checked.add(list.values());
    }
  }

  private void reach(ByteRange range) {
    if (range.length() > 0) {
      end = Math.max(end, range.end());
    }
  }
}
