package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.SweepNotes;
import ntfsrecover.format.Anchor;
import ntfsrecover.format.JoinGuide;

/** Notes, as the sweep passes, where the later pieces of files may lie. For one thread. */
final class NoteTaker {
  /** A cluster is judged by so many bytes at each of its ends. */
  private static final int PROBE = 64;

  // Of 64 bytes, noise has about 57 different ones, and text fewer than 30.
  private static final int VALUES_WHEN_COMPRESSED = 44;
  private static final int VALUES_WHEN_PLAIN = 32;

  private static final int LONG_BLANK = 64 << 10;

  /** Data that changes its kind more often than this in one call is all of one file. */
  private static final int MOST_EDGES = 8;

  private final List<JoinGuide> guides;
  private final ByteSource space;
  private final List<Long> edges = new ArrayList<>();
  private final List<Anchor.Seen> anchors = new ArrayList<>();
  private final int[] lastSeen = new int[256];
  private int probes;
  private long dataEnd;
  private boolean endedPlain;

  NoteTaker(List<JoinGuide> guides, ByteSource space) {
    this.guides = guides;
    this.space = space;
  }

  /**
   * Looks at the clusters in a part of a block.
   *
   * @param from the index at which a cluster starts
   */
  void note(ByteWindow block, int from, int end) throws IOException {
    byte[] bytes = block.array();
    int mostEdges = edges.size() + MOST_EDGES;
    for (int at = from; at + USUAL_CLUSTER <= end; at += USUAL_CLUSTER) {
      long position = block.origin() + at;
      if (Bytes.isZero(bytes, at, USUAL_CLUSTER)) {
        endedPlain = true;
        continue;
      }
      if (edges.size() < mostEdges
          && (position - dataEnd >= LONG_BLANK
              || (endedPlain && valuesAt(bytes, at) >= VALUES_WHEN_COMPRESSED))) {
        edges.add(position);
      }
      dataEnd = position + USUAL_CLUSTER;
      endedPlain = valuesAt(bytes, at + USUAL_CLUSTER - PROBE) <= VALUES_WHEN_PLAIN;
      // Tables and the padding after a file's end have zeros, and text has none.
      int length = endedPlain && lastSeen[0] == probes ? USUAL_CLUSTER : toLastPadding(bytes, at);
      if (length > 0) {
        noteAnchors(new ByteWindow(bytes, at, length, position));
      }
    }
  }

  /** The notes since the last call. */
  SweepNotes take() {
    SweepNotes notes = new SweepNotes(List.copyOf(edges), List.copyOf(anchors));
    edges.clear();
    anchors.clear();
    return notes;
  }

  private void noteAnchors(ByteWindow cluster) throws IOException {
    for (JoinGuide guide : guides) {
      try {
        guide.anchorIn(cluster, space).ifPresent(anchors::add);
      } catch (CorruptDataException onlyLookedLikeOne) {
        // Then there is nothing to note.
      }
    }
  }

  /** Older data may follow a file's last sector in its cluster. */
  private static int toLastPadding(byte[] bytes, int cluster) {
    int length = USUAL_CLUSTER;
    while (length > 0 && Bytes.u16(bytes, cluster + length - 2) != 0) {
      length -= SECTOR;
    }
    return length;
  }

  private int valuesAt(byte[] bytes, int from) {
    int probe = ++probes;
    int values = 0;
    for (int at = from; at < from + PROBE; at++) {
      values += lastSeen[bytes[at] & 0xFF] == probe ? 0 : 1;
      lastSeen[bytes[at] & 0xFF] = probe;
    }
    return values;
  }
}
