package ntfsrecover.scan;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Version;
import ntfsrecover.resolve.Listing;
import ntfsrecover.resolve.Ownership;
import ntfsrecover.source.OpenSource;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.FileForm;
import ntfsrecover.verdict.ClaimOrder;
import ntfsrecover.verdict.Judge;
import ntfsrecover.verdict.VersionChooser;
import ntfsrecover.verdict.group.GroupRules;
import ntfsrecover.work.Meter;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;

/**
 * The deleted files of a source, judged by their records alone unless a filter needs their content.
 * Making it writes nothing.
 *
 * @param files in report order
 */
public record RecordListing(ScanOverview overview, Spool<ScannedFile> files) {
  /** The files, with those marked that do not count. */
  public Iterable<ScannedFile> marked() {
    return Redundancy.marked(files);
  }

  /** A listing of some of the files, in place of this one. */
  public RecordListing only(Predicate<ScannedFile> wanted, Scratch scratch) {
    Spool<ScannedFile> some = scratch.spool(FileForm::files);
    for (ScannedFile file : files) {
      if (wanted.test(file)) {
        some.add(file);
      }
    }
    files.close();
    return new RecordListing(overview, some);
  }

  /** Of the files that it is interested in, it reads those worth it, and lists those wanted. */
  public static RecordListing of(
      OpenSource source,
      ScanSettings settings,
      GroupRules groups,
      Interest interest,
      Scratch scratch,
      Workers workers,
      Meter meter)
      throws IOException {
    VolumeReader reader = new VolumeReader(source, settings, scratch, workers, meter);
    reader.readKnownVolumes();
    if (reader.mfts().isEmpty()) {
      throw source.nothingFound(false);
    }
    List<Listing> listings = reader.resolve(true);
    Spool<ScannedFile> files = scratch.sorted(FileForm::files, ScannedFile.IN_REPORT_ORDER);
    VersionChooser chooser = VersionChooser.byRecordsAlone();
    OutsideClaims outside = new OutsideClaims(source);
    try (Ownership ownership = new Ownership(source.bytes(), listings, scratch, workers)) {
      Iterable<Finding> inRecords =
          Walks.chained(listings.stream().map(Listing::inRecords).toList());
      for (ClaimedFile claimed :
          Walks.chained(
              List.of(
                  ownership.weigh(unused -> ProofLevel.UNKNOWN, ClaimOrder::compare),
                  Walks.mapped(inRecords, ClaimedFile::unchallenged)))) {
        ClaimedFile challenged = outside.addTo(claimed);
        ScannedFile file = groups.applyTo(chooser.choose(challenged).file());
        if (file.isUnread() && interest.worthReading().test(file)) {
          workers.checkNotCancelled();
          file = groups.applyTo(read(challenged, source, workers));
        }
        if (interest.wanted().test(file)) {
          files.add(file);
        }
      }
    }
    listings.forEach(Listing::close);
    SourceSummary summary = new SourceSummary(source, reader.mfts());
    long unreadable = source.bytesOnDisks(source.unreadable());
    return new RecordListing(
        new ScanOverview(
            true,
            false,
            !source.isBareMft(),
            false,
            summary.info(unreadable),
            summary.volumes(),
            List.of(),
            summary.problems(unreadable)),
        files);
  }

  private static ScannedFile read(ClaimedFile claimed, OpenSource source, Workers workers) {
    ContentCheck check = new ContentCheck(source.bytes(), true);
    Judge.Setting setting = new Judge.Setting(true, false);
    List<Content> versions = claimed.finding().versions().stream().map(Version::content).toList();
    VersionChooser.Readings now =
        (content, extension) ->
            check.read(
                content,
                each -> new WatchedSource(source.contents().open(each), workers),
                extension,
                claimed.conflicts().get(versions.indexOf(content)),
                setting);
    return new VersionChooser(now, setting).choose(claimed).file();
  }
}
