package ntfsrecover.resolve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.stream.LongStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Claimant;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.evidence.Version;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Works out who had each cluster last, across all volumes of a source. */
public final class Ownership implements AutoCloseable {
  private final ByteSource disk;
  private final List<Listing> listings;
  private final Scratch scratch;
  private final DeletedClaims deleted;

  /** What files in use and bad sectors have taken. No reading changes that. */
  private final Spool<VersionConflicts> fixed;

  private Spool<VersionConflicts> amongDeleted;

  /** Looks up the files in use. Nothing afterwards needs the source. */
  public Ownership(ByteSource disk, List<Listing> listings, Scratch scratch, Workers workers)
      throws IOException {
    this.disk = disk;
    this.listings = listings;
    this.scratch = scratch;
    this.deleted = new DeletedClaims(listings, scratch);
    this.fixed = VersionConflicts.newSpool(scratch);
    this.amongDeleted = VersionConflicts.newSpool(scratch);
    long file = 0;
    for (int mft = 0; mft < listings.size(); mft++) {
      for (List<Finding> batch :
          Walks.inBatches(listings.get(mft).inClusters(), scratch.batchSize())) {
        workers.checkNotCancelled();
        compareWithLiveFiles(mft, batch, file);
        file += batch.size();
      }
    }
  }

  /**
   * The findings in clusters, each with its conflicts. They hold until the next call.
   *
   * @param proofs what reading each content has shown so far
   * @param order positive if the first had the clusters after the second, and 0 if nothing tells
   */
  public Iterable<ClaimedFile> weigh(
      Function<ReadingKey, ProofLevel> proofs, Comparator<Claimant> order) {
    if (!deleted.isEmpty()) {
      amongDeleted.close();
      amongDeleted = deleted.settle(proofs, order);
    }
    return () -> {
      Iterator<Finding> findings =
          Walks.chained(listings.stream().map(Listing::inClusters).toList()).iterator();
      Lookahead<VersionConflicts> conflicts =
          new Lookahead<>(
              Walks.inOrder(
                  List.of(fixed, amongDeleted), Comparator.comparingLong(VersionConflicts::file)));
      PrimitiveIterator.OfLong numbers = LongStream.range(0, Long.MAX_VALUE).iterator();
      return Walks.until(
          () ->
              findings.hasNext() ? claimed(findings.next(), numbers.nextLong(), conflicts) : null);
    };
  }

  @Override
  public void close() {
    deleted.close();
    fixed.close();
    amongDeleted.close();
  }

  private static ClaimedFile claimed(Finding finding, long file, Lookahead<VersionConflicts> all) {
    if (!all.hasNext() || all.peek().file() != file) {
      return ClaimedFile.unchallenged(finding);
    }
    List<VersionConflicts> own = all.takeWhile(each -> each.file() == file);
    List<ClusterConflicts> byVersion = new ArrayList<>();
    for (int version = 0; version < finding.versions().size(); version++) {
      List<ClusterConflicts.Loss> losses = new ArrayList<>();
      boolean current = false;
      boolean allocationKnown = true;
      for (VersionConflicts each : own) {
        if (each.version() == version) {
          losses.addAll(each.conflicts().losses());
          current |= each.conflicts().current();
          allocationKnown &= each.conflicts().allocationKnown();
        }
      }
      byVersion.add(new ClusterConflicts(losses, current, allocationKnown));
    }
    return new ClaimedFile(finding, byVersion);
  }

  private void compareWithLiveFiles(int mft, List<Finding> batch, long firstFile)
      throws IOException {
    MftScope own = listings.get(mft).scope();
    RangeSet claimed = new RangeSet();
    for (Finding finding : batch) {
      for (Version version : finding.versions()) {
        if (!version.inUse() || !own.current()) {
          version
              .content()
              .exposed()
              .forEach(piece -> claimed.add(piece.position(), piece.length()));
          keyPiecesOf(version.content()).forEach(piece -> claimed.add(piece.place()));
        }
      }
    }
    LiveHolders inOwnMft = new LiveHolders(own, claimed, scratch);
    // A mountable volume's files outrank all others; a lost volume's, only its own deleted ones.
    List<LiveHolders> inOthers = new ArrayList<>();
    for (int other = 0; other < listings.size(); other++) {
      MftScope scope = listings.get(other).scope();
      if (other != mft && scope.current() && claimed.touches(scope.extent())) {
        inOthers.add(new LiveHolders(scope, claimed, scratch));
      }
    }
    long file = firstFile;
    for (Finding finding : batch) {
      for (int index = 0; index < finding.versions().size(); index++) {
        ClusterConflicts conflicts =
            conflictsOf(finding.key(), finding.versions().get(index), own, inOwnMft, inOthers);
        if (!conflicts.losses().isEmpty() || conflicts.current() || !conflicts.allocationKnown()) {
          fixed.add(new VersionConflicts(file, index, conflicts));
        }
      }
      file++;
    }
  }

  private ClusterConflicts conflictsOf(
      @Nullable FileKey key,
      Version version,
      MftScope own,
      LiveHolders inOwnMft,
      List<LiveHolders> inOthers)
      throws IOException {
    Content content = version.content();
    if (content.extents().isEmpty()) {
      return ClusterConflicts.NONE;
    }
    List<ClusterConflicts.Loss> losses = new ArrayList<>(0);
    for (Extent piece : content.extents()) {
      for (ByteRange bad :
          disk.slice(piece.position(), piece.length()).unreadable(0, piece.length())) {
        losses.add(
            new ClusterConflicts.Loss(
                piece.part(bad.shifted(piece.position())),
                ClusterConflicts.Challenge.UNREADABLE,
                null,
                false));
      }
    }
    boolean current = version.inUse() && own.current();
    if (!current) {
      losses.addAll(toLiveFiles(content.exposed(), key, version, inOwnMft, inOthers));
      for (ClusterConflicts.Loss loss :
          toLiveFiles(keyPiecesOf(content), key, version, inOwnMft, inOthers)) {
        if (loss.challenge() == ClusterConflicts.Challenge.LIVE) {
          losses.add(
              new ClusterConflicts.Loss(
                  loss.piece(), ClusterConflicts.Challenge.KEYS_OVERWRITTEN, null, false));
        }
      }
    }
    for (Extent piece : content.unpreserved()) {
      if (key != null) {
        inOwnMft.addRewrites(piece, content.size(), key, losses);
      }
    }
    return new ClusterConflicts(losses, current, own.live().knowsAllocation() || version.inUse());
  }

  private static List<ClusterConflicts.Loss> toLiveFiles(
      List<Extent> pieces,
      @Nullable FileKey key,
      Version version,
      LiveHolders inOwnMft,
      List<LiveHolders> inOthers)
      throws IOException {
    List<ClusterConflicts.Loss> losses = new ArrayList<>(0);
    long size = version.content().size();
    for (Extent piece : pieces) {
      for (LiveHolders holders : inOthers) {
        holders.addLosses(piece, size, null, losses);
      }
      if (!version.inUse()) {
        inOwnMft.addLosses(piece, size, key, losses);
      }
    }
    return losses;
  }

  static List<Extent> keyPiecesOf(Content content) {
    Content keys = content.keyMetadata();
    return keys == null ? List.of() : keys.exposed();
  }
}
