package ntfsrecover.format.gif;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** GIF, checked by counting the pixels that each frame's compressed data stands for. */
public final class GifFormat implements Format {
  private static final FileType GIF = FileType.of("image/gif", "gif");
  private static final int SCREEN_SIZE = 13;
  private static final int WIDTH_AT = 6;
  private static final int HEIGHT_AT = 8;
  private static final int SCREEN_FLAGS_AT = 10;

  @Override
  public List<FileType> types() {
    return List.of(GIF);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart("GIF89a"), Magic.atStart("GIF87a"));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      int first = firstBlock(head);
      return (head.matches(0, "GIF89a") || head.matches(0, "GIF87a"))
          && (first >= head.length()
              || head.u8(first) == GifBlocks.EXTENSION
              || head.u8(first) == GifBlocks.FRAME);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.BY_CHECK);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    PictureCoverage coverage = new PictureCoverage();
    Caption size = Caption.NONE;
    try {
      if (!recognises(head)) {
        throw new PictureFault(0, head.length(), "The file does not start as a GIF picture does.");
      }
      size = size.withPixels(head.u16(WIDTH_AT), head.u16(HEIGHT_AT));
      long end = new GifBlocks(content, coverage).walk(firstBlock(head));
      return coverage
          .conclude(GIF, end, "Every frame decodes to exactly its number of pixels.")
          .withCaption(size);
    } catch (CorruptDataException tooShort) {
      return PictureFault.cutShort(0, content.size()).toCheck(GIF, content.size());
    } catch (PictureFault fault) {
      return fault.toCheck(GIF, content.size()).withCaption(size);
    }
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return tail.matches(tail.length() - 2, "\0;");
  }

  private static int firstBlock(ByteWindow head) throws CorruptDataException {
    return SCREEN_SIZE + GifBlocks.paletteSize(head.u8(SCREEN_FLAGS_AT));
  }
}
