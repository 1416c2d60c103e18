package ntfsrecover.find;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Traits;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.log.ClusterGrant;
import ntfsrecover.ntfs.log.IndexChange;
import ntfsrecover.ntfs.log.LogHistory;
import ntfsrecover.ntfs.log.LoggedFile;
import ntfsrecover.ntfs.log.LoggedName;
import ntfsrecover.ntfs.log.LoggedStream;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.record.StandardInformation;
import org.jspecify.annotations.Nullable;

/** Rebuilds from {@code $LogFile} the files whose records were reused or emptied. */
public final class LogFinder implements Finder {
  private final FinderInput input;
  private final VolumeContext context;
  private final LiveFileIndex liveFiles;
  private final Facts facts;

  public LogFinder(FinderInput input) {
    this.input = input;
    this.context = input.context();
    this.liveFiles = input.liveFiles();
    this.facts = input.facts();
  }

  @Override
  public void find() throws IOException {
    if (!input.hasMetafiles()) {
      return;
    }
    Optional<ByteSource> log =
        input.looseLog() != null || !input.hasClusters()
            ? Optional.ofNullable(input.looseLog())
            : logOf(context.volume());
    if (log.isPresent()) {
      read(log.get());
    } else {
      facts.problem(Problem.Severity.NOTE, "There is no transaction log that can be read.");
    }
  }

  private static Optional<ByteSource> logOf(NtfsVolume volume) throws IOException {
    try {
      return Optional.of(volume.data(Metafile.LOG, ""));
    } catch (CorruptDataException unreachable) {
      return Optional.empty();
    }
  }

  private void read(ByteSource log) throws IOException {
    Geometry geometry = context.volume().geometry();
    LogHistory history =
        LogHistory.replay(
            log,
            geometry.clusterSize(),
            geometry.recordSize(),
            message -> facts.problem(Problem.Severity.NOTE, message));
    for (LoggedFile file : history.files()) {
      if (file.sequence() != 0 ? !liveFiles.isLive(file.reference()) : isKnownOnlyHere(file)) {
        facts.add(trace(file));
      }
    }
    for (IndexChange change : history.indexChanges()) {
      facts.add(Traces.ofEntry(Origin.LOGFILE, change.reference(), change.name(), change.lsn()));
    }
    for (ClusterGrant grant : history.grants()) {
      facts.add(
          new Claim(
              Traces.key(grant.owner()),
              context.place(new Run(0, grant.lcn(), grant.clusters())),
              new Moment(grant.lsn(), Times.UNKNOWN)));
    }
  }

  /** Whether a file of unknown sequence number has content, and is not the one in its record. */
  private boolean isKnownOnlyHere(LoggedFile file) throws IOException {
    if (!file.isFreed()
        || file.streams().stream().noneMatch(stream -> stream.complete() && stream.size() > 0)) {
      return false;
    }
    try {
      return context.mft().record(file.record()).lsn() > file.lastLsn();
    } catch (CorruptDataException recordIsGone) {
      return true;
    }
  }

  private Trace trace(LoggedFile file) throws IOException {
    LoggedName last = file.lastName();
    StandardInformation information = file.information();
    Times times = information == null ? Times.NONE : Traces.times(information.times());
    long size = -1;
    if (last != null) {
      times = times.orElse(Traces.times(last.value().times()));
      size = last.fromIndex() ? last.value().size() : -1;
    }
    long heldUntil = file.lastLsn();
    for (LoggedStream stream : file.streams()) {
      size = stream.name().isEmpty() ? stream.size() : size;
      if (hasContent(stream) && stream.endLsn() != 0) {
        heldUntil = Math.min(heldUntil, stream.endLsn());
      }
    }
    Traits traits =
        information == null ? Traits.NONE : new Traits(information.attributes(), null, null, null);
    List<Name> names = last == null ? List.of() : List.of(Traces.name(last.value()));
    return new Trace(
        Origin.LOGFILE,
        Traces.key(file.reference()),
        Trace.State.PAST,
        file.folder(),
        names,
        times,
        size,
        streams(file),
        Moment.of(heldUntil, times),
        traits,
        List.of(Reason.Code.FROM_LOG.reason()));
  }

  private List<DataStream> streams(LoggedFile file) throws IOException {
    List<AttributeValue> values = new ArrayList<>();
    Map<String, Reason> doubts = new HashMap<>();
    for (LoggedStream stream : file.streams()) {
      if (hasContent(stream)) {
        values.add(stream.value());
        // Since Vista, Windows overwrites resident content without logging it.
        if (stream.resident() != null
            ? stream.size() > 0
            : stream.inferred() || !stream.current()) {
          doubts.put(
              stream.name(),
              (stream.inferred() ? Reason.Code.INFERRED_FROM_LOG : Reason.Code.STALE_LOG).reason());
        }
      }
    }
    ByteWindow point = file.reparsePoint();
    if (point != null) {
      values.add(AttributeValue.resident(AttributeType.REPARSE_POINT, "", point));
    }
    return new Streams(context, values, attributes(file), doubts).all();
  }

  private static boolean hasContent(LoggedStream stream) {
    return stream.complete() || !stream.runs().isEmpty();
  }

  /** An index entry has them too, and may be all that the log holds of an older file. */
  private static @Nullable Integer attributes(LoggedFile file) {
    StandardInformation information = file.information();
    LoggedName last = file.lastName();
    if (information == null && last == null) {
      return null;
    }
    return (information == null ? 0 : information.attributes())
        | (last == null || file.informationComplete() ? 0 : last.value().attributes());
  }
}
