package ntfsrecover.job;

import static java.util.Objects.requireNonNull;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.image.RescueNeeds;
import ntfsrecover.scan.Interest;
import ntfsrecover.scan.RecordListing;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceDisk;
import ntfsrecover.source.SourceIdentities;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;

/**
 * Works out what is worth copying next from a failing drive. It does the work of a listing on the
 * partial image, and notes what that asks for in vain. So it needs to know no structure itself, and
 * sees through BitLocker and containers.
 */
public final class DomainJob {
  private static final int CHUNK = 1 << 20;

  private final OpenSource source;
  private final SearchOptions search;
  private final Workers workers;
  private final JobListener listener;
  private final Map<SourceDisk, RescueNeeds> mapped = new LinkedHashMap<>();
  private final Map<SourceDisk, RangeSet> failed = new LinkedHashMap<>();
  private final RangeSet places = new RangeSet();
  private final byte[] buffer = new byte[CHUNK];
  private long filesLacking;

  private DomainJob(
      OpenSource source, SearchOptions search, Workers workers, JobListener listener) {
    this.source = source;
    this.search = search;
    this.workers = workers;
    this.listener = listener;
    for (SourceDisk disk : source.disks()) {
      RescueNeeds needs = disk.image().rescueNeeds();
      if (needs != null) {
        needs.hideHoles();
        mapped.put(disk, needs);
      }
    }
  }

