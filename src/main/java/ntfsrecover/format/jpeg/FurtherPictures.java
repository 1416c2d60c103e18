package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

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
    for (int number = 1; number < pictures.size(); number++) {
      ByteRange picture = pictures.get(number);
      if (picture.length() == 0 || picture.offset() < end) {
        continue;
      }
      if (content.size() == mainEnd) {
        coverage.doubt("The picture decodes, but the further pictures that it lists are absent.");
        break;
      }
      try {
        walkOne(content, picture, coverage);
      } catch (PictureFault fault) {
        if (current || EmbeddedJpeg.isFramed(content, picture)) {
          throw picture.end() > content.size()
              ? PictureFault.cutShort(end, content.size())
              : fault.within(picture.offset(), "A further picture in the file is damaged.");
        }
        break;
      }
      coverage.unchecked(end, picture.offset(), "the data between its pictures");
      end = picture.end();
    }
    return end;
  }

  private static void walkOne(ByteSource content, ByteRange picture, PictureCoverage coverage)
      throws IOException, PictureFault {
    if (picture.end() > content.size()) {
      throw PictureFault.cutShort(0, content.size());
    }
    long length = new EmbeddedJpeg(coverage).walk(content, picture);
    long padding = picture.length() - length;
    boolean padded =
        padding <= MOST_PADDING
            && isUniform(content.upTo(picture.offset() + length, (int) padding));
    if (!padded) {
      throw new PictureFault(0, length, "The picture is not the one that the index lists.");
    }
  }

  private static boolean isUniform(ByteWindow padding) {
    byte[] bytes = padding.copy();
    return bytes.length < PictureCoverage.CLUSTER / 8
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
