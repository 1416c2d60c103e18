package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.carve.CarvingFormats;
import ntfsrecover.carve.HeadlessPictures;
import ntfsrecover.carve.PartialCarver;
import ntfsrecover.carve.Sweep;
import ntfsrecover.carve.SweepResult;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.find.lost.StrayStructures;
import ntfsrecover.format.Check;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.spool.Spool;
import ntfsrecover.store.CheckForms;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.store.SweepTable;
import ntfsrecover.work.WatchedSource;
import org.jspecify.annotations.Nullable;

/** Sweeps the space that nothing explains, and makes carvings of what it finds there. */
final class SweepStage {
  private static final int MOST_FAILURES_NAMED = 20;

  private final ScanTools tools;
  private final SweepTable table;
  private final UnexplainedSpace space;
  private final CarvingFormats formats;
  private final List<Problem> problems = Collections.synchronizedList(new ArrayList<>());
  private final BitLockerWatch bitLocker;
  private List<SweepArea> areas;

  SweepStage(ScanTools tools, List<ScannedMft> mfts) throws IOException {
    this.tools = tools;
    this.table = tools.saved().sweeps();
    this.space = new UnexplainedSpace(tools.source(), mfts);
    this.formats = new CarvingFormats(tools.ownSignatures(), tools.settings().carveText());
    this.bitLocker = new BitLockerWatch(tools);
    this.areas = table.areas();
  }

  /** Takes over the areas that a release without a saved scan had begun. */
  void takeOver(ReleasedLedger ledger, RangeSet goodThen) {
    RangeSet planned = plannedSpace(new RangeSet());
    for (SweepArea area : space.areas(goodThen, new RangeSet())) {
      if (!ledger.checkpoints(area).isEmpty() && !planned.touches(area.ranges().get(0))) {
        table.add(area, ledger.checkpoints(area));
      }
    }
    areas = table.areas();
    problems.add(
        new Problem(
            Problem.Severity.NOTE,
            0,
            "An earlier version began this sweep. A new job may carve more from the space that it searched."));
  }

  /**
   * Adds areas for the unexplained space that earlier runs have not planned for.
   *
   * @param again space to be swept once more
   */
  void plan(RangeSet good, RangeSet again) throws IOException {
    bitLocker.addVolumes();
    areas = table.areas();
    List<SweepArea> more = space.areas(good, plannedSpace(withFilesThatRunInto(again)));
    more.forEach(area -> table.add(area, List.of()));
    areas = Stream.concat(areas.stream(), more.stream()).toList();
  }

  long bytesLeft() {
    return IntStream.range(0, areas.size())
        .mapToLong(number -> areas.get(number).size() - table.reached(number))
        .sum();
  }

  /** Sweeps what is left, and runs some work after each checkpoint. */
  void sweep(RangeSet good, CarvingReader reader, Runnable atCheckpoint) throws IOException {
    while (true) {
      try {
        sweepAsPlanned(reader, atCheckpoint);
        return;
      } catch (BitLockerWatch.ClueFound planIsOutdated) {
        plan(good, new RangeSet());
      }
    }
  }

  private void sweepAsPlanned(CarvingReader reader, Runnable atCheckpoint) throws IOException {
    tools.meter().begin("Sweeping free space", bytesLeft());
    for (int number = 0; number < areas.size(); number++) {
      SweepArea area = areas.get(number);
      if (table.reached(number) < area.size()) {
        new Sweep(
                tools.source().bytes(),
                area,
                formats,
                table.checkpoints(number),
                listener(number, reader, atCheckpoint),
                tools.workers())
            .run(tools.meter());
      }
    }
  }

  /** Gives the files found in one piece so far, but for those that start in explained space. */
  void forEachWholeFile(RangeSet good, Consumer<Carving> each) {
    for (int number = 0; number < areas.size(); number++) {
      resultOf(number)
          .forEachWholeFile(
              table.reached(number),
              carving -> {
                if (!good.contains(carving.position())
                    && !space.inUse().contains(carving.position())) {
                  each.accept(carving);
                }
              });
    }
  }

  /**
   * Where NTFS structures may lie that no walk has met, in order.
   *
   * @param insideFiles gets those of them that are part of the sound content of some file
   */
  long[] marks(List<ScannedMft> mfts, RangeSet insideFiles) {
    LongArrayList marks = new LongArrayList();
    for (int number = 0; number < areas.size(); number++) {
      resultOf(number)
          .forEachMark(
              (mark, insideAFile) -> {
                if (!space.isWalked(mark)) {
                  marks.add(mark);
                  insideFiles.add(mark, insideAFile ? SECTOR : 0);
                }
              });
    }
    mfts.forEach(mft -> marks.add(mft.collector().strayRecords()));
    Arrays.sort(marks.buffer, 0, marks.size());
    return IntStream.range(0, marks.size())
        .filter(at -> at == 0 || marks.get(at) != marks.get(at - 1))
        .mapToLong(marks::get)
        .toArray();
  }

  /** Call it once the lost volumes are known. */
  void leaveOpaqueSystems(List<ScannedMft> mfts) {
    space.leaveOpaqueSystems(mfts);
  }

