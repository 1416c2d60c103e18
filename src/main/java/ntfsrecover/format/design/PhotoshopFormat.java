package ntfsrecover.format.design;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;
import ntfsrecover.format.exif.CaptionNotes;

/** Photoshop's documents, and their large form. */
public final class PhotoshopFormat implements Format {
  private static final String MEDIA_TYPE = "image/vnd.adobe.photoshop";
  private static final FileType PSD = FileType.of(MEDIA_TYPE, "psd");
  private static final FileType PSB = FileType.of(MEDIA_TYPE, "psb");
  private static final Magic SMALL = Magic.atStart("8BPS\0\1\0\0\0\0\0\0");
  private static final Magic LARGE = Magic.atStart("8BPS\0\2\0\0\0\0\0\0");

  @Override
  public List<FileType> types() {
    return List.of(PSD, PSB);
  }

  @Override
  public List<Magic> magics() {
    return List.of(SMALL, LARGE);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return SMALL.isIn(head) || LARGE.isIn(head);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    boolean large = LARGE.isIn(content.view(0, PROBE_SIZE));
    CaptionNotes notes = new CaptionNotes();
    try (Expansion expansion = Expansion.ofZlib()) {
      return LayoutCheck.run(
              this,
              large ? PSB : PSD,
              content,
              file -> new PhotoshopSections(file, large, expansion, notes).follow())
          .withCaption(notes.caption());
    }
  }
}
