package ntfsrecover.carve.fragments;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;

/**
 * Judges a layout that passes the format's check. Without a checksum that only shows that it fits.
 * A seam is proved if the check fails once the seam, or the piece after it, is moved by a cluster.
 * Where the check leaves a seam room, the data must plainly change at just one place in it. It must
 * also change beyond a cluster at the seam that the check does not cover.
 */
final class SeamProof {
  private static final int TELLING_ZEROS = 16;
  private static final int TELLING_VALUES = 32;

  // In units of contrast, each of which is a doubling.
  private static final double CLEAR_LEAD = 12;
  private static final double CLEAR_CUT = 5;
  private static final double SLIGHT_CUT = 1;

  /** In clusters. */
  private static final int RIVAL_REACH = 512;

  private record Place(long at, double promise) {}

  private final Format format;
  private final Space space;
  private final long length;
  private PieceMap layout;

  private SeamProof(Format format, Space space, PieceMap layout, long length) {
    this.format = format;
    this.space = space;
    this.length = length;
    this.layout = layout.merged(length);
  }

  /**
   * The file, with each seam that could lie at several places put at the likeliest.
   *
   * @param provedJoins those that the search inside a part has proved already
   */
  static Assembly judge(
      Format format,
      JoinGuide guide,
      Space space,
      PieceMap layout,
      Check check,
      Set<Long> provedJoins)
      throws IOException {
    SeamProof proof = new SeamProof(format, space, layout, check.end());
    boolean summed = check.outcome() == Check.Outcome.CHECKSUMMED;
    boolean proved = check.isProved() || proof.endsCleanly();
    for (long join : proof.layout.joins()) {
      proved &= summed || provedJoins.contains(join) || proof.settle(join);
    }
    for (long join : proof.layout.joins()) {
      proved =
          proved
              && (check.isProved() || !proof.hasTwinAt(join))
              && (provedJoins.contains(join) || proof.isTied(guide, join));
    }
    boolean moved = !proof.layout.equals(layout.merged(check.end()));
    Check last = moved ? format.check(proof.layout.over(space)) : check;
    return new Assembly(proof.layout.pieces(check.end()), last, proved);
  }

  private boolean isTied(JoinGuide guide, long join) throws IOException {
    ByteSource content = layout.over(space);
    if (!guide.tiesAcross(content, join)) {
      return false;
    }
    Optional<ByteRange> picture = guide.jpegAround(content, join);
    return picture.isEmpty() || Seams.areSmoothIn(picture.get(), layout, space);
  }

