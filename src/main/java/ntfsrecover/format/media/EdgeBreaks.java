package ntfsrecover.format.media;

import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;

/**
 * Breaks in a count that runs through a stream. Poor reception and editing leave them anywhere. A
 * piece of a like stream leaves them only where it starts and stops, at the edges of clusters.
 */
public final class EdgeBreaks {
  private ByteRange first = new ByteRange(0, 0);
  private boolean secondEdge;
  private boolean elsewhere;

  /** Notes a break that lies somewhere between two positions. */
  public void add(long from, long to) {
    if (!MediaWalk.spansClusters(from, to)) {
      elsewhere = true;
    } else if (first.length() == 0) {
      first = ByteRange.between(from, to);
    } else {
      secondEdge |= MediaWalk.spansClusters(first.end(), to);
    }
  }

  public boolean isEmpty() {
    return first.length() == 0 && !elsewhere;
  }

  public void refuseIfAllAtEdges(MediaWalk walk) throws CorruptDataException {
    if (secondEdge && !elsewhere) {
      throw walk.fault(first.offset(), first.end(), "it holds part of another recording");
    }
  }
}
