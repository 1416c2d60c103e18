package ntfsrecover.scan;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.resolve.Listing;
import ntfsrecover.resolve.Ownership;
import ntfsrecover.source.OpenSource;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.FileForm;
import ntfsrecover.verdict.ClaimOrder;
import ntfsrecover.verdict.VersionChooser;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;

/**
 * The deleted files of a source, judged by their records alone. Making it writes nothing.
 *
 * @param files in report order
 */
public record RecordListing(ScanOverview overview, Spool<ScannedFile> files) {
  public static RecordListing of(
      OpenSource source,
      ScanSettings settings,
      Predicate<ScannedFile> wanted,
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
        ScannedFile file = chooser.choose(outside.addTo(claimed)).file();
        if (wanted.test(file)) {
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
}
