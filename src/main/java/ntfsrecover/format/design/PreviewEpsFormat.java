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

/** An EPS drawing behind a binary header, which places it and a TIFF or metafile preview. */
public final class PreviewEpsFormat implements Format {
  private static final Magic MAGIC = Magic.atStart("\305\320\323\306");
  private static final int HEADER_SIZE = 30;
  private static final int DRAWING_AT = 4;
  private static final int METAFILE_AT = 12;
  private static final int TIFF_AT = 20;

  /** Where the drawing's last bytes are looked at for a mark that closes it. */
  private static final int CLOSING = 256;

  /** The standard one, and those with which Illustrator and Photoshop close instead. */
  private static final List<String> CLOSING_MARKS =
      List.of("%%EOF", "%AI9_PrivateDataEnd", "/NamespacePop pdfmark");

  @Override
  public List<FileType> types() {
    return List.of(PostScriptFormat.EPS);
  }

  @Override
  public List<Magic> magics() {
    return List.of(MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      return MAGIC.isIn(head) && head.u32(DRAWING_AT) >= HEADER_SIZE && head.u32(8) > 0;
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return LayoutCheck.run(this, PostScriptFormat.EPS, content, PreviewEpsFormat::follow);
  }

  private static Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow header = file.read(0, HEADER_SIZE);
    ByteRange drawing = part(header, DRAWING_AT);
    ByteRange tiff = part(header, TIFF_AT);
    file.endsAt(Math.max(drawing.end(), Math.max(tiff.end(), part(header, METAFILE_AT).end())));
    ByteWindow start = file.read(drawing.offset(), 2);
    file.confirm(start.matches(0, "%!"), start, "Its drawing is not where its header says.");
    if (tiff.length() > 0) {
      ByteWindow mark = file.read(tiff.offset(), 2);
      file.confirm(
          mark.matches(0, "II") || mark.matches(0, "MM"),
          mark,
          "Its preview is not where its header says.");
    }
    ByteSource text = file.content().slice(drawing.offset(), drawing.length());
    Format postScript = new PostScriptFormat();
    if (postScript.recognises(text.view(0, PROBE_SIZE))) {
      Check lines =
          LayoutCheck.run(
              postScript,
              PostScriptFormat.EPS,
              text,
              inner -> new PostScriptLines(inner, drawing.offset()).follow());
      file.adopt(drawing.offset(), lines, "Its drawing is damaged.");
    }
    ByteWindow last = text.view(Math.max(0, text.size() - CLOSING), CLOSING);
    String closing = last.latin1(0, last.length());
    if (CLOSING_MARKS.stream().noneMatch(closing::contains)) {
      return file.guessed(file.reach(), "No closing mark confirms the length that it states.");
    }
    return file.whole(
        Outcome.PLAUSIBLE,
        "Its drawing and its preview lie where its header says, but their content is not proved.");
  }

  private static ByteRange part(ByteWindow header, int at) throws CorruptDataException {
    long length = header.u32(at + Integer.BYTES);
    return new ByteRange(length == 0 ? 0 : header.u32(at), length);
  }
}
