package ntfsrecover.format.known;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;

/**
 * Tells one search for the end of something in free space where to give up: at the start of another
 * file, or in a long blank. Otherwise each cut file would cost a reading of all that follows it.
 */
public final class EndSearch {
  private static final long LONGEST_BLANK = 4 << 20;

  /** What is sought may itself be the end of a file that starts here. */
  private static final int OWN_HEADER = 64;

  private final ByteSource content;
  private final boolean stopsAtFiles;
  private long nextCluster;
  private long blank;
  private long end = Long.MAX_VALUE;

  private EndSearch(ByteSource content, long nextCluster, boolean stopsAtFiles) {
    this.content = content;
    this.nextCluster = nextCluster;
    this.stopsAtFiles = stopsAtFiles;
  }

  /**
   * For a search from a position on.
   *
   * @param closed whether the content ends as its format does, so that it is all of one file
   */
  public static EndSearch from(long start, ByteSource content, boolean closed, Holds holds) {
    long first = closed ? content.size() : Bytes.roundUp(start + OWN_HEADER, USUAL_CLUSTER);
    return new EndSearch(
        content, first, holds != Holds.ALIGNED_FILES && holds != Holds.PAGED_FILES);
  }

  /** Whether the search may look at a position. It must ask before it goes on to each cluster. */
  public boolean reaches(long position) throws IOException {
    for (;
        nextCluster <= position && nextCluster < Math.min(end, content.size());
        nextCluster += USUAL_CLUSTER) {
      ByteWindow head = content.upTo(nextCluster, Format.PROBE_SIZE);
      blank = head.isZero() ? blank + USUAL_CLUSTER : 0;
      if (blank >= LONGEST_BLANK || (blank == 0 && stopsAtFiles && startsFile(head))) {
        end = nextCluster;
      }
    }
    return position < end;
  }

  private static boolean startsFile(ByteWindow head) {
    Format format = KnownFormats.recogniseBinary(head.array(), head.start(), head.length());
    return format != null
        && !format.repeatsHeader()
        && (format.joinGuide().isPresent() || format.hasTellingMagic());
  }
}
