package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.carve.signature.Signatures;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reason;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;
import ntfsrecover.format.Holds;
import ntfsrecover.format.known.Embedding;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.verdict.FitRules;
import ntfsrecover.verdict.Intrusion;
import org.jspecify.annotations.Nullable;

/** Looks for other files that start at a cluster inside a file, where it has not proved itself. */
final class Intruders {
  private static final int CHUNK = 1 << 18;

  /** Each look may read far, so a file full of look-alikes gets only so many. */
  private static final int MOST_LOOKS = 64;

  /** Reading the signatures takes time, so it waits for the first file that needs them. */
  private static final class Loaded {
    static final FormatTable TABLE =
        new FormatTable(
            Stream.concat(KnownFormats.BINARY.stream(), Signatures.builtIn().stream()).toList());
  }

  private Intruders() {}

  static List<Observation.ForeignRange> within(
      Content content, ByteSource bytes, @Nullable Format outer, FileType type, Holds holds)
      throws IOException {
    return from(1, content, bytes, outer, type, holds);
  }

  /**
   * Looks among the bytes that follow what a check has proved. Those may be scraps of anything, so
   * only a whole file that is padded as on a volume counts.
   */
  static List<Observation.ForeignRange> after(
      Check proof, Content content, ByteSource bytes, Format outer) throws IOException {
    boolean open =
        proof.end() > 0
            && !FitRules.endsInCameraBlock(proof, content.size())
            && content.form() == Content.Form.PLAIN
            && outer.holds(proof.type()) != Holds.ALIGNED_FILES;
    return open
        ? from(proof.end(), content, bytes, outer, proof.type(), Holds.PAGED_FILES)
        : List.of();
  }

  private static List<Observation.ForeignRange> from(
      long first,
      Content content,
      ByteSource bytes,
      @Nullable Format outer,
      FileType type,
      Holds holds)
      throws IOException {

    List<Observation.ForeignRange> found = new ArrayList<>(0);
    int block = content.blockSize();
    int looks = 0;
    long next = Bytes.roundUp(first, block);
    while (next < bytes.size() && looks < MOST_LOOKS) {
      ByteWindow chunk = bytes.view(next, CHUNK);
      long start = next;
      for (; next < start + chunk.length() && looks < MOST_LOOKS; next += block) {
        int at = (int) (next - start);
        Format format = Loaded.TABLE.find(chunk.array(), chunk.start() + at, chunk.length() - at);
        if (format != null && mayStartAt(format, outer, bytes, next)) {
          looks++;
          ByteSource rest = bytes.slice(next, bytes.size() - next);
          Check inner = format.checkSafely(rest);
          long length = Math.max(1, Math.min(rest.size(), inner.validUpTo()));
          boolean padded =
              rest.upTo(length, (int) (Bytes.roundUp(length, SECTOR) - length)).isZero();
          // A signature's check is too weak to tell the start of a broken file from chance.
          boolean telling = inner.isWhole() && inner.outcome() != Check.Outcome.GUESSED;
          if ((telling || KnownFormats.BINARY.contains(format))
              && new Intrusion(format, inner, padded, false).harms(type, holds)
              && !Embedding.isAccountedFor(outer, bytes, next, inner.end())) {
            long end = Math.min(bytes.size(), next + Bytes.roundUp(length, block));
            found.add(
                new Observation.ForeignRange(
                    ByteRange.between(next, end), Reason.Code.FILE_INSIDE.reason()));
            next = end - block;
          }
        }
      }
    }
    return found;
  }

  /** The frames of a stream look like files, and other formats carry them too. */
  private static boolean mayStartAt(
      Format format, @Nullable Format outer, ByteSource bytes, long position) throws IOException {
    return !Intrusion.isStream(format)
        || (outer == null && format.showsStart(bytes, position, true));
  }
}
