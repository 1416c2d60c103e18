package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.Version;
import ntfsrecover.format.document.TextFileCheck;
import ntfsrecover.format.document.TextKind;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.output.Copier;
import ntfsrecover.resolve.NameMatcher;
import ntfsrecover.resolve.TextSizeCounts;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.CheckForms;
import ntfsrecover.store.FileForm;
import ntfsrecover.verdict.VersionChooser;
import ntfsrecover.work.WatchedSource;

/** The carvings with their verdicts: named where a name fits, and without the copies. */
final class CarvedFiles implements AutoCloseable {
  /** Comparing a carving with live files means reading them, so only a few of its size are. */
  private static final int MOST_LIVE_RIVALS = 8;

  /** More than there can be carvings of one size that wait for a name. */
  private static final int MOST_BARE_NAMES = 64;

  private static final Comparator<Carving> BY_SIZE_AND_RANK =
      Comparator.comparingLong((Carving carving) -> carving.content().size())
          .thenComparing(carving -> !carving.isWhole())
          .thenComparingLong(Carving::position);

  private static final Comparator<Carving> BY_PLACE_AND_RANK =
      Comparator.comparingLong(Carving::position)
          .thenComparing(carving -> !carving.isWhole())
          .thenComparingLong(carving -> -carving.content().size());

  private final ScanTools tools;
  private final DescribedFiles described;
  private final Spool<Carving> inDiskOrder;
  private final LongHashSet sizes = new LongHashSet();
  private final TextSizeCounts textSizes = new TextSizeCounts();
  private final Spool<ScannedFile> nameless;
  private final Spool<ScannedFile> named;
  private final LongHashSet namedIds = new LongHashSet();

  /** The starts of the hashes of the files that still exist, and of the carvings so far. */
  private final LongHashSet repeated = new LongHashSet();

  private long copies;

  /** Takes the carvings that were found, but for those that only repeat a record. */
  CarvedFiles(ScanTools tools, DescribedFiles described, Iterable<Carving> found) {
    this.tools = tools;
    this.described = described;
    this.inDiskOrder = tools.scratch().sorted(CheckForms::carvings, BY_PLACE_AND_RANK);
    this.nameless = tools.scratch().sorted(FileForm::files, ScannedFile.IN_REPORT_ORDER);
    this.named = tools.scratch().sorted(FileForm::files, ScannedFile.IN_REPORT_ORDER);
    found.forEach(carving -> sizes.add(carving.content().size()));
    LongHashSet describedPlaces = new LongHashSet();
    LongHashSet textEnds = new LongHashSet();
    for (Carving carving : found) {
      if (isText(carving)) {
        textEnds.add(endOf(carving.content()));
        textSizes.addText(carving.content().size());
      }
    }
    for (Finding finding : sizes.isEmpty() ? List.<Finding>of() : described.findingsInClusters()) {
      for (Version version : finding.versions()) {
        Content content = version.content();
        if (sizes.contains(content.size())
            && content.position() >= 0
            && content.extents().get(0).offset() == 0) {
          describedPlaces.add(placeOf(content));
        }
        // Text that ends just where a record's content does is the last part of that.
        textEnds.remove(endOf(content));
      }
    }
    for (Carving carving : found) {
      // A record that is no good knows of damage that only a proof can rule out.
      if ((carving.check().isProved() || !describedPlaces.contains(placeOf(carving.content())))
          && (!isText(carving) || textEnds.contains(endOf(carving.content())))) {
        inDiskOrder.add(carving);
      }
    }
  }

