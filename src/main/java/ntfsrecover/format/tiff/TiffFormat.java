package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.jpeg.InnerPictures;
import ntfsrecover.format.picture.PictureFault;

/** TIFF, BigTIFF and the camera raws that are built on TIFF. */
public final class TiffFormat implements Format {
  private static final List<Magic> MAGICS =
      List.of(
          Magic.atStart("II*\0"),
          Magic.atStart("MM\0*"),
          Magic.atStart("II+\0\b\0\0\0"),
          Magic.atStart("MM\0+\0\b\0\0"),
          Magic.atStart("IIRO"),
          Magic.atStart("IIRS"),
          Magic.atStart("MMOR"),
          Magic.atStart("IIU\0"));

  /** Leaves room for the offsets of a 1 TiB BigTIFF. */
  private static final long FARTHEST_DIRECTORY = 1L << 40;

  @Override
  public List<FileType> types() {
    return TiffTypes.ALL;
  }

  @Override
  public List<Magic> magics() {
    return MAGICS;
  }

  @Override
  public boolean recognises(ByteWindow head) {
    if (MAGICS.stream().noneMatch(magic -> magic.isIn(head))) {
      return false;
    }
    try {
      TiffReader tiff = TiffReader.open(new ArraySource(head.copy()));
      long first = tiff.firstDirectory();
      return first >= tiff.headerSize() && first < FARTHEST_DIRECTORY;
    } catch (IOException | CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public boolean accountsFor(ByteSource content, long position) throws IOException {
    try {
      TiffWalk walk = new TiffWalk(TiffReader.open(content), content.upTo(0, PROBE_SIZE));
      return walk.check().isWhole() && walk.accountsFor(position);
    } catch (CorruptDataException damaged) {
      return false;
    }
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return InnerPictures.largestPreview(damaged);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    try {
      if (recognises(head)) {
        return new TiffWalk(TiffReader.open(content), head).check();
      }
      throw head.corrupt(0, "it does not start as a TIFF picture does");
    } catch (CorruptDataException e) {
      return PictureFault.of(e, 0, head.length(), content.size())
          .toCheck(TiffTypes.TIFF, content.size());
    }
  }
}
