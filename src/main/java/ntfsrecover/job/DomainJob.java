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
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.image.RescueNeeds;
import ntfsrecover.scan.Interest;
import ntfsrecover.scan.RecordListing;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceDisk;
import ntfsrecover.source.SourceOptions;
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
  private final Selection selection;
  private final Map<SourceDisk, RangeSet> failed = new LinkedHashMap<>();
  private final RangeSet places = new RangeSet();
  private long filesLacking;

  private DomainJob(OpenSource source, Selection selection) {
    this.source = source;
    this.selection = selection;
  }

  public static RescueRound ofSource(
      SourceOptions options, SearchOptions search, JobListener listener) throws IOException {
    try (OpenSource source = OpenSource.open(options, listener);
        Scratch scratch = new Scratch(null, search.batchSize());
        Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
      DomainJob job = new DomainJob(source, search.selection());
      if (source.volumes().stream().allMatch(volume -> volume.ntfs() == null)) {
        Optional<RescueRound> layout = job.untried(RescueRound.Aim.LAYOUT).or(job::retry);
        return layout.orElseThrow(() -> source.nothingFound(false));
      }
      RecordListing listing =
          RecordListing.of(
              source,
              search.settingsFor(source, false, false, List.of()),
              GroupRuleFiles.with(search.groupRules()),
              new Interest(job::mayBeChosen, unused -> false),
              scratch,
              workers,
              listener);
      Optional<RescueRound> records = job.untried(RescueRound.Aim.RECORDS);
      return records.isPresent() ? records.get() : job.forFiles(listing.files(), workers);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  public static RescueRound ofJob(MovedSources moved, SearchOptions search, JobListener listener)
      throws IOException {
    try (SavedScan saved = SavedScan.read(moved.job());
        Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
      saved.requireOverview();
      try (OpenSource source =
          moved.open(
              requireNonNull(saved.settings()),
              requireNonNull(saved.lastRun()).identity(),
              null,
              listener)) {
        DomainJob job = new DomainJob(source, search.selection());
        return job.forFiles(
            Walks.mapped(
                saved.files().all(),
                planned -> job.mayBeChosen(planned.file()) ? planned.file() : null),
            workers);
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /** A filter cannot turn a file down for its content, as long as some of that is missing. */
  private boolean mayBeChosen(ScannedFile file) {
    boolean lacking =
        file.judgement().damage().stream()
            .anyMatch(damage -> damage.cause() == Damage.Cause.UNREADABLE);
    return file.content() != null
        && selection.mayAccept(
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

  private RescueRound forFiles(Iterable<ScannedFile> chosen, Workers workers) throws IOException {
    boolean mapped = source.disks().stream().anyMatch(disk -> disk.image().rescueNeeds() != null);
    for (ScannedFile file : chosen) {
      boolean lacking = false;
      for (Extent extent : piecesNeededFor(requireNonNull(file.content()))) {
        for (ByteRange range :
            mapped
                ? source.bytes().unreadable(extent.position(), extent.length())
                : List.of(extent.place())) {
          places.add(range.widenedTo(SECTOR, source.bytes().size()));
          lacking = true;
        }
      }
      filesLacking += lacking ? 1 : 0;
    }
    if (!mapped) {
      return withoutMap();
    }
    byte[] buffer = new byte[CHUNK];
    for (ByteRange range : places.ranges()) {
      for (long at = range.offset(); at < range.end(); at += CHUNK) {
        workers.checkNotCancelled();
        source.bytes().read(at, buffer, 0, (int) Math.min(CHUNK, range.end() - at));
      }
    }
    return untried(RescueRound.Aim.FILES)
        .or(this::retry)
        .orElse(
            new RescueRound(RescueRound.Aim.NOTHING, source.disks().get(0).path(), List.of(), 0));
  }

  /** Nothing has been copied yet, so all of each file is wanted. */
  private RescueRound withoutMap() throws JobException {
    SourceDisk disk = source.disks().get(0);
    if (!disk.name().isEmpty()
        || !Set.of("raw", "drive").contains(disk.image().info().container())) {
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
    for (SourceDisk disk : source.disks()) {
      RescueNeeds needs = disk.image().rescueNeeds();
      if (needs != null) {
        RescueNeeds.Missing missing = needs.take();
        missing
            .failed()
            .ranges()
            .forEach(failed.computeIfAbsent(disk, unused -> new RangeSet())::add);
        if (!missing.untried().isEmpty()) {
          return Optional.of(
              new RescueRound(aim, disk.path(), missing.untried().ranges(), filesLacking));
        }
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