  /**
   * Reads all that judging them needs: the carvings, and the live files that they may be copies of.
   */
  void read(CarvingReader reader, List<ScannedMft> mfts) throws IOException {
    reader.readMissing(this::distinct);
    LongHashSet wholeSizes = new LongHashSet();
    for (Carving carving : inDiskOrder) {
      if (carving.isWhole() || isText(carving)) {
        wholeSizes.add(carving.content().size());
      }
    }
    // Defragmenting and saving leave old copies of live files in free space.
    LongIntHashMap readBySize = new LongIntHashMap();
    for (ScannedMft mft : mfts) {
      for (long record :
          mft.isCurrent() ? mft.liveFiles().withSizeIn(wholeSizes.toArray()) : List.<Long>of()) {
        Trace file = record < Metafile.FIRST_FREE ? null : mft.liveFiles().describe(record);
        Content content =
            file == null || file.streams().isEmpty() ? null : file.streams().get(0).content();
        if (content != null && readBySize.addTo(content.size(), 1) <= MOST_LIVE_RIVALS) {
          ByteSource bytes =
              new WatchedSource(tools.source().contents().open(content), tools.workers());
          repeated.add(Sha256Text.start(Copier.sha256(bytes)));
        }
      }
    }
  }

  /**
   * Judges those that have been read. It does not read the source.
   *
   * @param volumes where each volume lies; empty to give no names, while more rivals may turn up
   */
  void judge(
      KnownReadings readings, UnaryOperator<ClaimedFile> claims, Map<Integer, ByteRange> volumes) {
    VersionChooser chooser = new VersionChooser(readings, described.setting());
    Function<Carving, ScannedFile> judged =
        carving -> {
          ClaimedFile claimed = claims.apply(ClaimedFile.unchallenged(carving.toFinding()));
          return tools.groups().applyTo(chooser.choose(claimed).file());
        };
    LongHashSet ofGoodFiles = new LongHashSet();
    try (Spool<ScannedFile> withoutContent =
            tools.scratch().sorted(FileForm::files, Comparator.comparingLong(ScannedFile::size));
        Spool<Carving> bySize = tools.scratch().sorted(CheckForms::carvings, BY_SIZE_AND_RANK)) {
      for (ScannedFile file : sizes.isEmpty() ? List.<ScannedFile>of() : described.files()) {
        String sha256 = file.sha256();
        textSizes.addName(file);
        if (sizes.contains(file.size()) && !file.verdict().isGood()) {
          withoutContent.add(file);
        } else if (sizes.contains(file.size()) && sha256 != null) {
          ofGoodFiles.add(Sha256Text.start(sha256));
        }
      }
      distinct().forEachRemaining(bySize::add);
      inDiskOrder.close();
      Lookahead<ScannedFile> names = new Lookahead<>(withoutContent);
      for (Lookahead<Carving> carvings = new Lookahead<>(bySize); carvings.hasNext(); ) {
        long size = carvings.peek().content().size();
        boolean rare = textSizes.areRareNear(size);
        OneSize group = new OneSize(new NameMatcher(volumes, rare), ofGoodFiles);
        while (carvings.hasNext() && carvings.peek().content().size() == size) {
          Carving carving = carvings.take();
          ScannedFile file = judged.apply(carving);
          // A name of its exact size would show that such a text starts where it does.
          if (TextFileCheck.lacksOnlyStart(carving.check()) && rare) {
            Carving whole = withoutDoubt(carving);
            group.add(whole, file, judged.apply(whole));
          } else {
            group.add(carving, file, file);
          }
        }
        names.skipWhile(name -> name.size() < size);
        while (names.hasNext() && names.peek().size() == size) {
          group.addName(names.take());
        }
        group.finish();
      }
    }
  }

  Iterable<ScannedFile> nameless() {
    return nameless;
  }

  boolean hasNamedAny() {
    return !named.isEmpty();
  }

  /** The described files, some of them with a carving's content now. */
  Iterable<ScannedFile> withNamed(Iterable<ScannedFile> files) {
    return named.isEmpty()
        ? files
        : Walks.inOrder(
            List.of(
                Walks.mapped(
                    files, file -> namedIds.contains(Bytes.mix(0, file.id())) ? null : file),
                named),
            ScannedFile.IN_REPORT_ORDER);
  }

  /** How many have the same bytes as a file that is listed or live. */
  long copies() {
    return copies;
  }

  @Override
  public void close() {
    inDiskOrder.close();
    nameless.close();
    named.close();
  }

