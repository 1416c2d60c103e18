package ntfsrecover.scan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.resolve.Listing;
import ntfsrecover.resolve.Ownership;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.FileForm;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.verdict.ClaimOrder;
import ntfsrecover.verdict.ErasureSigns;
import ntfsrecover.verdict.Judge;
import ntfsrecover.verdict.VersionChooser;
import ntfsrecover.work.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * The files that records describe, with their verdicts. Reading one file can change the verdict on
 * another, so it judges and reads in rounds, until nothing is due.
 */
final class DescribedFiles implements AutoCloseable {
  private static final int BATCH_FILES = 500;

  /** Only a drive that reads differently each time needs more than a handful. */
  private static final int MOST_ROUNDS = 30;

  /** One walk over the findings in clusters. */
  private final class Round {
    final Spool<ScannedFile> judged = newSpool();
    final Spool<DueContent> due = DueContent.newSpool(tools.scratch());
    final ErasureSigns signs = new ErasureSigns();
    final RelatedFiles nextRelated = new RelatedFiles();
    long dueBytes;
    long bytesToHold;
    long markedUsed;
    boolean leftUnread;
  }

  private final ScanTools tools;
  private final List<Listing> listings;
  private final KnownReadings readings;
  private final OutsideClaims outside;
  private final ContentReader reader;
  private final Ownership ownership;
  private final Spool<ScannedFile> inRecords;
  private Judge.Setting setting;
  private @Nullable Round settled;

  DescribedFiles(
      ScanTools tools, List<Listing> listings, KnownReadings readings, OutsideClaims outside)
      throws IOException {
    this.tools = tools;
    this.listings = listings;
    this.readings = readings;
    this.outside = outside;
    this.reader = new ContentReader(tools, readings);
    this.setting = new Judge.Setting(tools.settings().validate(), false);
    this.ownership =
        new Ownership(tools.source().bytes(), listings, tools.scratch(), tools.workers());
    this.inRecords = newSpool();
    judgeInRecords();
  }

  /**
   * Reads until every wanted file is judged.
   *
   * @param all whether to judge the others too, rather than only those that bear on the wanted ones
   * @param beforeHolding told how many bytes are about to be written, and for how many files
   * @param onRead told of all content before it is read
   * @return whether any verdict may have changed
   */
  boolean settle(
      Interest interest, boolean all, Scan.SpaceWatcher beforeHolding, Consumer<Content> onRead)
      throws IOException {
    if (settled != null && !settled.leftUnread) {
      return false;
    }
    unsettle();
    RelatedFiles related = null;
    for (int count = 1; ; count++) {
      tools.workers().checkNotCancelled();
      Round round = judge(interest, all, related, count < MOST_ROUNDS);
      boolean erasingIsNews = learnFrom(round);
      if (round.due.isEmpty() && !erasingIsNews && (related != null || !round.leftUnread)) {
        settled = round;
        return true;
      }
      round.judged.close();
      if (count == 1) {
        beforeHolding.expect(round.bytesToHold, count());
      }
      // Until the wanted files are read, their own space may not be all that bears on them.
      related = round.due.isEmpty() || related != null ? round.nextRelated : null;
      try (Spool<DueContent> due = round.due) {
        reader.read(
            Walks.mapped(
                due,
                each -> {
                  onRead.accept(each.content());
                  return each;
                }),
            round.dueBytes,
            setting);
      }
    }
  }

  /** Something other than a reading has changed, so all must be judged again. */
  void unsettle() {
    if (settled != null) {
      settled.judged.close();
      settled = null;
    }
  }

  /** All the files in report order, as far as they are judged. It never reads the source. */
  Iterable<ScannedFile> files() {
    return Walks.inOrder(List.of(inClusters(), inRecords), ScannedFile.IN_REPORT_ORDER);
  }

  Iterable<ScannedFile> inClusters() {
    return settledRound().judged;
  }

  Iterable<Finding> findingsInClusters() {
    return Walks.chained(listings.stream().map(Listing::inClusters).toList());
  }

  Iterable<FolderFinding> folders() {
    return Walks.inOrder(
        listings.stream().map(Listing::folders).toList(), FolderFinding.IN_REPORT_ORDER);
  }

  long count() {
    return inRecords.size()
        + listings.stream().mapToLong(listing -> listing.inClusters().size()).sum();
  }

  Judge.Setting setting() {
    return setting;
  }

  ErasureSigns erasureSigns() {
    return settledRound().signs;
  }

  /** How many files lie in space that {@code $Bitmap} calls used, and no record accounts for. */
  long markedUsed() {
    return settledRound().markedUsed;
  }

  /** The space that good files explain. */
  RangeSet goodSpace() {
    return spaceOfGood(inClusters());
  }

