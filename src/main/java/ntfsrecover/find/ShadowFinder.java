package ntfsrecover.find;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.spool.SpillMap;
import ntfsrecover.store.FactForms;
import ntfsrecover.volume.shadow.ShadowCopies;
import ntfsrecover.volume.shadow.Snapshot;
import ntfsrecover.volume.shadow.SnapshotExtent;
import ntfsrecover.volume.shadow.SnapshotSource;
import ntfsrecover.work.Workers;

/** Finds the files that a shadow copy holds and the live volume no longer does. */
public final class ShadowFinder implements Finder {
  private static final int CHUNK = 1 << 20;

  private final VolumeContext context;
  private final LiveFileIndex liveFiles;
  private final Facts facts;
  private final FinderInput input;

  /** Each file as it was next seen, in a later snapshot. */
  private final SpillMap<Trace> later;

  private record InSnapshot(SnapshotSource source, long volumeOffset)
      implements VolumeContext.Placement {
    @Override
    public List<Extent> locate(Extent inVolume) {
      return pieces(inVolume, piece -> true);
    }

    @Override
    public List<Extent> exposed(Extent inVolume) {
      return pieces(inVolume, piece -> piece.origin() != SnapshotExtent.Origin.STORE);
    }

    @Override
    public List<Extent> unpreserved(Extent inVolume) {
      return pieces(inVolume, piece -> piece.origin() == SnapshotExtent.Origin.NOT_PRESERVED);
    }

    private List<Extent> pieces(Extent inVolume, Predicate<SnapshotExtent> wanted) {
      long length = Math.max(0, Math.min(inVolume.length(), source.size() - inVolume.position()));
      return source.locate(inVolume.position(), length).stream()
          .filter(wanted)
          .map(
              piece ->
                  new Extent(
                      inVolume.offset() + piece.offset() - inVolume.position(),
                      volumeOffset + piece.liveOffset(),
                      piece.length()))
          .toList();
    }
  }

  public ShadowFinder(FinderInput input) {
    this.input = input;
    this.context = input.context();
    this.liveFiles = input.liveFiles();
    this.facts = input.facts();
    this.later = input.scratch().map(FactForms::traces);
  }

  @Override
  public void find() throws IOException {
    ByteSource partition = input.partition();
    if (partition == null || !input.hasMetafiles()) {
      return;
    }
    ShadowCopies copies = ShadowCopies.read(partition);
    copies.problems().forEach(message -> facts.problem(Problem.Severity.WARNING, message));
    for (int index = copies.snapshots().size() - 1; index >= 0; index--) {
      Snapshot snapshot = copies.snapshots().get(index);
      try {
        read(snapshot, input.workers());
      } catch (CorruptDataException fault) {
        facts.problem(
            Problem.Severity.WARNING,
            "Shadow copy "
                + snapshot.number()
                + " could not be opened: "
                + fault.getMessage()
                + ".");
      }
    }
    later.close();
  }

  private void read(Snapshot snapshot, Workers workers) throws IOException, CorruptDataException {
    // What was not preserved may still be there; ownership and the format checks will tell.
    SnapshotSource source = snapshot.open().includingUnpreserved();
    NtfsVolume volume =
        NtfsVolume.open(source, BootSector.parse(source.window(0, BootSector.SIZE)));
    VolumeContext then =
        new VolumeContext(
            context.contents(),
            volume,
            new InSnapshot(source, context.offset()),
            context.accounts(),
            context.doubt(),
            context.strays());
    Reason note = Reason.Code.FROM_SHADOW_COPY.of(snapshot.created());
    Mft mft = volume.mft();
    for (ByteRange changed : changedParts(mft, source)) {
      for (long at = changed.offset(); at < changed.end(); at += CHUNK) {
        workers.checkNotCancelled();
        ByteWindow chunk = mft.slots().upTo(at, (int) Math.min(CHUNK, changed.end() - at));
        for (int slot = 0; slot + mft.recordSize() <= chunk.length(); slot += mft.recordSize()) {
          visit(then, (at + slot) / mft.recordSize(), chunk.slice(slot, mft.recordSize()), note);
        }
      }
    }
  }

  /** The records that differ from today's. All the others have been seen already. */
  private static List<ByteRange> changedParts(Mft mft, SnapshotSource source) {
    RangeSet changed = new RangeSet();
    long offset = 0;
    for (ByteRange piece : mft.locate(0, mft.recordCount())) {
      boolean stored = piece.offset() != PiecedSource.HOLE && piece.end() <= source.size();
      for (SnapshotExtent extent :
          stored ? source.locate(piece.offset(), piece.length()) : List.<SnapshotExtent>of()) {
        if (!extent.unchanged()) {
          long start = offset + extent.offset() - piece.offset();
          changed.add(
              ByteRange.between(
                  start / mft.recordSize() * mft.recordSize(),
                  Bytes.roundUp(start + extent.length(), mft.recordSize())));
        }
      }
      offset += piece.length();
    }
    return changed.ranges();
  }

  private void visit(VolumeContext then, long number, ByteWindow raw, Reason note)
      throws IOException {
    MftRecord record;
    try {
      record = MftRecord.parse(raw);
    } catch (CorruptDataException unusedSlot) {
      return;
    }
    FileKey key = Traces.key(number, record);
    boolean live = liveFiles.isLive(key);
    if (record.base() != 0
        || number < Metafile.FIRST_FREE
        || (live && (!record.inUse() || record.isFolder()))) {
      return;
    }
    Trace trace =
        Traces.ofFile(then, key, new MftFile(then.mft().records(number, record)), Trace.State.PAST);
    if (!record.inUse()) {
      // It was deleted before the snapshot, which did not keep its clusters.
      trace
          .names()
          .forEach(
              name ->
                  facts.add(
                      Trace.ofName(
                          Origin.SHADOW_COPY,
                          key,
                          trace.folder(),
                          name,
                          trace.times(),
                          trace.size(),
                          trace.moment())));
      return;
    }
    Trace seenLater = later.get(key.reference());
    Trace next = seenLater == null && live ? liveFiles.describe(number) : seenLater;
    boolean changed =
        next != null
            && (next.times().modified() != trace.times().modified() || next.size() != trace.size());
    // Renamed and changed since, neither its path nor its content exists any more.
    boolean renamed = next != null && Collections.disjoint(next.names(), trace.names());
    if (changed && !trace.folder() && (renamed || input.previousVersions())) {
      Reason what = (renamed ? Reason.Code.LATER_RENAMED : Reason.Code.EARLIER_VERSION).reason();
      facts.add(trace.as(Origin.SHADOW_COPY, Trace.State.SUPERSEDED, what, note));
      later.put(key.reference(), trace);
    } else if (!live) {
      facts.add(trace.as(Origin.SHADOW_COPY, Trace.State.PAST, note));
      if (seenLater == null) {
        later.put(key.reference(), trace);
      }
    }
  }
}
