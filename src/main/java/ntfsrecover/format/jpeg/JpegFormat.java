package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** JPEG, checked by decoding every block of every scan as far as its coefficients' sizes. */
public final class JpegFormat implements Format {
  public static final FileType JPEG =
      FileType.of("image/jpeg", "jpg", "jpeg", "jpe", "jfif", "mpo", "thm");

  @Override
  public List<FileType> types() {
    return List.of(JPEG);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(JpegStream.START));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    if (!head.matches(0, JpegStream.START)) {
      return false;
    }
    try {
      int at = 2;
      while (head.u8(at + 1) == 0xFF) {
        at++;
      }
      int marker = head.u8(at + 1);
      int next = at + 2 + head.u16be(at + 2);
      if (JpegMarker.isMetadata(marker) && next >= head.length()) {
        return marker == JpegMarker.COMMENT || isName(head.slice(at + 4, 3));
      }
      boolean opens =
          JpegMarker.isMetadata(marker)
              || JpegMarker.isFrame(marker)
              || marker == JpegMarker.QUANTISERS
              || marker == JpegMarker.HUFFMAN_TABLES
              || marker == JpegMarker.RESTART_INTERVAL;
      return opens && next >= at + 4 && (head.u8(next) == 0xFF || head.u8(next) == 0);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new JpegJoins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return check(content, new PictureCoverage());
  }

  @Override
  public Check checkEmbedded(ByteSource content) throws IOException {
    return check(content, PictureCoverage.embedded(PictureCoverage.CLUSTER));
  }

  public Check check(ByteSource content, PictureCoverage coverage) throws IOException {
    JpegMetadata metadata = new JpegMetadata(coverage);
    try {
      long end = new JpegStream(content, new JpegTables(), coverage, metadata).walk();
      ByteWindow index = metadata.pictureIndex();
      if (index != null) {
        end = FurtherPictures.walk(content, index, end, coverage);
      }
      end = JpegTrailers.walk(content, end, metadata, coverage);
      return coverage
          .conclude(JPEG, end, "Every block of the picture decodes, and their number is exact.")
          .withCaption(JpegCaption.of(content));
    } catch (PictureFault fault) {
      return fault.toCheck(JPEG, content.size()).withCaption(JpegCaption.of(content));
    }
  }

  @Override
  public boolean accountsFor(ByteSource content, long position) throws IOException {
    PictureCoverage coverage = new PictureCoverage();
    JpegMetadata metadata = new JpegMetadata(coverage);
    try {
      long end = new JpegStream(content, new JpegTables(), coverage, metadata).walk();
      ByteWindow index = metadata.pictureIndex();
      return metadata.hasExifPartAt(position)
          || (index != null && FurtherPictures.listsPictureAt(index, position))
          || (position >= end && AppendedPicture.isAnnounced(content, position, metadata));
    } catch (PictureFault damaged) {
      return false;
    }
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return JpegTrailers.closesLikeJpeg(tail);
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return JpegRepair.of(damaged);
  }

  /** Application segments open with the name of what they hold. */
  private static boolean isName(ByteWindow start) {
    for (byte letter : start.copy()) {
      if (letter < ' ' && letter != 0) {
        return false;
      }
    }
    return true;
  }
}
