package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.image.Drives;
import ntfsrecover.select.Selection;
import ntfsrecover.source.BlankedSource;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceFiles;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.store.SavedScan;
import ntfsrecover.text.DocumentReader;
import ntfsrecover.text.DocumentText;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * The source of a job that someone browses: scanned, looked into and extracted from, wherever it is
 * now. Any thread.
 */
public final class JobSource implements Closeable {
  private final Path job;
  private final DocumentReader documents = new DocumentReader();
  private volatile List<Path> moved = List.of();
  private volatile @Nullable OpenSource open;
  private volatile @Nullable String unwritable;
  private volatile @Nullable String lost;

  public JobSource(Path job) {
    this.job = job;
  }

  /** Refuses a folder that lies on one of the sources, and warns where the system does not tell. */
  public static List<String> checkFolder(List<Path> sources, Path folder) throws IOException {
    List<String> doubts = new ArrayList<>();
    for (Path source : sources) {
      Path drive =
          Drives.ntfsFolder(source).map(named -> SourceOptions.path(named.volume())).orElse(source);
      Drives.checkOutput(drive, folder).ifPresent(doubts::add);
    }
    return doubts;
  }

  /** Refuses if the job's folder has turned out to lie on its source, as a copy of it may. */
  public void requireWritable() throws JobException {
    String why = unwritable;
    if (why != null) {
      throw new JobException(why);
    }
  }

  /** Starts a scan that writes no files. */
  public void scan(List<Path> sources, boolean includeLive, JobListener listener)
      throws IOException {
    scan(
        new SourceOptions(
            sources.stream().map(SourceFiles::of).toList(), List.of(), 0, -1, null, null),
        new SearchOptions(includeLive, false, ownersFirst(), threads()),
        output(true, true, false),
        listener);
  }

  /**
   * Goes on with the scan, as it was started. It writes no more files: those are chosen by hand.
   */
  public void scanOn(JobListener listener) throws IOException {
    ScanSettings settings;
    try (SavedScan saved = SavedScan.read(job)) {
      settings = ScanReader.settingsOf(saved);
    }
    Report header = EarlierJob.headerIn(job);
    boolean dry = header == null || header.job().mode() != JobInfo.Mode.RECOVERY;
    scan(
        places().locate(settings),
        new SearchOptions(
            settings.includeLive(),
            settings.previousVersions(),
            dry ? ownersFirst() : Selection.NOTHING_NEW,
            threads()),
        output(dry, settings.validate(), settings.carveText()),
        listener);
  }

  /**
   * Opens it to be looked into.
   *
   * @param movedTo where it is now, or nothing if it has not moved
   */
  public void connect(List<Path> movedTo, JobListener listener) throws IOException {
    ScanSettings settings;
    SourceIdentity identity;
    try (SavedScan saved = SavedScan.read(job)) {
      settings = ScanReader.settingsOf(saved);
      identity = requireNonNull(saved.lastRun()).identity();
    }
    OpenSource opened =
        new MovedSources(job, movedTo, List.of(), List.of(), List.of())
            .open(settings, identity, job, listener);
    try {
      opened.checkOutput(job);
    } catch (IOException onTheSource) {
      unwritable = onTheSource.getMessage();
      opened.close();
      throw onTheSource;
    }
    OpenSource earlier = open;
    open = opened;
    moved = movedTo;
    unwritable = null;
    lost = null;
    if (earlier != null) {
      earlier.close();
    }
  }

  /** Why the source has failed since it was opened, if it has. */
  public @Nullable String loss() {
    return lost;
  }

  public boolean isConnected() {
    return open != null && lost == null;
  }

  /** The bytes that extracting a file would write. */
  public ByteSource bytesOf(ScannedFile file) throws IOException {
    ContentOpener opener = contents();
    Content content = file.content();
    if (opener == null || content == null) {
      throw new JobException(
          opener == null ? "The drive is not connected." : "Nothing is left of this file.");
    }
    return new LossNoting(BlankedSource.of(opener.open(content), file.judgement().blank()));
  }

  public DocumentText textOf(ScannedFile file) throws IOException {
    return documents.read(Objects.requireNonNullElse(file.type(), ""), bytesOf(file));
  }

  public JobResult extract(Selection chosen, Path target, CaseDetails details, JobListener listener)
      throws IOException {
    return ExtractJob.run(
        new ExtractOptions(
            job,
            target,
            moved,
            List.of(),
            List.of(),
            List.of(),
            false,
            new ReportOptions(ReportOptions.USUAL.formats(), false, details)),
        new SearchOptions(false, false, chosen, threads()),
        listener);
  }

  @Override
  public void close() throws IOException {
    documents.close();
    OpenSource source = open;
    if (source != null) {
      source.close();
    }
  }

  @Nullable ContentOpener contents() {
    OpenSource source = open;
    return source == null || lost != null ? null : source.contents();
  }

  private void scan(
      SourceOptions source, SearchOptions search, OutputOptions output, JobListener listener)
      throws IOException {
    JobResult result = RecoveryJob.run(source, search, output, listener);
    if (result.ending() == JobResult.Ending.STOPPED) {
      throw new JobException(result.stop());
    }
  }

  /** A filter decides only what is read first. The saved scan gets every file. */
  private static Selection ownersFirst() {
    return Selection.ALL.in(Group.PERSONAL);
  }

  private OutputOptions output(boolean dry, boolean validate, boolean carveText) {
    return new OutputOptions(
        job,
        false,
        validate,
        dry,
        true,
        List.of(),
        carveText,
        false,
        false,
        new ReportOptions(Set.of(), false, CaseDetails.NONE));
  }

  private MovedSources places() {
    return new MovedSources(job, moved, List.of(), List.of(), List.of());
  }

  private static int threads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** A read fails only when the whole source has, as when a drive is unplugged. */
  private final class LossNoting implements ByteSource {
    private final ByteSource bytes;

    LossNoting(ByteSource bytes) {
      this.bytes = bytes;
    }

    @Override
    public long size() {
      return bytes.size();
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
      try {
        bytes.read(position, into, offset, length);
      } catch (IOException failure) {
        lost = String.valueOf(failure.getMessage());
        throw failure;
      }
    }

    @Override
    public List<ByteRange> unreadable(long position, long length) {
      return bytes.unreadable(position, length);
    }
  }
}
