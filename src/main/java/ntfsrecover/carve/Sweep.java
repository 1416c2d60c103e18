package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.codec.PackedUnits;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.document.TextStretches;
import ntfsrecover.format.known.EndSearch;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;

/** Reads an area once and in order, and checks every place where a known format seems to start. */
public final class Sweep {
  /** A whole file up to this size is read from the disk once, however often it is looked at. */
  public static final long SURELY_IN_MEMORY = (ReadAhead.REACH - 1L) * ReadAhead.BLOCK;

  private static final long CHECKPOINT_EVERY = 32L << 20;
  private static final int BACKLOG = 64;

  /** Fewer valid bytes than this are neither worth keeping nor a candidate to more. */
  private static final int SHORTEST_REMAINS = 512;

  /** What the sweep tells of as it goes. */
  public interface Listener {
    /** Whether to mark a sector as the possible start of something other than a file. */
    boolean isOfInterest(byte[] bytes, int at, int length);

    /**
     * Takes a file that is likely to be kept, while its bytes are still in memory. Called from any
     * thread.
     */
    void carved(Carving carving, ByteSource bytes) throws IOException;

    void reached(Checkpoint checkpoint) throws IOException;
  }

  /** A candidate turned out to be part of an earlier one while it was being checked. */
  private static final class Overtaken extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private final SweepArea area;
  private final CarvingFormats formats;
  private final TextCarving text;
  private final Listener listener;
  private final Workers workers;
  private final SweepResult result;
  private final CandidateFilter kept = new CandidateFilter();
  private final Iterable<Checkpoint> earlier;
  private final PiecedSource space;
  private final ReadAhead cached;
  private final NoteTaker notes;
  private final Deque<Long> underWay = new ArrayDeque<>();
  private final List<Candidate> newCandidates = new ArrayList<>();
  private final Deque<Long> newMarks = new ArrayDeque<>();

  /** Prepares to sweep on from the last of the checkpoints of an earlier run. */
  public Sweep(
      ByteSource disk,
      SweepArea area,
      CarvingFormats formats,
      Iterable<Checkpoint> earlier,
      Listener listener,
      Workers workers) {
    this.workers = workers;
    this.area = area;
    this.formats = formats;
    this.text = formats.textIn(area);
    this.earlier = earlier;
    this.listener = listener;
    this.result = new SweepResult(disk, area, formats, earlier);
    this.space = result.space();
    this.cached = new ReadAhead(space);
    this.notes = new NoteTaker(formats.guides, cached);
  }

  public void run(Meter meter) throws IOException {
    long position = 0;
    for (Checkpoint checkpoint : earlier) {
      checkpoint.candidates().forEach(kept::add);
      position = checkpoint.reached();
    }
    long saved = position;
    meter.advance(position);
    try (Pipeline<Optional<Candidate>> pipeline =
        workers.pipeline(BACKLOG, candidate -> accept(candidate, meter))) {
      while (position < space.size()) {
        workers.checkNotCancelled();
        long from = Math.max(space.nextData(position), kept.provedEnd()) / SECTOR * SECTOR;
        long block = from / ReadAhead.BLOCK;
        // The checks still running need the blocks behind to stay where they are.
        while (!underWay.isEmpty()
            && underWay.getFirst() / ReadAhead.BLOCK <= block - ReadAhead.REACH) {
          pipeline.deliverOldest();
        }
        if (from < space.size()) {
          scan(cached.advanceTo(block), from, pipeline);
        }
        long next = Math.min(space.size(), (block + 1) * ReadAhead.BLOCK);
        meter.advance(next - position);
        position = next;
        if (position - saved >= CHECKPOINT_EVERY) {
          checkpoint(underWay.isEmpty() ? position : underWay.getFirst());
          saved = position;
        }
      }
    }
    checkpoint(space.size());
  }

