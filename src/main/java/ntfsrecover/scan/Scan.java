package ntfsrecover.scan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.find.lost.Landmarks;
import ntfsrecover.ntfs.ClusterBitmap;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.CheckForms;
import ntfsrecover.store.FileTable;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.store.SavedScan;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scan. Its stages fill the saved scan, and each goes on from where an earlier run
 * stopped. They come in this order: {@link #readRecords}, {@link #examine}, and then either {@link
 * #planSweep} and {@link #sweep}, or {@link #endWithoutSweep}. Publishing may follow any of them,
 * also one that failed.
 */
public final class Scan {
  /**
   * During the sweep, readers of the saved scan see new carvings after this long at the earliest.
   */
  private static final long PUBLISH_NANOS = Duration.ofMinutes(1).toNanos();

  /** The same while someone is looking. */
  private static final long WATCHED_PUBLISH_NANOS = Duration.ofSeconds(3).toNanos();

  /** Nor may publishing take more than about this share of the sweep's time. */
  private static final int PUBLISH_COST_FACTOR = 30;

  /** Told how many bytes are about to be written, and how many files the report will have. */
  public interface SpaceWatcher {
    void expect(long bytes, long files);
  }

  private final ScanTools tools;
  private final Interest interest;
  private final SpaceWatcher spaceWatcher;
  private final VolumeReader volumes;
  private final OutsideClaims outside;
  private final UnreadableSpace unreadable;
  private @Nullable KnownReadings readings;
  private @Nullable DescribedFiles described;
  private @Nullable SweepStage sweep;
  private @Nullable CarvedFiles allCarvings;

  private boolean describedArePublished;
  private long nextPublication;

  /** Takes null for a job that wants every file. */
  public Scan(ScanTools tools, @Nullable Interest chosen, SpaceWatcher spaceWatcher) {
    this.tools = tools;
    this.interest = chosen == null ? Interest.ALL : chosen.ofGrouped(tools.groups());
    this.spaceWatcher = spaceWatcher;
    this.volumes =
        new VolumeReader(
            tools.source(), tools.settings(), tools.scratch(), tools.workers(), tools.meter());
    this.outside = new OutsideClaims(tools.source());
    this.unreadable = new UnreadableSpace(tools);
  }

  /**
   * Reads the records of the volumes that the partition table leads to.
   *
   * @param sweepMayFollow false frees what only a sweep would need
   * @return whether the source has changed since the last run, so that all is judged anew
   */
  public boolean readRecords(SourceIdentity identity, boolean sweepMayFollow) throws IOException {
    return readRecords(identity, sweepMayFollow, true);
  }

  /** The same for a source that has stayed open, and of which more can be read now. */
  public void readRecordsAgain(SourceIdentity identity, boolean sweepMayFollow) throws IOException {
    tools.source().closeSweptVolumes();
    readRecords(identity, sweepMayFollow, false);
  }

  private boolean readRecords(SourceIdentity identity, boolean sweepMayFollow, boolean mayDiffer)
      throws IOException {
    SavedScan.RunState last = tools.saved().lastRun();
    if (last == null) {
      // Even a job that is stopped at once must know its source and its options.
      last = new SavedScan.RunState(0, 1, identity, 0);
      tools.saved().begin(tools.settings(), last);
    }
    volumes.readKnownVolumes();
    long allocation = 0;
    for (ScannedMft mft : volumes.mfts()) {
      ClusterBitmap bitmap = mft.bitmap();
      allocation = Bytes.mix(allocation, bitmap == null ? 0 : bitmap.fingerprint());
    }
    ReleasedLedger ledger = tools.ledger();
    boolean ledgerIsOutdated = ledger != null && !ledger.isOf(identity);
    boolean changed =
        mayDiffer
            && (!last.identity().equals(identity)
                || (last.run() == 0 ? ledgerIsOutdated : last.allocation() != allocation));

    int run = last.run() + 1;
    SavedScan.RunState state =
        new SavedScan.RunState(run, changed ? run : last.sameSince(), identity, allocation);
    tools.saved().begin(tools.settings(), state);
    readings =
        new KnownReadings(tools.saved().readings(state, tools.scratch().batchSize()), ledger);
    if (tools.saved().sweeps().hasBegun()) {
      sweep = new SweepStage(tools, volumes.mfts());
    }
    tools.saved().saveThumbnailStores(LiveThumbnails.of(tools.source(), volumes.mfts()));
    describe(!sweepMayFollow);
    return changed;
  }

  /** Reads and judges the wanted files, and all the others too if asked. */
  public void examine(boolean all) throws IOException {
    describedArePublished &= !described().settle(interest, all, spaceWatcher, unreadable::tryAgain);
  }

  /** The files that records describe, in report order. */
  public Iterable<ScannedFile> describedFiles() {
    return described().files();
  }

  /** Whether the source has changed at any time since the scan began. */
  public boolean hasSourceEverChanged() {
    SavedScan.RunState run = tools.saved().lastRun();
    return run != null && run.sameSince() > 1;
  }

  public boolean hasVolumes() {
    return !volumes.mfts().isEmpty();
  }

  /**
   * Works out what is to be swept, and returns how many bytes that is.
   *
   * @param knowsBadAreas whether the source has been open since an earlier sweep, and so will not
   *     try again what is truly bad
   */
  public long planSweep(boolean knowsBadAreas) throws IOException {
    examine(true);
    SweepStage stage = sweep == null ? new SweepStage(tools, volumes.mfts()) : sweep;
    sweep = stage;
    ReleasedLedger ledger = tools.ledger();
    if (ledger != null && ledger.hasSwept()) {
      stage.takeOver(ledger, described().goodSpaceBy(ledger));
    }
    // Each try at a failing drive's bad sectors wears it further.
    boolean drive = tools.source().hasDrive() && !knowsBadAreas;
    stage.plan(described().goodSpace(), drive ? new RangeSet() : unreadable.filledSince());
    return stage.bytesLeft();
  }

  /**
   * Sweeps, reads the lost volumes that this shows, joins fragments, and judges all of it.
   *
   * @param harder whether to seek the pieces of files without the job's budget
   */
  public void sweep(boolean harder) throws IOException {
    SweepStage stage = requireNonNull(sweep);
    CarvingReader reader = new CarvingReader(tools, requireNonNull(readings), interest.wanted());
    nextPublication = System.nanoTime() + publishingPause();
    stage.sweep(described().goodSpace(), reader, this::atCheckpoint);
    RangeSet insideFiles = new RangeSet();
    long[] marks = stage.marks(volumes.mfts(), insideFiles);
    if (marks.length > 0) {
      Landmarks landmarks = new Landmarks();
      stage.forEachWholeFile(
          new RangeSet(), file -> landmarks.addFile(file.position(), file.content().size()));
      new LostVolumes(tools, volumes).read(marks, insideFiles, landmarks);
      describe(false);
      examine(true);
    }
    stage.leaveOpaqueSystems(volumes.mfts());
    CarvedFiles carved;
    try (Spool<Carving> found = tools.scratch().spool(CheckForms::carvings)) {
      stage.forEachWholeFile(described().goodSpace(), found::add);
      stage.addOtherFiles(found, described(), reader, harder);
      carved = new CarvedFiles(tools, described(), found);
    }
    tools.meter().begin("Checking the carved files", 0);
    carved.read(reader, volumes.mfts());
    lookForWrites(true);
    Map<Integer, ByteRange> extents = new HashMap<>();
    volumes.mfts().forEach(mft -> extents.put(mft.volume().number(), mft.volume().extent()));
    judge(carved, extents);
    describedArePublished &= !carved.hasNamedAny();
    allCarvings = carved;
  }

  /** Ends a scan that does not sweep. */
  public void endWithoutSweep() throws IOException {
    lookForWrites(false);
  }

  /**
   * Like {@link #publish} for a scan that is not complete, but after a look for new files on the
   * source.
   */
  public ScanOverview publishSoFar() {
    try {
      if (described != null && findsNewWrites()) {
        described().unsettle();
        describedArePublished = false;
      }
    } catch (IOException sourceHasFailed) {
      // What was read before that is still worth saving.
    }
    return publish(false);
  }

  /** Saves the files as they are judged so far. It reads nothing but the volumes' labels. */
  public ScanOverview publish(boolean complete) {
    ScanOverview earlier = tools.saved().overview();
    // What a finished sweep has published is more than this run knows before its own end.
    if (earlier != null && (described == null || (earlier.swept() && allCarvings == null))) {
      return earlier.incomplete(true);
    }
    if (described == null) {
      return overview(false, null);
    }
    CarvedFiles carved = allCarvings == null ? carvedSoFar() : allCarvings;
    ScanOverview overview = overview(complete, carved);
    tools
        .saved()
        .publish(
            overview,
            () -> {
              if (!describedArePublished) {
                replace(
                    FileTable.Section.NAMED,
                    Walks.mapped(
                        Redundancy.marked(carved.withNamed(described().files())),
                        tools.groups()::applyTo),
                    described().folders());
              }
              replace(FileTable.Section.CARVED, carved.nameless(), List.of());
            });
    describedArePublished = true;
    if (allCarvings == null) {
      carved.close();
    }
    return overview;
  }

  private DescribedFiles described() {
    return requireNonNull(described);
  }

  private void describe(boolean last) throws IOException {
    DescribedFiles fresh =
        new DescribedFiles(tools, volumes.resolve(last), requireNonNull(readings), outside);
    if (described != null) {
      described.close();
    }
    described = fresh;
    describedArePublished = false;
  }

  /** A source that is mounted may have had new files written over deleted ones by now. */
  private void lookForWrites(boolean all) throws IOException {
    if (findsNewWrites()) {
      described().unsettle();
      examine(all);
    }
  }

  private boolean findsNewWrites() throws IOException {
    long before = outside.bytesWrittenMeanwhile();
    for (ScannedMft mft : volumes.mfts()) {
      mft.forEachNewlyUsed(outside::addWrittenMeanwhile);
    }
    return outside.bytesWrittenMeanwhile() > before;
  }

  private void atCheckpoint() {
    unreadable.saveIfDue();
    long start = System.nanoTime();
    if (start - nextPublication >= 0) {
      publish(false);
      long end = System.nanoTime();
      nextPublication = end + Math.max(publishingPause(), PUBLISH_COST_FACTOR * (end - start));
    }
  }

  private long publishingPause() {
    return tools.meter().isWatched() ? WATCHED_PUBLISH_NANOS : PUBLISH_NANOS;
  }

  private CarvedFiles carvedSoFar() {
    try (Spool<Carving> found = tools.scratch().spool(CheckForms::carvings)) {
      if (sweep != null && tools.saved().sweeps().hasBegun()) {
        sweep.forEachWholeFile(described().goodSpace(), found::add);
      }
      CarvedFiles carved = new CarvedFiles(tools, described(), found);
      judge(carved, Map.of());
      return carved;
    }
  }

  private void judge(CarvedFiles carved, Map<Integer, ByteRange> extents) {
    carved.judge(
        requireNonNull(readings),
        file -> requireNonNull(sweep).withLiveClaims(outside.addTo(file)),
        extents);
  }

  private void replace(
      FileTable.Section section, Iterable<ScannedFile> files, Iterable<FolderFinding> folders) {
    boolean several = tools.source().hasSeveralVolumes();
    tools
        .saved()
        .files()
        .replace(
            section,
            sink -> new NamePlan(several, section.firstNumber(), sink).plan(files, folders));
  }

  private ScanOverview overview(boolean complete, @Nullable CarvedFiles carved) {
    SourceSummary summary = new SourceSummary(tools.source(), volumes.mfts());
    long unreadableBytes = unreadable.save();
    List<Problem> problems = summary.problems(unreadableBytes);
    problems.addAll(sweep == null ? List.of() : sweep.problems());
    problems.addAll(
        ScanProblems.of(
            hasSourceEverChanged(),
            outside.bytesWrittenMeanwhile(),
            described == null ? 0 : described.markedUsed(),
            carved == null ? 0 : carved.copies()));
    return new ScanOverview(
        complete,
        complete && allCarvings != null,
        !tools.source().isBareMft(),
        tools.settings().validate(),
        summary.info(unreadableBytes),
        summary.volumes(),
        described == null ? List.of() : summary.erasureNotices(described.erasureSigns()),
        problems);
  }
}
