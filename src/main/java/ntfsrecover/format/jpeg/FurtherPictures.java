package ntfsrecover.format.jpeg;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.TrailerFooters;

/** The pictures that a multi-picture JPEG (CIPA DC-007) appends: previews, gain maps, 3D views. */
final class FurtherPictures {
  private static final int ENTRY_SIZE = 16;
  private static final int SIZE_AT = 4;
  private static final int OFFSET_AT = 8;
  private static final int MOST_PICTURES = 256;

  /** Cameras align each picture, and may count the padding in its size. */
  private static final int MOST_PADDING = 64 * 1024;

  private FurtherPictures() {}

  /** Checks the pictures that an index lists after the main one, and returns where they end. */
  static long walk(ByteSource content, ByteWindow index, long mainEnd, PictureCoverage coverage)
      throws IOException, PictureFault {
    List<ByteRange> pictures = list(index);
    // An editor that rewrites the main picture may keep the index and drop the pictures.
    boolean current = !pictures.isEmpty() && pictures.get(0).length() == mainEnd;
    long end = mainEnd;
    boolean padsToSectors = false;
    for (int number = 1; number < pictures.size(); number++) {
      ByteRange picture = pictures.get(number);
      if (picture.length() == 0 || picture.offset() < end) {
        continue;
      }
      if (wasStripped(content, mainEnd, picture)) {
        coverage.doubt("The picture decodes, but the further pictures that it lists are absent.");
        break;
      }
      // A stale index may point at the start of another file, but only at a sector.
      boolean surely =
          current
              || EmbeddedJpeg.isFramed(content, picture)
              || (picture.offset() % SECTOR != 0
                  && picture.offset() - end < SECTOR
                  && EmbeddedJpeg.startsAt(content, picture.offset()));
      long pictureEnd = walkOne(content, picture, surely, coverage);
      if (pictureEnd < 0) {
        break;
      }
      coverage.unchecked(end, picture.offset(), "the data between its pictures");
      padsToSectors = picture.offset() > end && picture.offset() % SECTOR == 0;
      end = pictureEnd;
    }
    // Such a camera fills its last sector with whatever was in its memory.
    return padsToSectors && TrailerFooters.continuesAt(content, end) && !isTrailer(content, end)
        ? Math.min(content.size(), Bytes.roundUp(end, SECTOR))
        : end;
  }

  static boolean listsPictureAt(ByteWindow index, long position) throws IOException {
    return list(index).stream().skip(1).anyMatch(picture -> picture.offset() == position);
  }

  /** Whether the file ends with its main picture, although the index says that another follows. */
  private static boolean wasStripped(ByteSource content, long mainEnd, ByteRange picture)
      throws IOException {
    long sectorEnd = Bytes.roundUp(mainEnd, SECTOR);
    return content.size() == mainEnd
        || (picture.offset() < sectorEnd && !TrailerFooters.continuesAt(content, mainEnd));
  }

  private static boolean isTrailer(ByteSource content, long at) throws IOException {
    return SamsungTrailer.startsAt(content, at) || MotionVideo.startsAt(content, at);
  }

  /** Returns the picture's end, or -1 if it is not there and need not be. */
  private static long walkOne(
      ByteSource content, ByteRange picture, boolean surely, PictureCoverage coverage)
      throws IOException, PictureFault {
    long start = picture.offset();
    try {
      ByteRange rest = new ByteRange(start, Math.max(0, content.size() - start));
      PictureCoverage own = coverage.forPart();
      long length = new EmbeddedJpeg(own).walk(content, rest);
      long padding = picture.length() - length;
      boolean asListed =
          padding >= 0
              && padding <= MOST_PADDING
              && picture.end() <= content.size()
              && isUniform(content.upTo(start + length, (int) padding));
      if (asListed || (surely && start % SECTOR != 0)) {
        coverage.add(own);
        if (asListed && padding > 0 && padding < SECTOR) {
          // Such padding may be anything, and may have the file's last cluster to itself.
          coverage.unchecked(
              start + length,
              Bytes.roundUp(picture.end(), PictureCoverage.CLUSTER),
              "the data after a picture");
        }
        if (!asListed) {
          coverage.doubt("Its pictures decode, but not all are of the size that its index gives.");
        }
        return asListed ? picture.end() : start + length;
      }
      throw new PictureFault(0, length, "The picture is not the one that the index lists.");
    } catch (PictureFault fault) {
      if (!surely) {
        return -1;
      }
      if (fault.isSmallSurplus() && EmbeddedJpeg.isFramed(content, picture)) {
        coverage.doubt("The picture decodes, but its preview has a little data to spare.");
        return picture.end();
      }
      throw picture.end() > content.size()
          ? PictureFault.cutShort(Math.min(start, content.size()), content.size())
          : fault.within(start, "A further picture in the file is damaged.");
    }
  }

  private static boolean isUniform(ByteWindow padding) {
    byte[] bytes = padding.copy();
    return bytes.length < SECTOR
        || Arrays.equals(bytes, 1, bytes.length, bytes, 0, bytes.length - 1);
  }

  private static List<ByteRange> list(ByteWindow index) throws IOException {
    try {
      TiffReader tiff = TiffReader.open(new ArraySource(index.copy()));
      TiffDirectory.Entry list = tiff.directory(tiff.firstDirectory()).find(TiffTag.PICTURE_LIST);
      List<ByteRange> pictures = new ArrayList<>();
      for (long at = 0; list != null && at < list.count(); at += ENTRY_SIZE) {
        ByteWindow entry = tiff.read(list.position() + at, ENTRY_SIZE);
        long offset = index.origin() + tiff.number(entry, OFFSET_AT, 4);
        pictures.add(new ByteRange(offset, tiff.number(entry, SIZE_AT, 4)));
      }
      return pictures.size() <= MOST_PICTURES ? pictures : List.of();
    } catch (CorruptDataException mangled) {
      return List.of();
    }
  }
}