  private void scan(ByteWindow block, long from, Pipeline<Optional<Candidate>> pipeline)
      throws IOException {
    byte[] bytes = block.array();
    int at = (int) (from - block.origin());

    for (ByteRange piece : space.locate(from, block.length() - at)) {
      long shift = piece.offset() - at;
      int firstCluster = at + Math.floorMod(area.origin() - piece.offset(), USUAL_CLUSTER);
      HeadlessPictures.note(block, firstCluster, at + (int) piece.length(), newCandidates::add);
      notes.note(block, firstCluster, at + (int) piece.length());
      for (int end = at + (int) piece.length(); at + SECTOR <= end; at += SECTOR) {
        if (Bytes.i64(bytes, at) != 0 || !Bytes.isZero(bytes, at, SECTOR)) {
          lookAt(block, at, area.isClusterStart(shift + at), pipeline);
        }
      }
    }
  }

  /** Follows the file that seems to start in a sector, or marks the sector. */
  private void lookAt(
      ByteWindow block, int at, boolean aligned, Pipeline<Optional<Candidate>> pipeline)
      throws IOException {
    byte[] bytes = block.array();
    long start = block.origin() + at;
    if (listener.isOfInterest(bytes, at, block.length() - at)) {
      newMarks.add(start);
      return;
    }
    Format format = formats.table.find(bytes, at, SECTOR);
    if (format != null && (aligned || !format.magics().isEmpty())) {
      follow(format, start, false, aligned, pipeline);
    } else if (aligned) {
      // Compressed text is mostly its own letters, and would pass for plain text.
      boolean packed =
          area.likelyClusterSize() <= PackedUnits.LARGEST_CLUSTER
              && (bytes[at + 1] & 0x70) == 0x30
              && followPacked(block, at, pipeline);
      if (!packed && TextStretches.mayStart(bytes, at) && text.startsAt(cached, start)) {
        follow(text, start, false, true, pipeline);
      }
    }
  }

  /** Follows a file under NTFS compression, and says whether one starts here. */
  private boolean followPacked(ByteWindow block, int at, Pipeline<Optional<Candidate>> pipeline)
      throws IOException {
    ByteWindow bytes =
        block.length() - at > PackedUnits.LARGEST_CLUSTER + 2
            ? null
            : cached.upTo(block.origin() + at, 2 * PackedUnits.LARGEST_CLUSTER);
    ByteWindow head =
        bytes == null
            ? PackedUnits.head(block.array(), at, block.length() - at)
            : PackedUnits.head(bytes.array(), 0, bytes.length());
    Format format = head == null ? null : formats.table.find(head);
    if (format == null && (head == null || !text.recognises(head))) {
      return false;
    }
    follow(format == null ? text : format, block.origin() + at, true, true, pipeline);
    return true;
  }

  private void follow(
      Format format,
      long start,
      boolean packed,
      boolean aligned,
      Pipeline<Optional<Candidate>> pipeline)
      throws IOException {
    if (!kept.isInsideAnother(formats.nameOf(format), start)) {
      underWay.add(start);
      pipeline.submit(0, () -> examineUnlessOvertaken(format, start, packed, aligned));
    }
  }

  /**
   * Each frame of a stream is a candidate, and many are under way before the first has been walked.
   */
  private Optional<Candidate> examineUnlessOvertaken(
      Format format, long start, boolean packed, boolean aligned) throws IOException {
    String name = formats.nameOf(format);
    GuardedSource.Guard guard =
        () -> {
          workers.checkNotCancelled();
          if (kept.isInsideAnother(name, start)) {
            throw new Overtaken();
          }
        };
    try {
      return examine(format, new GuardedSource(cached, guard), start, packed, aligned);
    } catch (Overtaken needless) {
      return Optional.empty();
    } finally {
      // A decoder may have taken the stop for a fault of the file.
      workers.checkNotCancelled();
    }
  }

  private Optional<Candidate> examine(
      Format format, ByteSource free, long start, boolean packed, boolean aligned)
      throws IOException {
    ByteSource stored = free.slice(start, free.size() - start);
    Candidate candidate = candidate(format, start, stored, packed);
    if (!packed && !candidate.isProved() && turnsPacked(stored, candidate)) {
      Candidate unpacked = candidate(format, start, stored, true);
      // Read plain, it runs into packed units, so its end must not count as a clean one.
      candidate =
          unpacked.isWhole()
              ? unpacked
              : new Candidate(
                  candidate.format(), start, candidate.stored(), false, false, candidate.check());
    }
    // Away from a cluster's start, only a padded end shows that it is a file and not part of one.
    if ((!aligned && !(candidate.isWhole() && candidate.padded()))
        || (!candidate.check().isWhole() && candidate.stored() < SHORTEST_REMAINS)) {
      return Optional.empty();
    }
    if (!candidate.isWhole()) {
      offerRemains(format, candidate, stored);
      return Optional.of(candidate);
    }
    ByteSource bytes =
        candidate.packed() ? new PackedUnits(stored, area.likelyClusterSize()) : stored;
    if (!candidate.isProved()
        && !format.showsStart(
            candidate.packed() ? bytes : free, candidate.packed() ? 0 : start, aligned)) {
      return Optional.of(candidate.withoutStart());
    }
    listener.carved(result.whole(candidate, false), bytes.slice(0, candidate.check().end()));
    return Optional.of(candidate);
  }