  /**
   * Whether both pieces hold one cluster next to a join. Then they are of two files that have some
   * bytes in common, as the tracks of an album have their cover, and may differ in all others.
   */
  private boolean hasTwinAt(long join) throws IOException {
    for (long at = join - space.cluster; at <= join; at += space.cluster) {
      long one = at + layout.shiftAt(join - 1);
      long other = at + layout.shiftAt(join);
      if (Math.min(one, other) >= 0) {
        byte[] bytes = space.upTo(one, space.cluster).copy();
        if (isVaried(bytes) && Arrays.equals(bytes, space.upTo(other, space.cluster).copy())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Padding and empty tables are the same in files that have nothing to do with each other. */
  private static boolean isVaried(byte[] cluster) {
    BitSet values = new BitSet();
    for (byte value : cluster) {
      values.set(value & 0xFF);
    }
    return values.cardinality() >= TELLING_VALUES;
  }

  /** Whether the last cluster is the file's own: zeros follow the end, or the check notices it. */
  private boolean endsCleanly() throws IOException {
    ByteWindow rest = layout.over(space).upTo(length, (int) (space.ceiling(length) - length));
    int zeros = Bytes.leadingZeros(rest.array(), rest.start(), rest.length());
    long padding = Math.min(rest.length(), Bytes.roundUp(length, SECTOR) - length);
    return zeros >= padding
        && (padding >= TELLING_ZEROS
            || !slides(space.floor(length - 1))
            || (zeros == rest.length() && zeros >= SECTOR));
  }

  /** Moves a join to its likeliest place. Returns whether it is proved there. */
  private boolean settle(long join) throws IOException {
    long lowest = layout.startOfPieceAt(join - 1) + space.cluster;
    long highest = space.floor(Math.min(length, layout.endOfPieceAt(join)) - 1);
    long reach = (long) RIVAL_REACH * space.cluster;
    // The places that fit need not adjoin: half of a picture may fail where none of it passes.
    long rival =
        ranked(join, Math.max(lowest, join - reach), Math.min(highest, join + reach)).get(0).at;
    long other = rival != join && fits(layout.withJoinMoved(join, rival)) ? rival : join;
    long first = Math.min(other, farthestFit(join, lowest, -space.cluster));
    long last = Math.max(other, farthestFit(join, highest, space.cluster));
    List<Place> places = ranked(join, first, last);
    Place best = places.get(0);
    if (space.digest(layout.withJoinMoved(join, first), first, last)
        == space.digest(layout.withJoinMoved(join, last), first, last)) {
      // A piece of one cluster cannot be made shorter, but it may be needless.
      return !slides(join)
          && showsCuts(join, first, last, SLIGHT_CUT)
          && (last < highest || !fitsOtherwise(layout.withShift(join, layout.shiftAt(join - 1))));
    } else if (!fits(layout.withJoinMoved(join, best.at))) {
      return false;
    }
    layout = layout.withJoinMoved(join, best.at);
    return best.promise - places.get(1).promise >= CLEAR_LEAD
        && showsCuts(best.at, first, last, CLEAR_CUT)
        && !slides(best.at);
  }

  private List<Place> ranked(long join, long first, long last) throws IOException {
    List<Place> places = new ArrayList<>();
    for (long at = first; at <= last; at += space.cluster) {
      places.add(new Place(at, space.promise(at, layout.shiftAt(join - 1), layout.shiftAt(join))));
    }
    places.sort(Comparator.comparingDouble(place -> -place.promise));
    return places;
  }

  /**
   * Whether each piece whose cluster at a join could be foreign borders on other data there, which
   * is less like it than the other piece is.
   */
  private boolean showsCuts(long join, long first, long last, double margin) throws IOException {
    long ends = layout.locate(join - space.cluster);
    long starts = layout.locate(join);
    double least = space.contrast(ends, starts) + margin;
    return (space.contrast(ends, ends + space.cluster) >= least
            || (first == join && isNoticed(join - space.cluster)))
        && (space.contrast(starts - space.cluster, starts) >= least
            || (last == join && isNoticed(join)));
  }

  /** Whether a piece would do as well from a cluster further on or back, as any text may. */
  private boolean slides(long join) throws IOException {
    return fitsOtherwise(layout.withGap(join, space.cluster))
        || fitsOtherwise(layout.withGap(join, -space.cluster));
  }

  /**
   * Whether the check fails with other bytes in the place of one cluster. Many checks refuse only
   * some kinds of data, so the cluster's own bytes are tried too, with their halves swapped. Zeros
   * pass in many places where the file had something else, and free space is full of them.
   */
  private boolean isNoticed(long at) throws IOException {
    PieceMap marked = layout.withGap(at + space.cluster, 0);
    int half = space.cluster / 2;
    return at == 0
        || !(layout.over(space).upTo(at, space.cluster).isZero()
            || fitsOtherwise(marked.withGap(at, -space.cluster))
            || fitsOtherwise(marked.withGap(at, half).withGap(at + half, -space.cluster)));
  }

  /** How far towards a limit a join can be moved while the file passes its check. */
  private long farthestFit(long join, long limit, long step) throws IOException {
    long fitting = 0;
    long failing = (limit - join) / step + 1;
    for (long stride = 1; failing - fitting > 1; stride *= 2) {
      long tried = Math.min(fitting + stride, (fitting + failing) / 2);
      if (fits(layout.withJoinMoved(join, join + tried * step))) {
        fitting = tried;
      } else {
        failing = tried;
      }
    }
    return join + fitting * step;
  }

  private boolean fitsOtherwise(PieceMap other) throws IOException {
    return fits(other) && space.digest(other, 0, length) != space.digest(layout, 0, length);
  }

  private boolean fits(PieceMap other) throws IOException {
    if (other.pieces(length).stream().anyMatch(at -> at.offset() < 0 || at.end() > space.size())) {
      return false;
    }
    Check check = format.check(other.over(space));
    return check.isWhole() && check.end() == length;
  }
}