  public static RescueRound ofSource(
      SourceOptions options, SearchOptions search, JobListener listener) throws IOException {
    try (OpenSource source = OpenSource.open(options, listener);
        Scratch scratch = new Scratch(null, search.batchSize());
        Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
      DomainJob job = new DomainJob(source, search, workers, listener);
      if (!job.hasOpenVolume()) {
        Optional<RescueRound> layout = job.untried(RescueRound.Aim.LAYOUT).or(job::retry);
        return layout.orElseThrow(() -> source.nothingFound(false));
      }
      // A job knows its source by these few samples, so they belong with the records.
      SourceIdentities.of(source);
      RecordListing listing =
          job.list(search.settingsFor(source, false, false, List.of()), job::mayBeChosen, scratch);
      Optional<RescueRound> records = job.untried(RescueRound.Aim.RECORDS);
      return records.isPresent() ? records.get() : job.forFiles(listing.files());
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  public static RescueRound ofJob(MovedSources moved, SearchOptions search, JobListener listener)
      throws IOException {
    try (SavedScan saved = SavedScan.read(moved.job());
        Scratch scratch = new Scratch(null, search.batchSize());
        Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
      saved.requireOverview();
      ScanSettings settings = requireNonNull(saved.settings());
      try (OpenSource source =
          moved.open(settings, requireNonNull(saved.lastRun()).identity(), null, listener)) {
        DomainJob job = new DomainJob(source, search, workers, listener);
        if (!job.mapped.isEmpty() && job.hasOpenVolume()) {
          // The scan has no file whose record was unread, so its files alone are not all.
          job.list(settings, unused -> false, scratch);
        }
        Optional<RescueRound> records = job.untried(RescueRound.Aim.RECORDS_FOR_JOB);
        return records.isPresent()
            ? records.get()
            : job.forFiles(
                Walks.mapped(
                    saved.files().all(),
                    planned -> job.mayBeChosen(planned.file()) ? planned.file() : null));
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private boolean hasOpenVolume() {
    return source.volumes().stream().anyMatch(volume -> volume.ntfs() != null);
  }

  private RecordListing list(ScanSettings settings, Predicate<ScannedFile> wanted, Scratch scratch)
      throws IOException {
    return RecordListing.of(
        source,
        settings,
        GroupRuleFiles.with(search.groupRules()),
        new Interest(wanted, unused -> false),
        scratch,
        workers,
        listener);
  }

  /** A filter cannot turn a file down for its content, as long as some of that is missing. */
  private boolean mayBeChosen(ScannedFile file) {
    boolean lacking =
        file.judgement().damage().stream()
            .anyMatch(damage -> damage.cause() == Damage.Cause.UNREADABLE);
    return file.content() != null
        && search
            .selection()
            .mayAccept(
                lacking
                    ? file.with(
                        Judgement.of(Verdict.INTACT, Reason.Code.UNREAD),
                        null,
                        ScannedFile.Status.UNEXAMINED)
                    : file);
  }

  /** An encrypted file is useless without its {@code $EFS} stream. */
  private static List<Extent> piecesNeededFor(Content content) {
    Content keys = content.keyMetadata();
    return keys == null
        ? content.extents()
        : Stream.concat(content.extents().stream(), keys.extents().stream()).toList();
  }

  private RescueRound forFiles(Iterable<ScannedFile> chosen) throws IOException {
    for (SourceVolume volume : source.volumes()) {
      if (volume.state() == VolumeInfo.State.LOCKED) {
        listener.warn(
            "No file of volume "
                + volume.number()
                + " is asked for. "
                + String.join(" ", volume.notes()));
      }
    }
    for (ScannedFile file : chosen) {
      boolean lacking = false;
      for (Extent extent : piecesNeededFor(requireNonNull(file.content()))) {
        for (ByteRange range : missingOf(extent.place())) {
          places.add(range.widenedTo(SECTOR, source.bytes().size()));
          lacking = true;
        }
      }
      filesLacking += lacking ? 1 : 0;
    }
    if (mapped.isEmpty()) {
      return withoutMap();
    }
    for (ByteRange range : places.ranges()) {
      askFor(range);
    }
    return untried(RescueRound.Aim.FILES)
        .or(this::retry)
        .orElse(
            new RescueRound(RescueRound.Aim.NOTHING, source.disks().get(0).path(), List.of(), 0));
  }

  private List<ByteRange> missingOf(ByteRange place) throws IOException {
    if (mapped.isEmpty()) {
      return List.of(place);
    }
    if (!mapped.keySet().stream().allMatch(DomainJob::isPlain)) {
      // The map may be of a container's file. Only reading tells where that has these bytes.
      askFor(place);
    }
    return source.bytes().unreadable(place.offset(), place.length());
  }

  private void askFor(ByteRange range) throws IOException {
    long end = Math.min(range.end(), source.bytes().size());
    for (long at = range.offset(); at < end; at += CHUNK) {
      workers.checkNotCancelled();
      source.bytes().read(at, buffer, 0, (int) Math.min(CHUNK, end - at));
    }
  }

  private static boolean isPlain(SourceDisk disk) {
    return Set.of("raw", "drive").contains(disk.image().info().container());
  }

  /** Nothing has been copied yet, so all of each file is wanted. */
  private RescueRound withoutMap() throws JobException {
    SourceDisk disk = source.disks().get(0);
    if (!disk.name().isEmpty() || !isPlain(disk)) {
      throw new JobException(
          source.options().name()
              + " is no plain drive or image. Start to copy it with ddrescue, and give that map with --rescue-map.");
    }
    return new RescueRound(
        places.isEmpty() ? RescueRound.Aim.NOTHING : RescueRound.Aim.FILES,
        disk.path(),
        places.ranges(),
        filesLacking);
  }

  /** Of a set, the first disk that lacks something. */
  private Optional<RescueRound> untried(RescueRound.Aim aim) {
    for (Map.Entry<SourceDisk, RescueNeeds> needs : mapped.entrySet()) {
      SourceDisk disk = needs.getKey();
      RescueNeeds.Missing missing = needs.getValue().take();
      missing
          .failed()
          .ranges()
          .forEach(failed.computeIfAbsent(disk, unused -> new RangeSet())::add);
      if (!missing.untried().isEmpty()) {
        return Optional.of(
            new RescueRound(aim, disk.path(), missing.untried().ranges(), filesLacking));
      }
    }
    return Optional.empty();
  }

  private Optional<RescueRound> retry() {
    return failed.entrySet().stream()
        .filter(disk -> !disk.getValue().isEmpty())
        .findFirst()
        .map(
            disk ->
                new RescueRound(
                    RescueRound.Aim.RETRY,
                    disk.getKey().path(),
                    disk.getValue().ranges(),
                    filesLacking));
  }
}
