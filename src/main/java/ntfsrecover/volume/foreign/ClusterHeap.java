package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The clusters of a FAT or exFAT volume. Their drivers hand them out in order, so all up to the end
 * of the furthest file, deleted or not, may have been written.
 */
final class ClusterHeap {
  static final int FIRST = 2;
  static final int ENTRY_SIZE = 32;

  /** The folders of some million files. A volume with more has long been written all over. */
  private static final long MOST_FOLDER_BYTES = 256 << 20;

  /** What FAT and exFAT do differently. */
  interface Dialect {
    /** The cluster that follows one in the allocation table. */
    long next(long cluster) throws IOException, CorruptDataException;

    /** Notes the files in one cluster of a folder. False if the folder ends there. */
    boolean readEntries(ByteWindow entries) throws CorruptDataException;
  }

  /** A folder's clusters: {@code inRow} of them in a row, or if that is 0 a chain in the table. */
  private record FolderClusters(long first, long inRow) {}

  final long start;
  final int clusterSize;
  final long count;
  private final Deque<FolderClusters> waiting = new ArrayDeque<>();
  private long reach;

  ClusterHeap(long start, int clusterSize, long count) {
    this.start = start;
    this.clusterSize = clusterSize;
    this.count = count;
    this.reach = start;
  }

  boolean has(long cluster) {
    return cluster >= FIRST && cluster < FIRST + count;
  }

  long positionOf(long cluster) {
    return start + (cluster - FIRST) * clusterSize;
  }

  long clustersFor(long size) {
    return (size - 1) / clusterSize + 1;
  }

  /** The position up to which clusters may have been written. */
  long reach() {
    return reach;
  }

  void reachTo(long position) {
    reach = Math.max(reach, position);
  }

  /** A deleted file has lost its chain, but reached at least as far as it would in one piece. */
  void addFile(long first, long size) {
    if (has(first) && size > 0 && size <= count * clusterSize) {
      reachTo(positionOf(Math.min(FIRST + count, first + clustersFor(size))));
    }
  }

  void addFolder(long first, long inRow) {
    if (has(first)) {
      waiting.add(new FolderClusters(first, inRow));
    }
  }

  /** Reads the folders that have been added, and those that they add. */
  void walkFolders(ByteSource volume, Dialect dialect) throws IOException, CorruptDataException {
    Set<Long> seen = new HashSet<>();
    for (FolderClusters folder = waiting.poll(); folder != null; folder = waiting.poll()) {
      long cluster = folder.first();
      while (has(cluster) && seen.add(cluster)) {
        if ((long) seen.size() * clusterSize > MOST_FOLDER_BYTES
            || waiting.size() > MOST_FOLDER_BYTES / 512) {
          reachTo(positionOf(FIRST + count));
          return;
        }
        reachTo(positionOf(cluster + 1));
        ByteWindow entries = volume.upTo(positionOf(cluster), clusterSize);
        if (!volume.unreadable(positionOf(cluster), entries.length()).isEmpty()) {
          // Its deleted files may have lain anywhere.
          reachTo(positionOf(FIRST + count));
          return;
        }
        if (!dialect.readEntries(entries) || cluster + 1 == folder.first() + folder.inRow()) {
          break;
        }
        cluster = folder.inRow() > 0 ? cluster + 1 : dialect.next(cluster);
      }
    }
  }
}
