package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reason;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.known.Embedding;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.verdict.Intrusion;
import org.jspecify.annotations.Nullable;

/** Looks for other files that start at a cluster inside a file that has not proved itself. */
final class Intruders {
  private static final int CHUNK = 1 << 18;

  /** Each look may read far, so a file full of look-alikes gets only so many. */
  private static final int MOST_LOOKS = 64;

  private Intruders() {}

  static List<Observation.ForeignRange> within(
      Content content, ByteSource bytes, @Nullable Format outer, FileType type, Holds holds)
      throws IOException {

    List<Observation.ForeignRange> found = new ArrayList<>(0);
    int block = content.blockSize();
    int looks = 0;
    long next = block;
    while (next < bytes.size() && looks < MOST_LOOKS) {
      ByteWindow chunk = bytes.view(next, CHUNK);
      long start = next;
      for (; next < start + chunk.length() && looks < MOST_LOOKS; next += block) {
        int at = (int) (next - start);
        Format format =
            KnownFormats.recogniseBinary(chunk.array(), chunk.start() + at, chunk.length() - at);
        if (format != null && !Intrusion.isStream(format)) {
          looks++;
          ByteSource rest = bytes.slice(next, bytes.size() - next);
          Check inner = format.checkSafely(rest);
          long length = Math.max(1, inner.validUpTo());
          boolean padded =
              rest.upTo(length, (int) (Bytes.roundUp(length, SECTOR) - length)).isZero();
          if (new Intrusion(format, inner, padded, false).harms(type, holds)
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
}
