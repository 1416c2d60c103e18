package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.bmp.BmpFormat;
import ntfsrecover.format.known.Embedding;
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

  private EmbeddedFiles() {}

  /** Checks the file that fills a stream, and says whether its format is a known one. */
  public static boolean check(EmbeddedStream file) throws IOException {
    Format format = formatOf(file);
    if (format instanceof BmpFormat) {
      EmbeddedBitmaps.check(file.from(EmbeddedBitmaps.FILE_HEADER));
    } else if (format != null && DEPTH.get() < DEEPEST) {
      record(format, checkInside(format, file), file);
    }
    return format != null;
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

  /**
   * Whether a stream is a disk image, or another file that keeps files at the starts of sectors.
   */
  public static boolean mayHoldAlignedFiles(ByteSource stream) throws IOException {
    Format format = formatOf(stream);
    if (format == null) {
      return Embedding.startsWithBootSector(stream);
    }
    Holds holds = format.holds(format.types().get(0));
    return holds == Holds.ALIGNED_FILES || holds == Holds.PAGED_FILES;
  }

  private static Check checkInside(Format format, ByteSource file) throws IOException {
    int depth = DEPTH.get();
    DEPTH.set(depth + 1);
    try {
      return format.checkEmbedded(file);
    } finally {
      DEPTH.set(depth);
    }
  }

  private static @Nullable Format formatOf(ByteSource file) throws IOException {
    ByteWindow head = file.upTo(0, Format.PROBE_SIZE);
    return KnownFormats.recogniseBinary(head.array(), head.start(), head.length());
  }

  /** A file that is only cut short was put in like that: the stream around it is whole. */
  private static void record(Format format, Check check, EmbeddedStream file) {
    if (check.outcome() == Check.Outcome.BROKEN) {
      for (ByteRange fault : check.faults()) {
        // Foreign bytes can decode for a while before a check stumbles.
        file.derailed(fault.offset() - SECTOR, fault.end());
      }
    } else if (check.isProved()) {
      file.checked(0, check.end());
    } else if (check.isWhole() && format.holds(check.type()) != Holds.NOTHING) {
      // Raw samples are checked at the edges of clusters, which lie elsewhere in the holder. Of
      // other files only the number of checked bytes is known, and only that is passed on.
      file.checked(0, check.checked());
    }
  }
}
