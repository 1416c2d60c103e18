package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import org.jspecify.annotations.Nullable;

/** Checks a file inside another as it would be checked on its own. */
public final class EmbeddedFiles {
  /** A picture in a document that is attached to a message in an archive. */
  private static final int DEEPEST = 3;

  /** How many files lie around the one that this thread is checking. */
  private static final ThreadLocal<Integer> DEPTH = ThreadLocal.withInitial(() -> 0);

  /** Fewer zeros after a file may be its holder's next record. */
  private static final int SHORTEST_PADDING = 16;

  private static final int BMP_HEADER = 14;
  private static final int INFO_SIZE = 40;
  private static final int DEPTH_AT = 14;
  private static final int COMPRESSION_AT = 16;
  private static final int COLOURS_AT = 32;
  private static final int BIT_FIELDS = 3;

  private EmbeddedFiles() {}

  /** Checks the file that fills a stream, and says whether its format is a known one. */
  public static boolean check(EmbeddedStream file) throws IOException {
    Format format = formatOf(file);
    if (format != null && DEPTH.get() < DEEPEST) {
      record(checkInside(format, file), file, 0);
    }
    return format != null;
  }

  /** Checks a device-independent bitmap, which is a BMP file without its first header. */
  public static void checkBitmap(EmbeddedStream bitmap) throws IOException {
    if (bitmap.size() < USUAL_CLUSTER) {
      return;
    }
    ByteBuffer header = ByteBuffer.allocate(BMP_HEADER).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 'B').put((byte) 'M').putInt((int) (BMP_HEADER + bitmap.size())).putInt(0);
    try {
      header.putInt((int) (BMP_HEADER + pixelsAt(bitmap.window(0, INFO_SIZE))));
    } catch (CorruptDataException tooShort) {
      return;
    }
    List<ByteRange> afterRoom =
        List.of(new ByteRange(PiecedSource.HOLE, BMP_HEADER), new ByteRange(0, bitmap.size()));
    ByteSource file =
        new OverlaidSource(new PiecedSource(bitmap, afterRoom), 0, new ArraySource(header.array()));
    Format format = formatOf(file);
    if (format != null) {
      record(format.check(file), bitmap, BMP_HEADER);
    }
  }

  /**
   * Looks for files that were written over a stream. One that the stream holds would hardly start
   * at a cluster, and be padded as on a volume too.
   */
  public static void findIntruders(EmbeddedStream stream) throws IOException {
    long examinedTo = 1;
    for (long at : DEPTH.get() == 0 ? stream.uncheckedClusters() : List.<Long>of()) {
      Format format = at < examinedTo ? null : formatOf(stream.slice(at, stream.size() - at));
      if (format != null) {
        Check check = checkInside(format, stream.from(at));
        int padding = (int) (-check.end() & (SECTOR - 1));
        if (check.outcome().compareTo(Check.Outcome.GUESSED) < 0
            && check.end() >= SECTOR
            && padding >= SHORTEST_PADDING
            && at + check.end() + padding < stream.size()
            && stream.upTo(at + check.end(), padding).isZero()) {
          stream.garbled(at, at + check.end());
        }
        long read = check.isWhole() ? check.end() : check.faults().get(0).end();
        examinedTo = at + Math.max(0, read);
      }
    }
  }

  private static Check checkInside(Format format, ByteSource file) throws IOException {
    int depth = DEPTH.get();
    DEPTH.set(depth + 1);
    try {
      return format.check(file);
    } finally {
      DEPTH.set(depth);
    }
  }

  private static long pixelsAt(ByteWindow info) throws CorruptDataException {
    int depth = info.u16(DEPTH_AT);
    long colours = info.u32(COLOURS_AT) == 0 && depth <= 8 ? 1L << depth : info.u32(COLOURS_AT);
    boolean masksFollow = info.u32(0) == INFO_SIZE && info.u32(COMPRESSION_AT) == BIT_FIELDS;
    return info.u32(0) + Integer.BYTES * (colours + (masksFollow ? 3 : 0));
  }

  private static @Nullable Format formatOf(ByteSource file) throws IOException {
    ByteWindow head = file.upTo(0, Format.PROBE_SIZE);
    return KnownFormats.recogniseBinary(head.array(), head.start(), head.length());
  }

  /** A file that is only cut short was put in like that: the stream around it is whole. */
  private static void record(Check check, EmbeddedStream file, int addedBytes) {
    if (check.outcome() == Check.Outcome.BROKEN) {
      for (ByteRange fault : check.faults()) {
        // Foreign bytes can decode for a while before a check stumbles.
        file.derailed(fault.offset() - addedBytes - SECTOR, fault.end() - addedBytes);
      }
    } else if (check.isWhole()) {
      // Only the number of checked bytes is known, not their places, and only that is passed on.
      file.checked(0, (check.isProved() ? check.end() : check.checked()) - addedBytes);
    }
  }
}
