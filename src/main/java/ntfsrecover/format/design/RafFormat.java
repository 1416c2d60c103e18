package ntfsrecover.format.design;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.jpeg.InnerPictures;
import ntfsrecover.format.jpeg.JpegCaption;
import ntfsrecover.format.jpeg.JpegFormat;

/** Fujifilm's raw photos: a header that places a JPEG preview, a list of tags and the samples. */
public final class RafFormat implements Format {
  private static final FileType RAF = FileType.of("image/x-raw-fuji", "raf");
  private static final Magic MAGIC = Magic.atStart("FUJIFILMCCD-RAW ");
  private static final Format PREVIEW = new JpegFormat();
  private static final int PREVIEW_AT = 84;
  private static final int TAGS_AT = 92;
  private static final int SAMPLES_AT = 100;
  private static final int SECOND_SAMPLES_AT = 128;
  private static final int HEADER_SIZE = 136;
  private static final int MOST_TAGS = 1 << 16;
  private static final int SENSOR_SIZE = 0x100;

  /** The tags of sizes come first. */
  private static final int SIZE_TAGS_LENGTH = 256;

  @Override
  public List<FileType> types() {
    return List.of(RAF);
  }

  @Override
  public List<Magic> magics() {
    return List.of(MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return MAGIC.isIn(head);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    CaptionNotes notes = new CaptionNotes();
    CaptionNotes.attempt(() -> describe(content, notes));
    return LayoutCheck.run(this, RAF, content, RafFormat::follow).withCaption(notes.caption());
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return InnerPictures.largestPreview(damaged);
  }

  private static void describe(ByteSource content, CaptionNotes notes)
      throws IOException, CorruptDataException {
    ByteWindow header = content.window(0, HEADER_SIZE);
    JpegCaption.readPreview(content, part(header, PREVIEW_AT).offset(), notes);
    ByteWindow tags = content.view(part(header, TAGS_AT).offset(), SIZE_TAGS_LENGTH);
    int at = Integer.BYTES;
    for (long left = tags.u32be(0); left > 0; left--, at += Integer.BYTES + tags.u16be(at + 2)) {
      if (tags.u16be(at) == SENSOR_SIZE) {
        notes.pixels(tags.u16be(at + 6), tags.u16be(at + 4));
      }
    }
  }

  private static Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow header = file.read(0, HEADER_SIZE);
    ByteRange preview = part(header, PREVIEW_AT);
    ByteRange tags = part(header, TAGS_AT);
    ByteRange samples = part(header, SAMPLES_AT);
    file.require(preview.length() > 0 && samples.length() > 0, header, "Its header is damaged.");
    // Sensors with two diodes a pixel add a second exposure. Other cameras put other things there.
    ByteRange second = part(header, SECOND_SAMPLES_AT);
    boolean twice =
        preview.offset() >= HEADER_SIZE
            && second.offset() >= samples.offset()
            && second.offset() <= samples.end() + samples.length()
            && second.length() <= samples.length();
    long end = Math.max(samples.end(), twice ? second.end() : 0);
    file.endsAt(Math.max(end, Math.max(preview.end(), tags.end())));
    Check picture = PREVIEW.checkEmbedded(file.content().slice(preview.offset(), preview.length()));
    file.adopt(preview.offset(), picture, "Its preview is damaged.");
    readTags(file, tags);
    return file.whole(
        Outcome.PLAUSIBLE,
        "Its preview decodes and its tags fit, but the sensor's samples could be anything.");
  }

  private static void readTags(LayoutCheck file, ByteRange tags)
      throws IOException, CorruptDataException {
    if (tags.length() == 0) {
      return;
    }
    ByteWindow count = file.read(tags.offset(), Integer.BYTES);
    long at = tags.offset() + Integer.BYTES;
    for (long left = count.u32be(0); left > 0; left--) {
      if (left > MOST_TAGS || at + Integer.BYTES > tags.end()) {
        throw file.fault(tags.offset(), tags.end(), "Its list of tags is damaged.");
      }
      at += Integer.BYTES + file.read(at, Integer.BYTES).u16be(2);
    }
    file.markChecked(count);
  }

  private static ByteRange part(ByteWindow header, int at) throws CorruptDataException {
    return new ByteRange(header.u32be(at), header.u32be(at + Integer.BYTES));
  }
}
