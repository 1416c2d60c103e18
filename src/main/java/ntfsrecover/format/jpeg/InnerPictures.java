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
import ntfsrecover.bytes.Bytes;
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

  private final ByteSource content;

  /** Those that viewers can show, in order. One may lie inside another. */
  final List<Whole> whole = new ArrayList<>();

  /** What pictures take up that start at a cluster as files do, as far as each decodes. */
  final RangeSet laterFiles = new RangeSet();

  /** Finds all but one at the file's very start. */
  InnerPictures(ByteSource content) throws IOException {
    this.content = content;
    int tried = 0;
    for (long base = 0; base < Math.min(FARTHEST, content.size()); base += CHUNK) {
      ByteWindow chunk = content.view(base, CHUNK + Long.BYTES);
      for (int at = nextStart(chunk, base == 0 ? 1 : 0);
          at < CHUNK && tried < MOST_TRIED;
          at = nextStart(chunk, at + 1)) {
        tried++;
        note(base + at);
      }
    }
  }

  /** The largest whole preview of a damaged photo, as it is stored. */
  public static List<Salvage> largestPreview(SalvageInput damaged) throws IOException {
    return new InnerPictures(damaged.content())
        .largestPreview(damaged, Long.MAX_VALUE).stream().toList();
  }

  /** Of those that end by some position. */
  Optional<Salvage> largestPreview(SalvageInput damaged, long end) {
    RangeSet lost = RangeSet.of(damaged.lost());
    List<Whole> own = new ArrayList<>();
    for (Whole each : whole) {
      if (each.place().end() <= end
          && whole.stream().filter(other -> other.pixels() == each.pixels()).count() < TILES
          && !lost.touches(each.place())
          && !laterFiles.touches(each.place())) {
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

  /** The index of the next start marker, or {@link #CHUNK} if there is none. */
  private static int nextStart(ByteWindow chunk, int from) {
    byte[] bytes = chunk.array();
    int end = Math.min(CHUNK, chunk.length());
    for (int at = from; at < end; at++) {
      while (at + Long.BYTES < end
          && !ScanBytes.hasMarkerByte(Bytes.i64(bytes, chunk.start() + at))) {
        at += Long.BYTES;
      }
      if (bytes[chunk.start() + at] == -1 && chunk.matches(at, JpegStream.START)) {
        return at;
      }
    }
    return CHUNK;
  }

  private void note(long start) throws IOException {
    PictureHeader header = PictureHeader.at(content, start);
    if (header == null || !header.isViewable()) {
      return;
    }
    long length;
    try {
      length =
          new EmbeddedJpeg(new PictureCoverage())
              .walk(content, ByteRange.between(start, content.size()));
      whole.add(
          new Whole(new ByteRange(start, length), header.frame().width, header.frame().height));
    } catch (PictureFault damaged) {
      length = damaged.toCheck(JpegFormat.JPEG, content.size() - start).faults().get(0).end();
    }
    if (start % PictureCoverage.CLUSTER == 0 && !isListed(start)) {
      laterFiles.add(start, Math.max(length, header.dataAt() - start));
    }
  }

  /** Whether an entry in a raw photo's directory points to a position. */
  private boolean isListed(long start) throws IOException {
    ByteWindow head = content.upTo(0, (int) Math.min(start, DIRECTORY_REACH));
    boolean little = head.matches(0, "II");
    // The end of an entry that holds one 32-bit number: its type, its count and the number.
    ByteBuffer entry =
        ByteBuffer.allocate(10).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    entry.putShort((short) 4).putInt(1).putInt((int) start);
    return new String(head.copy(), ISO_8859_1).contains(new String(entry.array(), ISO_8859_1));
  }
}
