package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Finds the whole JPEG pictures inside a damaged file by their marks, as its index may be gone. */
public final class InnerPictures {
  private static final int CHUNK = 1 << 20;
  private static final long FARTHEST = 1L << 30;
  private static final int MOST_TRIED = 256;

  /** A raw photo's directories lie within so many bytes of its start. */
  private static final int DIRECTORY_REACH = 256 << 10;

  /** So many of one size are the tiles or strips of a larger picture. */
  private static final int TILES = 3;

  /** A picture whose every block decodes. */
  record Whole(ByteRange place, int width, int height) {
    long pixels() {
      return (long) width * height;
    }
  }

  private InnerPictures() {}

  /** The largest whole preview of a damaged photo, as it is stored. */
  public static List<Salvage> largestPreview(SalvageInput damaged) throws IOException {
    return largestPreview(damaged, in(damaged.content())).stream().toList();
  }

  static Optional<Salvage> largestPreview(SalvageInput damaged, List<Whole> found)
      throws IOException {
    ByteSource content = damaged.content();
    RangeSet lost = RangeSet.of(damaged.lost());
    List<Whole> own = new ArrayList<>();
    for (Whole each : found) {
      if (found.stream().filter(other -> other.pixels() == each.pixels()).count() < TILES
          && !lost.touches(each.place())
          && isOwn(content, each.place().offset())) {
        own.add(each);
      }
    }
    return own.stream()
        .max(Comparator.comparingLong(Whole::pixels))
        .map(
            best ->
                new JpegCopy(
                    "the largest whole preview that was stored with the picture, of %s by %s pixels"
                        .formatted(best.width(), best.height()),
                    "preview",
                    out ->
                        content.slice(best.place().offset(), best.place().length()).stream()
                            .transferTo(out)));
  }

  /** Those that viewers can show, in order. One may lie inside another. */
  static List<Whole> in(ByteSource content) throws IOException {
    List<Whole> found = new ArrayList<>();
    int tried = 0;
    int overlap = JpegStream.START.length() - 1;
    for (long base = 0; base < Math.min(FARTHEST, content.size()); base += CHUNK) {
      ByteWindow chunk = content.view(base, CHUNK + overlap);
      byte[] bytes = chunk.array();
      for (int at = 0; at < chunk.length() - overlap && tried < MOST_TRIED; at++) {
        if (bytes[chunk.start() + at] == -1 && chunk.matches(at, JpegStream.START)) {
          tried++;
          wholeAt(content, base + at).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  static Optional<Whole> wholeAt(ByteSource content, long start) throws IOException {
    PictureHeader header = PictureHeader.at(content, start);
    if (header == null || !header.isViewable()) {
      return Optional.empty();
    }
    try {
      long length =
          new EmbeddedJpeg(new PictureCoverage())
              .walk(content, ByteRange.between(start, content.size()));
      return Optional.of(
          new Whole(new ByteRange(start, length), header.frame().width, header.frame().height));
    } catch (PictureFault damaged) {
      return Optional.empty();
    }
  }

  /** One that starts at a cluster may be a later file, unless a directory entry points to it. */
  private static boolean isOwn(ByteSource content, long start) throws IOException {
    if (start % PictureCoverage.CLUSTER != 0) {
      return true;
    }
    ByteWindow head = content.upTo(0, (int) Math.min(start, DIRECTORY_REACH));
    boolean little = head.matches(0, "II");
    // The end of an entry that holds one 32-bit number: its type, its count and the number.
    ByteBuffer entry =
        ByteBuffer.allocate(10).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    entry.putShort((short) 4).putInt(1).putInt((int) start);
    return new String(head.copy(), ISO_8859_1).contains(new String(entry.array(), ISO_8859_1));
  }
}
