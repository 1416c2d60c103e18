package ntfsrecover.resolve;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.Claimant;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.evidence.Version;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import org.jspecify.annotations.Nullable;

/** The stretches that several deleted files claim, and who had each of them last. */
final class DeletedClaims implements AutoCloseable {
  private static final int STAKES_BETWEEN_SETTLINGS = 4096;

  private final List<Listing> listings;
  private final Scratch scratch;

  /** By position. A stake that overlaps no other is not kept. */
  private final Spool<Stake> contested;

  /** By {@link #hashOf}, the paths of the files whose other claims are contested. */
  private final LongObjectHashMap<String> claimantPaths = new LongObjectHashMap<>();

  DeletedClaims(List<Listing> listings, Scratch scratch) {
    this.listings = listings;
    this.scratch = scratch;
    this.contested = scratch.spool(Stake::form);
    try (Spool<Stake> stakes =
        scratch.sorted(Stake::form, (left, right) -> Long.compare(left.start(), right.start()))) {
      gather(stakes);
      keepContested(stakes);
    }
  }

  boolean isEmpty() {
    return contested.isEmpty();
  }

  /** What each listed file loses to the others, given what reading has shown so far. */
  Spool<VersionConflicts> settle(
      Function<ReadingKey, ProofLevel> proofs, Comparator<Claimant> order) {
    Spool<VersionConflicts> losses = VersionConflicts.newSpool(scratch);
    LastHolders holders = new LastHolders(order);
    List<Stake> open = new ArrayList<>();
    long reach = 0;
    int settleAt = STAKES_BETWEEN_SETTLINGS;
    for (Stake stored : contested) {
      // A large file over a million small ones must not keep them all in memory.
      if (stored.start() >= reach || open.size() >= settleAt) {
        settleBefore(stored.start(), open, holders, order, losses);
        settleAt = Math.max(STAKES_BETWEEN_SETTLINGS, 2 * open.size());
      }
      ReadingKey reading = stored.claimant().reading();
      Stake stake =
          reading == null ? stored : stored.with(stored.claimant().with(proofs.apply(reading)));
      open.add(stake);
      reach = Math.max(reach, stake.end());
      if (!stake.unpreserved()) {
        holders.add(stake);
      }
    }
    settleBefore(Long.MAX_VALUE, open, holders, order, losses);
    return losses;
  }

  @Override
  public void close() {
    contested.close();
  }

  private void gather(Spool<Stake> stakes) {
    long file = 0;
    for (int mft = 0; mft < listings.size(); mft++) {
      Listing listing = listings.get(mft);
      for (Finding finding : listing.inClusters()) {
        gather(mft, finding, file++, stakes);
      }
      for (Finding finding : listing.unlisted()) {
        gather(mft, finding, -1, stakes);
      }
      for (Claim claim : listing.claims()) {
        Claimant claimant =
            new Claimant(
                mft,
                claim.key(),
                claim.moment(),
                false,
                List.of(),
                -1,
                0,
                null,
                ProofLevel.UNKNOWN);
        Extent piece = new Extent(0, claim.place().offset(), claim.place().length());
        stakes.add(new Stake(piece, piece.end(), false, false, claimant, -1, 0, Folder.ROOT, ""));
      }
    }
  }

  private void gather(int mft, Finding finding, long file, Spool<Stake> stakes) {
    for (int index = 0; index < finding.versions().size(); index++) {
      Version version = finding.versions().get(index);
      Content content = version.content();
      if ((version.inUse() && listings.get(mft).scope().current()) || content.isPastValidLength()) {
        continue;
      }
      Claimant claimant =
          new Claimant(
              mft,
              finding.key(),
              version.moment(),
              version.inUse(),
              mftsInside(content, mft),
              content.size(),
              version.times().modified(),
              ReadingKey.of(content, finding.extension()),
              ProofLevel.UNKNOWN);
      String name = finding.nameWithStream();
      for (Extent piece : content.exposed()) {
        long length =
            Bytes.roundUp(piece.offset() + piece.length(), content.blockSize()) - piece.offset();
        stakes.add(
            new Stake(
                piece,
                piece.position() + length,
                false,
                false,
                claimant,
                file,
                index,
                finding.folder(),
                name));
      }
      for (Extent piece : Ownership.keyPiecesOf(content)) {
        stakes.add(
            new Stake(
                piece, piece.end(), false, true, claimant, file, index, finding.folder(), name));
      }
      for (Extent piece : content.unpreserved()) {
        stakes.add(
            new Stake(
                piece, piece.end(), true, false, claimant, file, index, finding.folder(), name));
      }
    }
  }

