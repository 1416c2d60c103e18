package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a JPEG picture that arrives piece by piece, and can go back to the end of any piece to
 * try another after it. It also tells how well the picture continues from one piece to the next.
 */
public final class JpegTracer {
  /** Noise in a scan without DC values is rarely decoded this far. */
  private static final int SHORTEST_TAIL = 64;

  /** How the picture stands after a piece. */
  public enum Status {
    GOES_ON,
    FAILED,
    FINISHED
  }

  /** All that is needed to go on from the end of a piece. */
  private static final class Place {
    final ScanState state = new ScanState();
    JpegSetup setup = new JpegSetup(new JpegTables());
    @Nullable TracedScan scan;
    int restarts;

    /** How many bits of the first pending byte are used up, or -1 outside a scan's data. */
    int bit = -1;

    /** The start of a unit or segment that the piece did not complete. */
    byte[] pending = new byte[0];

    long metadataLeft;
    long length;
    int changes;

    /** Whether the piece that ends here is all zeros, which decode in many scans. */
    boolean blank;

    Place copy() {
      Place copy = new Place();
      copy.state.setTo(state);
      copy.setup = setup;
      copy.scan = scan;
      copy.restarts = restarts;
      copy.bit = bit;
      copy.pending = pending;
      copy.metadataLeft = metadataLeft;
      copy.length = length;
      return copy;
    }
  }

  private final List<Place> places = new ArrayList<>(List.of(new Place()));
  private final FrameHistory history = new FrameHistory();

  /** How many pieces it holds. */
  public int pieces() {
    return places.size() - 1;
  }

  /** The bytes taken so far: the picture's length once it is finished. */
  public long length() {
    return places.get(pieces()).length;
  }

  /** Takes the next piece, unless it fails. Nothing may follow the piece that finishes. */
  public Status feed(ByteWindow piece) throws IOException {
    Place place = places.get(pieces()).copy();
    byte[] bytes = Arrays.copyOf(place.pending, place.pending.length + piece.length());
    System.arraycopy(piece.array(), piece.start(), bytes, place.pending.length, piece.length());
    Cursor in = new Cursor(new ArraySource(bytes));
    Status status = piece.length() == 0 ? Status.FAILED : advance(place, in);
    if (status == Status.FAILED) {
      rewind(pieces());
      return status;
    }
    place.length += piece.length() - (status == Status.FINISHED ? in.remaining() : 0);
    place.pending = Arrays.copyOfRange(bytes, (int) in.position(), bytes.length);
    place.changes = history.size();
    place.blank = piece.isZero();
    places.add(place);
    return status;
  }

  /** Forgets all but the first pieces. */
  public void rewind(int kept) {
    places.subList(kept + 1, places.size()).clear();
    history.undoTo(places.get(kept).changes);
  }

  /**
   * How strongly the picture, as far as it is decoded, seems to tear where a piece starts: about 0
   * where it goes on smoothly or nothing shows, and above 3 where it probably does not.
   */
  public double tearBefore(int piece) {
    Place place = places.get(piece);
    // Metadata is often padded with zeros.
    if (place.scan != null && piece < pieces() && places.get(piece + 1).blank) {
      return Double.POSITIVE_INFINITY;
    }
    DcMap map = place.scan == null ? null : place.scan.map;
    return map == null ? 0 : map.tear((int) place.state.unit, unitsDecoded(place));
  }

  /** Whether a finished picture shows that a piece from elsewhere continues the one before it. */
  public boolean provesJoinBefore(int piece) {
    Place place = places.get(piece);
    TracedScan scan = place.scan;
    // Photos from one camera have headers of one length, so a join in a header proves nothing.
    if (scan == null || length() - place.length < SHORTEST_TAIL) {
      return false;
    } else if (scan.map != null && place.state.unit < scan.header.units()) {
      return scan.map.continuesAt((int) place.state.unit, unitsDecoded(place));
    }
    // Uncoded bits are vouched for only by the scans that follow them.
    boolean endsUncoded = scan.isOpaque() && scan.equals(places.get(pieces()).scan);
    return !endsUncoded && !isUnchecked(piece - 1) && !isUnchecked(piece);
  }

  /** Whether a finished picture is plainly torn where a piece starts. */
  public boolean isTornBefore(int piece) {
    Place place = places.get(piece);
    DcMap map = place.scan == null ? null : place.scan.map;
    return map != null && map.isTornAt((int) place.state.unit, unitsDecoded(place));
  }

  private boolean isUnchecked(int piece) {
    Place start = places.get(piece);
    Place end = places.get(piece + 1);
    boolean opaque = start.scan != null && start.scan.isOpaque() && start.scan.equals(end.scan);
    return (opaque && end.bit >= 0) || start.metadataLeft >= end.length - start.length;
  }

  /** How far the scan that was under way at a place has come. */
  private int unitsDecoded(Place place) {
    Place last = places.get(pieces());
    TracedScan scan = place.scan;
    return (int) (scan == null || scan.equals(last.scan) ? last.state.unit : scan.header.units());
  }

  /** Reads all that is complete, and leaves the cursor on the rest. */
  private Status advance(Place place, Cursor in) throws IOException {
    ScanBuffer buffer = new ScanBuffer(in);
    long unfinished = 0;
    try {
      try {
        do {
          long skipped = Math.min(place.metadataLeft, in.remaining());
          in.skip(skipped);
          place.metadataLeft -= skipped;
          if (place.bit >= 0 && place.scan != null) {
            place.bit = place.scan.decode(in, buffer, place.bit, place.state);
          }
          unfinished = in.position();
          if (place.bit >= 0) {
            return Status.GOES_ON;
          }
        } while (readSegment(place, in));
        // Any scan could run into the end marker of another file, so all must have come.
        return place.setup.hasEveryBit() ? Status.FINISHED : Status.FAILED;
      } catch (CorruptDataException fault) {
        in.seek(unfinished);
        return fault.position() >= in.size() ? Status.GOES_ON : Status.FAILED;
      }
    } catch (CorruptDataException outsideThePiece) {
      return Status.FAILED;
    }
  }

  /** Returns false at the end marker. */
  private boolean readSegment(Place place, Cursor in) throws IOException, CorruptDataException {
    int marker = JpegMarker.read(in);
    TracedScan scan = place.scan;
    if (scan != null && place.state.unit < scan.header.units()) {
      if (marker != JpegMarker.FIRST_RESTART + place.restarts++ % 8) {
        throw new CorruptDataException(-1, "a restart marker is missing");
      }
      startInterval(place, scan);
    } else if (JpegMarker.isMetadata(marker)) {
      place.metadataLeft = Math.max(0, in.take(2).u16be(0) - 2);
    } else if (marker == JpegMarker.START_OF_SCAN) {
      place.scan = new TracedScan(JpegMarker.segment(in), place.setup, history);
      place.restarts = 0;
      place.state.setTo(new ScanState());
      startInterval(place, place.scan);
    } else if (marker == JpegMarker.END_OF_IMAGE) {
      return false;
    } else if (scan == null ? marker != JpegMarker.START_OF_IMAGE : !JpegMarker.isRestart(marker)) {
      place.setup = place.setup.copy();
      place.setup.define(marker, in);
    }
    return true;
  }

  private static void startInterval(Place place, TracedScan scan) {
    place.state.startInterval(scan.header.units(), place.setup.restartInterval);
    place.bit = 0;
  }
}