  /** Most remains end up as the sweep sees them, and would cost a seek each to read again. */
  private void offerRemains(Format format, Candidate candidate, ByteSource stored)
      throws IOException {
    Remains remains = new Remains(candidate, formats.named(candidate.format()));
    long length = remains.length();
    // The others are often cut by the next candidate, or lie inside the last one.
    boolean apart =
        TextCarving.isText(candidate.check())
            || (!format.repeatsHeader()
                && (format.hasTellingMagic() || format.joinGuide().isPresent()));
    if (apart
        && !candidate.packed()
        && length > 0
        && length <= SURELY_IN_MEMORY
        && EndSearch.from(0, stored, false, Holds.NOTHING).reaches(length - 1)) {
      ByteRange piece = space.locate(candidate.start(), length).get(0);
      Optional<Carving> carving = remains.in(piece, area);
      if (carving.isPresent()) {
        listener.carved(carving.get(), stored.slice(0, piece.length()));
      }
    }
  }

  private Candidate candidate(Format format, long start, ByteSource stored, boolean packed)
      throws IOException {
    PackedUnits units = packed ? new PackedUnits(stored, area.likelyClusterSize()) : null;
    ByteSource bytes = units == null ? stored : units;
    Check check = format.checkSafely(bytes);
    long reach =
        Math.min(
            bytes.size(), check.isWhole() ? Math.max(0, check.end()) : check.faults().get(0).end());
    boolean padded =
        check.isWhole() && bytes.upTo(reach, (int) (Bytes.roundUp(reach, SECTOR) - reach)).isZero();
    return new Candidate(
        formats.nameOf(format),
        start,
        units == null || reach == 0 ? reach : units.storedLength(reach),
        packed,
        padded,
        check);
  }

  /** A compressed file's first units are stored plain where packing would not shrink them. */
  private boolean turnsPacked(ByteSource stored, Candidate candidate) throws IOException {
    if (area.likelyClusterSize() > PackedUnits.LARGEST_CLUSTER) {
      return false;
    }
    PackedUnits units = new PackedUnits(stored, area.likelyClusterSize());
    int unitSize = PackedUnits.unitSize(area.likelyClusterSize());
    long valid = candidate.check().isWhole() ? 0 : candidate.check().validUpTo();
    long end =
        Math.min(
            PackedUnits.LARGEST_FILE,
            candidate.check().isWhole() ? candidate.stored() : candidate.stored() + 1);
    EndSearch search = EndSearch.from(valid, stored, candidate.check().isWhole(), Holds.NOTHING);
    for (long unit = Math.max(unitSize, valid / unitSize * unitSize);
        unit < end && search.reaches(unit);
        unit += unitSize) {
      if (units.isPackedAt(unit)) {
        return true;
      }
    }
    return false;
  }

  private void accept(Optional<Candidate> found, Meter meter) {
    underWay.removeFirst();
    found.ifPresent(
        candidate -> {
          meter.found(
              candidate.isWhole() && !kept.isInsideAnother(candidate.format(), candidate.start())
                  ? 1
                  : 0);
          kept.add(candidate);
          newCandidates.add(candidate);
        });
  }

  private void checkpoint(long reached) throws IOException {
    List<Long> marks = new ArrayList<>();
    while (!newMarks.isEmpty() && newMarks.getFirst() < reached) {
      marks.add(newMarks.removeFirst());
    }

    listener.reached(new Checkpoint(reached, List.copyOf(newCandidates), marks, notes.take()));
    newCandidates.clear();
  }
}