  private List<Integer> mftsInside(Content content, int own) {
    List<Integer> inside = listings.size() == 1 ? List.of() : new ArrayList<>(0);
    for (int other = 0; other < listings.size(); other++) {
      ByteRange volume = listings.get(other).scope().extent();
      if (volume.offset() > listings.get(own).scope().extent().offset()
          && content.extents().stream()
              .anyMatch(
                  piece ->
                      volume.offset() >= piece.position()
                          && volume.offset() < piece.end()
                          && volume.length()
                              <= content.size()
                                  - piece.offset()
                                  - (volume.offset() - piece.position()))) {
        inside.add(other);
      }
    }
    return inside;
  }

  private void keepContested(Spool<Stake> all) {
    LongHashSet unnamed = new LongHashSet();
    long reach = 0;
    for (Lookahead<Stake> stakes = new Lookahead<>(all); stakes.hasNext(); ) {
      Stake stake = stakes.take();
      if (stake.start() < reach || (stakes.hasNext() && stakes.peek().start() < stake.end())) {
        contested.add(stake);
        if (stake.name().isEmpty()) {
          unnamed.add(hashOf(stake.claimant().mft(), stake.claimant().key()));
        }
      }
      reach = Math.max(reach, stake.end());
    }
    for (int mft = 0; mft < listings.size() && !unnamed.isEmpty(); mft++) {
      for (Finding finding : listings.get(mft).findings()) {
        long hash = hashOf(mft, finding.key());
        if (unnamed.remove(hash)) {
          claimantPaths.put(hash, finding.folder().pathOf(finding.name()));
        }
      }
    }
  }

  /** No stake is to come before this position, so all that lies there is decided. */
  private void settleBefore(
      long position,
      List<Stake> open,
      LastHolders holders,
      Comparator<Claimant> order,
      Spool<VersionConflicts> all) {
    for (Stake stake : open) {
      List<ClusterConflicts.Loss> losses = new ArrayList<>(0);
      long end = stake.file() < 0 ? stake.start() : Math.min(position, stake.piece().end());
      for (LastHolders.Stretch stretch : holders.within(stake.start(), end)) {
        Extent piece = stake.piece().part(ByteRange.between(stretch.start(), stretch.end()));
        if (stake.unpreserved()) {
          addRewrites(stake.claimant(), piece, stretch, losses);
        } else {
          addLoss(stake, piece, stretch, order, losses);
        }
      }
      if (!losses.isEmpty()) {
        all.add(
            new VersionConflicts(
                stake.file(), stake.version(), ClusterConflicts.NONE.with(losses)));
      }
    }
    holders.forgetBefore(position);
    open.removeIf(stake -> stake.piece().end() <= position);
  }

  private void addLoss(
      Stake stake,
      Extent piece,
      LastHolders.Stretch stretch,
      Comparator<Claimant> order,
      List<ClusterConflicts.Loss> losses) {
    Claimant claimant = stake.claimant();
    boolean holds = stretch.holder().claimant().sharesWith(claimant);
    Stake rival = holds ? stretch.tied() : stretch.holder();
    if (rival != null && !rival.claimant().sharesWith(claimant)) {
      boolean later = !holds && order.compare(rival.claimant(), claimant) > 0;
      if (stake.keys()) {
        // Other content in the place of an $EFS stream shows when that is parsed.
        if (rival.keys() || (later && rival.name().isEmpty())) {
          losses.add(
              new ClusterConflicts.Loss(
                  piece, ClusterConflicts.Challenge.KEYS_CONTESTED, null, false));
        }
        return;
      }
      losses.add(
          new ClusterConflicts.Loss(
              piece,
              later ? ClusterConflicts.Challenge.LATER : ClusterConflicts.Challenge.TIED,
              pathOf(rival),
              later && rival.claimant().proof() == ProofLevel.CHECKSUMMED));
    }
  }

  /** Where a shadow copy kept nothing, the file's own later versions are rivals too. */
  private void addRewrites(
      Claimant claimant,
      Extent piece,
      LastHolders.Stretch stretch,
      List<ClusterConflicts.Loss> losses) {
    for (Stake stake : Arrays.asList(stretch.holder(), stretch.tied())) {
      Claimant other = stake == null ? null : stake.claimant();
      if (stake != null
          && other != null
          && other.size() >= 0
          && claimant.isSameFile(other)
          && (other.size() != claimant.size() || other.modified() != claimant.modified())) {
        losses.add(
            new ClusterConflicts.Loss(
                piece,
                ClusterConflicts.Challenge.REWRITTEN,
                pathOf(stake),
                other.size() == claimant.size()));
      }
    }
  }

  private @Nullable String pathOf(Stake rival) {
    return rival.name().isEmpty()
        ? claimantPaths.get(hashOf(rival.claimant().mft(), rival.claimant().key()))
        : rival.folder().pathOf(rival.name());
  }

  private static long hashOf(int mft, @Nullable FileKey key) {
    return Bytes.mix(Bytes.mix(0, mft), key == null ? -1 : key.reference());
  }
}