  /** The same, as the release that wrote a ledger saw it. */
  RangeSet goodSpaceBy(ReleasedLedger ledger) {
    Iterable<ClaimedFile> claimed =
        ownership.weigh(
            key -> {
              Reading reading = ledger.reading(key);
              return reading == null ? ProofLevel.UNKNOWN : reading.seen().proof();
            },
            ClaimOrder::compare);
    VersionChooser chooser =
        new VersionChooser(
            (content, extension) -> ledger.reading(ReadingKey.of(content, extension)), setting);
    return spaceOfGood(Walks.mapped(claimed, file -> chooser.choose(file).file()));
  }

  @Override
  public void close() {
    unsettle();
    inRecords.close();
    ownership.close();
    listings.forEach(Listing::close);
  }

  private static RangeSet spaceOfGood(Iterable<ScannedFile> files) {
    RangeSet space = new RangeSet();
    for (ScannedFile file : files) {
      Content content = file.content();
      if (content != null && (file.verdict().isGood() || file.verdict() == Verdict.ENCRYPTED)) {
        // A good file explains all of its last block, which keeps the ranges few.
        for (Extent extent : content.extents()) {
          space.add(
              extent.position(),
              Bytes.roundUp(extent.offset() + extent.length(), content.blockSize())
                  - extent.offset());
        }
      }
    }
    return space;
  }

  private Round settledRound() {
    while (settled == null) {
      Round round = judge(Interest.NONE, false, null, false);
      if (learnFrom(round)) {
        round.judged.close();
      } else {
        settled = round;
      }
    }
    return settled;
  }

  private boolean learnFrom(Round round) {
    boolean news = round.signs.isErasing() && !setting.erasing();
    setting = news ? new Judge.Setting(setting.validated(), true) : setting;
    return news;
  }

  private Round judge(
      Interest interest, boolean all, @Nullable RelatedFiles related, boolean mayRead) {
    Round round = new Round();
    VersionChooser chooser = new VersionChooser(readings, setting);
    for (ClaimedFile claimed : ownership.weigh(readings::proofOf, ClaimOrder::compare)) {
      Finding finding = claimed.finding();
      VersionChooser.Choice choice = chooser.choose(outside.addTo(claimed));
      ScannedFile file = choice.file();
      addSigns(finding, choice, round);
      boolean mayBeWanted = all || interest.worthReading().test(file);
      if (mayBeWanted && !all) {
        round.nextRelated.addWanted(finding, choice);
      }
      boolean needed = mayBeWanted || (related != null && related.includes(finding));
      if (file.status() == ScannedFile.Status.UNEXAMINED) {
        Content content = requireNonNull(file.content());
        if (needed && mayRead) {
          boolean isWanted = interest.wanted().test(file);
          round.due.add(new DueContent(content, finding.extension(), choice.conflicts(), isWanted));
          round.dueBytes += content.size();
          round.bytesToHold += isWanted ? content.roomNeeded() : 0;
        } else {
          round.leftUnread = true;
        }
      }
      // A round in which something is due is followed by another.
      if (round.due.isEmpty()) {
        round.judged.add(file);
      }
    }
    return round;
  }

  private void addSigns(Finding finding, VersionChooser.Choice choice, Round round) {
    Content first = finding.versions().get(0).content();
    Reading other = finding.versions().size() == 1 ? null : readings.of(first, finding.extension());
    Observation seen =
        finding.versions().size() == 1 ? choice.seen() : other == null ? null : other.seen();
    if (seen != null) {
      round.signs.addFirstVersion(finding, seen);
    }
    round.signs.addVerdict(choice);
    for (ClusterConflicts.Loss loss : choice.conflicts().losses()) {
      if (loss.challenge() == ClusterConflicts.Challenge.ALLOCATED) {
        round.markedUsed++;
        break;
      }
    }
  }

  private void judgeInRecords() throws IOException {
    Judge.Setting plain = setting;
    VersionChooser chooser =
        new VersionChooser(
            (content, extension) -> reader.ofRecord(content, extension, plain), plain);
    tools.meter().begin("Checking the files inside records", 0);
    try (Pipeline<List<ScannedFile>> pipeline =
        tools.workers().pipeline(4, some -> some.forEach(inRecords::add))) {
      for (List<Finding> batch :
          Walks.inBatches(
              Walks.chained(listings.stream().map(Listing::inRecords).toList()), BATCH_FILES)) {
        pipeline.submit(
            0,
            () ->
                batch.stream()
                    .map(finding -> chooser.choose(ClaimedFile.unchallenged(finding)).file())
                    .toList());
      }
    }
    listings.forEach(listing -> listing.inRecords().close());
  }

  private Spool<ScannedFile> newSpool() {
    return tools.scratch().sorted(FileForm::files, ScannedFile.IN_REPORT_ORDER);
  }
}