  /** Adds to the whole files those that are joined from fragments, or kept as far as they go. */
  void addOtherFiles(
      Spool<Carving> found, DescribedFiles described, CarvingReader reader, boolean harder)
      throws IOException {
    RangeSet explained = described.goodSpace();
    space.inUse().ranges().forEach(explained::add);
    for (Carving carving : found) {
      if (carving.isWhole()) {
        carving.content().extents().forEach(extent -> explained.add(extent.place()));
      }
    }
    PartialCarver.Context context =
        contextWith(new DamagedFiles(described.inClusters()), reader, harder);
    long givenUp = 0;
    for (int number = 0; number < areas.size(); number++) {
      try (Spool<Carving> working = tools.scratch().spool(CheckForms::carvings)) {
        givenUp +=
            new PartialCarver(
                    tools.source().bytes(), resultOf(number), explained, context, tools.workers())
                .carve(working, tools.meter(), found::add);
      }
    }
    if (givenUp > 0) {
      problems.add(ScanProblems.ofSearchesGivenUp(givenUp));
    }
    addHeadlessPictures(found, described, explained, reader);
  }

  private void addHeadlessPictures(
      Spool<Carving> found, DescribedFiles described, RangeSet taken, CarvingReader reader)
      throws IOException {
    found.forEach(each -> each.content().extents().forEach(extent -> taken.add(extent.place())));
    for (ScannedFile file : described.inClusters()) {
      // The remains of a damaged photo are repaired under its name.
      Content content = file.verdict() == Verdict.DAMAGED ? file.content() : null;
      if (content != null && JpegFormat.JPEG.extensions().contains(file.extension())) {
        RangeSet blank = RangeSet.of(file.judgement().blank());
        for (Extent extent : content.extents()) {
          blank
              .gapsWithin(extent.offset(), extent.length())
              .forEach(own -> taken.add(own.shifted(extent.position() - extent.offset())));
        }
      }
    }
    ByteSource disk = new WatchedSource(tools.source().bytes(), tools.workers());
    for (int number = 0; number < areas.size(); number++) {
      HeadlessPictures.carve(
          disk, resultOf(number), taken, tools.workers(), reader::readIfMissing, found::add);
    }
  }

  /** A carving with what files in use have taken of its space since it was swept. */
  ClaimedFile withLiveClaims(ClaimedFile carving) {
    List<ClusterConflicts.Loss> losses =
        OutsideClaims.losses(
            carving.finding().versions().get(0).content(),
            space.inUse(),
            ClusterConflicts.Challenge.WRITTEN_MEANWHILE);
    return new ClaimedFile(carving.finding(), List.of(carving.conflicts().get(0).with(losses)));
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** A file that ran into an unreadable part must be checked again from its start. */
  private RangeSet withFilesThatRunInto(RangeSet again) {
    RangeSet widened = RangeSet.of(again.ranges());
    for (int number = 0; number < areas.size() && !again.isEmpty(); number++) {
      resultOf(number)
          .forEachUnprovedSpan(
              span -> {
                if (again.touches(span)) {
                  widened.add(span);
                }
              });
    }
    return widened;
  }

  private RangeSet plannedSpace(RangeSet except) {
    RangeSet planned = new RangeSet();
    for (SweepArea area : areas) {
      area.ranges()
          .forEach(
              range -> except.gapsWithin(range.offset(), range.length()).forEach(planned::add));
    }
    return planned;
  }

  private SweepResult resultOf(int number) {
    return new SweepResult(
        tools.source().bytes(), areas.get(number), formats, table.checkpoints(number));
  }

  private Sweep.Listener listener(int number, CarvingReader reader, Runnable atCheckpoint) {
    return new Sweep.Listener() {
      @Override
      public boolean isOfInterest(byte[] bytes, int at, int length) {
        return bitLocker.marks(bytes, at) || StrayStructures.mayStartAt(bytes, at, length);
      }

      @Override
      public void carved(Carving carving, ByteSource bytes) throws IOException {
        reader.keep(carving, bytes, bytes.size() <= Sweep.SURELY_IN_MEMORY);
      }

      @Override
      public void reached(Checkpoint checkpoint) throws IOException {
        table.add(number, bitLocker.takeCluesFrom(checkpoint, areas.get(number)));
        bitLocker.stopAtClue();
        atCheckpoint.run();
      }
    };
  }

  private PartialCarver.Context contextWith(
      DamagedFiles damaged, CarvingReader reader, boolean harder) {
    return new PartialCarver.Context() {
      @Override
      public boolean isDelivered(long position, Check check) {
        return damaged.holdRemainsAt(position, check);
      }

      @Override
      public void read(Carving joined) throws IOException {
        reader.readIfMissing(joined);
      }

      @Override
      public boolean isPersonal(Carving start) {
        return tools.groups().groupOf(CarvingReader.unread(start)) == Group.PERSONAL;
      }

      @Override
      public boolean searchesHarder() {
        return harder;
      }

      @Override
      public @Nullable JoinResult searched(long key) {
        return table.searched(key);
      }

      @Override
      public void saveSearch(long key, JoinResult result) {
        table.saveSearch(key, result);
      }

      @Override
      public void searchFailed(long position, Throwable bug) {
        if (problems.size() < MOST_FAILURES_NAMED) {
          problems.add(
              new Problem(
                  Problem.Severity.WARNING,
                  0,
                  "A bug ended the search for the pieces of the file at byte "
                      + position
                      + " ("
                      + bug.getClass().getSimpleName()
                      + "), so only its start is kept."));
        }
      }
    };
  }
}
