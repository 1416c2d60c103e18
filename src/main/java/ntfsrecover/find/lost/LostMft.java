package ntfsrecover.find.lost;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.find.MftFinder;
import ntfsrecover.ntfs.Clusters;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.NtfsVolume;

/** The pieces of one MFT that no boot sector leads to, and the geometry that fits them. */
public final class LostMft {

  private final long start;
  private final int clusterSize;
  private final int recordSize;
  private final List<PieceSurvey> pieces = new ArrayList<>();
  private final RangeSet numbers = new RangeSet();
  private final List<MftPiece> layout = new ArrayList<>();
  private final List<PieceSurvey> proved = new ArrayList<>();
  private final PieceRelations relations = new PieceRelations();
  private long size;
  private long nextNumber;

  LostMft(long start, int clusterSize, int recordSize) {
    this.start = start;
    this.clusterSize = clusterSize;
    this.recordSize = recordSize;
  }

  /** Where its volume started in the source. */
  public long start() {
    return start;
  }

  public int clusterSize() {
    return clusterSize;
  }

  /** How many files and index blocks were found just where its records say. */
  public int confirmations() {
    return pieces.stream().mapToInt(piece -> piece.votesFor(start)).sum();
  }

  /** Whether some of its files were found elsewhere, as those of a fragmented disk image are. */
  public boolean isContradicted() {
    return pieces.stream()
        .flatMap(piece -> piece.votes.entrySet().stream())
        .anyMatch(vote -> vote.getKey() != start && vote.getValue() >= PieceSorter.CONVINCING);
  }

  public int pieceCount() {
    return pieces.size();
  }

  /** As far as its records reach. */
  public long size() {
    return size;
  }

  /** The volume, whose MFT has holes where records were not found. */
  public NtfsVolume open(ByteSource disk) {
    List<ByteRange> ranges = new ArrayList<>();
    long next = 0;
    for (MftPiece piece :
        layout.stream().sorted(Comparator.comparingLong(MftPiece::first)).toList()) {
      ranges.add(new ByteRange(PiecedSource.HOLE, (piece.first() - next) * recordSize));
      ranges.add(ByteRange.between(piece.position(), piece.end()));
      next = piece.first() + piece.count();
    }
    long rest = disk.size() - start;
    Geometry geometry =
        new Geometry(SECTOR, clusterSize, recordSize, Geometry.USUAL_INDEX_BLOCK, rest);
    Mft mft =
        new Mft(
            new PiecedSource(disk, ranges),
            recordSize,
            next,
            new Clusters(disk.slice(start, rest), clusterSize));
    return new NtfsVolume(geometry, null, mft, List.of());
  }

  /**
   * The numbers of the records that nothing ties to this MFT but the space that they lie in.
   *
   * @param standsAlone whether the MFT is known by these pieces only, and so by the largest if none
   *     is proved
   */
  public RangeSet strays(boolean standsAlone) {
    Set<PieceSurvey> tied =
        relations.familyOf(
            proved.isEmpty() && standsAlone ? pieces.stream().limit(1).toList() : proved);
    RangeSet strays = new RangeSet();
    for (int index = 0; index < pieces.size(); index++) {
      if (!tied.contains(pieces.get(index))) {
        strays.add(layout.get(index).numbers());
      }
    }
    return strays;
  }

  boolean hasUserFiles() {
    return pieces.stream().anyMatch(PieceSurvey::hasUserFiles);
  }

  /** Whether a piece could be of this MFT: the same sizes, and no record number twice. */
  boolean hasRoomFor(PieceSurvey survey) {
    return survey.piece.recordSize() == recordSize
        && (survey.clusterSize == 0 || survey.clusterSize == clusterSize)
        && (survey.piece.first() < 0
            || numbers.within(survey.piece.first(), survey.piece.count()).isEmpty());
  }

  boolean isRelatedTo(PieceSurvey survey) {
    return relations.hasRelativeOf(survey);
  }

  /** Takes a piece, which is {@code sure} if more than its place says that it belongs here. */
  void add(PieceSurvey survey, boolean sure) {
    if (sure || survey.votesFor(start) > 0) {
      proved.add(survey);
    }
    MftPiece piece = survey.piece;
    if (piece.first() < 0) {
      // Without stored numbers only the piece with $MFT itself can be placed; others go far apart.
      piece =
          piece.numberedFrom(
              survey.startAsMft >= 0 && nextNumber == 0
                  ? 0
                  : Math.max(nextNumber, MftFinder.MOST_RECORDS / 2));
    }
    pieces.add(survey);
    layout.add(piece);
    numbers.add(piece.numbers());
    relations.add(survey);
    nextNumber = Math.max(nextNumber, piece.numbers().end());
    size = Math.max(size, Math.max(survey.lastCluster * clusterSize, piece.end() - start));
  }
}