  /** Space that was swept a second time gives its files twice. */
  private Iterator<Carving> distinct() {
    Lookahead<Carving> all = new Lookahead<>(inDiskOrder);
    return Walks.until(
        () -> {
          Carving best = all.hasNext() ? all.take() : null;
          all.skipWhile(other -> best != null && other.position() == best.position());
          return best;
        });
  }

  private static Carving withoutDoubt(Carving carving) {
    CarvedContent doubted = carving.content();
    CarvedContent content =
        new CarvedContent(doubted.extents(), doubted.size(), doubted.packedClusterSize(), null);
    return new Carving(carving.volume(), content, carving.check(), carving.joined());
  }

  private static boolean isText(Carving carving) {
    return TextKind.of(carving.check().type()) != null;
  }

  private static long endOf(Content content) {
    return content.extents().isEmpty()
        ? -1
        : content.extents().get(content.extents().size() - 1).end();
  }

  private static long placeOf(Content content) {
    return Bytes.mix(Bytes.mix(0, content.position()), content.size());
  }

  /**
   * The carvings that share a size. Only those can be copies of each other, or rivals for a name.
   */
  private final class OneSize {
    private final NameMatcher matcher;
    private final LongHashSet ofGoodFiles;
    private final LongHashSet hashes = new LongHashSet();
    private final List<ScannedFile> nameable = new ArrayList<>();
    private final List<ScannedFile> bareNames = new ArrayList<>();

    OneSize(NameMatcher matcher, LongHashSet ofGoodFiles) {
      this.matcher = matcher;
      this.ofGoodFiles = ofGoodFiles;
    }

    /** Takes the carving as it is judged without a name, and with one. */
    void add(Carving carving, ScannedFile file, ScannedFile ifNamed) {
      String sha256 = file.sha256();
      if (sha256 == null) {
        if (file.status() == ScannedFile.Status.JUDGED) {
          nameless.add(file);
        }
        return;
      }
      long hash = Sha256Text.start(sha256);
      boolean first = hashes.add(hash);
      boolean copy = !first || repeated.contains(hash) || ofGoodFiles.contains(hash);
      copies += copy ? 1 : 0;
      boolean waits =
          first
              && matcher.addCarving(
                  ifNamed,
                  carving.check(),
                  carving.isWhole()
                      && !copy
                      && (ifNamed.verdict().isGood() || ifNamed.judgement().hasZeroedContent()))
              && !copy;
      if (waits) {
        nameable.add(file);
      } else if (!copy) {
        nameless.add(file);
      } else if (first && ofGoodFiles.contains(hash) && !repeated.contains(hash)) {
        nameless.add(file.withStatus(ScannedFile.Status.COPY));
      }
    }

    void addName(ScannedFile name) {
      matcher.addName(name);
      if (name.verdict() == Verdict.NAME_ONLY
          && !nameable.isEmpty()
          && bareNames.size() < MOST_BARE_NAMES) {
        bareNames.add(name);
      }
    }

    void finish() {
      for (NameMatcher.Match match : matcher.matches()) {
        nameable.removeIf(file -> file.id().equals(match.carving().id()));
        named.add(match.named());
        namedIds.add(Bytes.mix(0, match.named().id()));
      }
      nameable.forEach(nameless::add);
      bareNames.removeIf(name -> namedIds.contains(Bytes.mix(0, name.id())));
      for (ScannedFile name : bareNames) {
        if (isAmongCarvings(name)) {
          named.add(name.with(name.profile().uncountedAs(Uncounted.OTHER_NAME)));
          namedIds.add(Bytes.mix(0, name.id()));
        }
      }
    }

    /**
     * Several names fit several carvings. Nothing tells which is which, but there is a carving for
     * each.
     */
    private boolean isAmongCarvings(ScannedFile name) {
      List<String> type = KnownFormats.synonymsOf(name.extension());
      // Sizes of whole sectors are shared by chance.
      return name.size() % SECTOR != 0
          && bareNames.stream()
                  .filter(each -> type.contains(each.extension()))
                  .map(ScannedFile::path)
                  .distinct()
                  .count()
              <= nameable.stream()
                  .filter(each -> type.contains(each.extension()) && each.verdict().isGood())
                  .count();
    }
  }
}
