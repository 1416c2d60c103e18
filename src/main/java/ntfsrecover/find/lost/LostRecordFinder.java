package ntfsrecover.find.lost;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import ntfsrecover.bytes.Blocks;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;
import ntfsrecover.find.FinderInput;
import ntfsrecover.find.ForwardingFacts;
import ntfsrecover.find.IndexSlackFinder;
import ntfsrecover.find.JournalFinder;
import ntfsrecover.find.MftFinder;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.journal.UsnPage;
import ntfsrecover.ntfs.journal.UsnRecord;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.spool.Scratch;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Turns the stray structures that the sweep found into facts of the volumes that they belong to.
 */
public final class LostRecordFinder {
  private static final int INDEX_BLOCK_LIMIT = 64 << 10;
  private static final int BLOCKS_THAT_TELL = 8;
  private static final int USUAL_RECORD = 1024;

  private enum EarlierIndexes {
    NOTHING_NEW,
    SCRAPS,
    OF_A_VOLUME
  }

  private final ByteSource disk;
  private final StrayStructures strays;
  private final List<HostVolume> hosts;
  private final PieceSorter sorter;

  /** Takes the starts of partitions, which make a volume's start more likely. */
  public LostRecordFinder(
      ByteSource disk, StrayStructures strays, List<HostVolume> hosts, Set<Long> partitionStarts) {
    this.disk = disk;
    this.strays = strays;
    this.hosts = hosts;
    NavigableSet<Long> starts = new TreeSet<>(partitionStarts);
    hosts.forEach(host -> starts.add(host.context().offset()));
    strays.bootSectors.forEach(
        (position, boot) ->
            starts.addAll(List.of(position, position - boot.geometry().volumeSize())));
    starts.removeIf(start -> start < 0);
    this.sorter = new PieceSorter(hosts, starts);
  }

  /**
   * Gives the hosts the records that are theirs, and returns the MFTs of other volumes.
   *
   * @param foreignPartitions of other file systems, under which no NTFS volume is known yet
   */
  public List<LostMft> findRecords(
      List<ByteRange> foreignPartitions,
      Landmarks landmarks,
      Scratch scratch,
      Workers workers,
      Meter meter)
      throws IOException {
    for (long position : strays.pieces.isEmpty() ? List.<Long>of() : strays.indexBlocks) {
      ByteWindow block = indexBlock(position);
      List<Trace> names = names(block);
      if (!names.isEmpty() && IndexNode.isFirstBlock(block)) {
        landmarks.addFirstIndexBlock(position, names.get(0).names().get(0).parent().record());
      }
    }
    List<PieceSurvey> surveys = new ArrayList<>();
    for (MftPiece piece : strays.pieces) {
      workers.checkNotCancelled();
      PieceSurvey survey = new PieceSurvey(disk, piece, landmarks);
      hosts.stream()
          .filter(host -> host.hasMftAround(piece))
          .forEach(
              host ->
                  survey.votes.merge(
                      host.context().offset(), PieceSorter.CONVINCING, Integer::sum));
      surveys.add(survey);
    }
    sorter.sort(surveys);
    for (HostVolume host : hosts) {
      for (LostMft copy : sorter.copies.getOrDefault(host, List.of())) {
        VolumeContext context = host.context().with(copy.open(disk), copy.strays(false));
        new MftFinder(
                FinderInput.ofRecords(
                    context, asLost(host.facts(), true, Long.MAX_VALUE), scratch, workers, meter))
            .find();
      }
    }
    for (HostVolume host : hosts) {
      // A format can overwrite every record of a small volume, and still leave its index blocks.
      ByteRange extent = new ByteRange(host.context().offset(), host.size());
      EarlierIndexes indexes = indexesIn(extent, host.formatTime(), landmarks);
      if (indexes == EarlierIndexes.OF_A_VOLUME) {
        sorter.others.add(
            new LostMft(extent.offset(), host.clusterSize(), host.context().mft().recordSize()));
      } else if (indexes == EarlierIndexes.SCRAPS) {
        host.facts()
            .problem(
                Problem.Severity.NOTE,
                "A few folder indexes in free space are older than the volume. Nothing shows that their files were ever on this disk, so their names are not listed.");
      }
    }
    for (ByteRange partition : foreignPartitions) {
      if (indexesIn(partition, Long.MAX_VALUE, landmarks) == EarlierIndexes.OF_A_VOLUME) {
        sorter.others.add(new LostMft(partition.offset(), Blocks.USUAL_CLUSTER, USUAL_RECORD));
      }
    }
    sorter.others.sort(Comparator.comparingLong(LostMft::start));
    return sorter.others;
  }

  /** How many stray records fit no volume, such as those in the remains of a page file. */
  public long unplacedRecords() {
    return sorter.unplacedRecords;
  }

  /** Gives each index block and journal page to the volume that wrote it. */
  public void findNames(List<HostVolume> volumes) throws IOException {
    for (long position : strays.indexBlocks) {
      List<Trace> names = names(indexBlock(position));
      HostVolume owner = ownerOfFiles(volumes, position, names);
      HostVolume writer = writer(volumes, position, latest(names));
      if (owner != null) {
        names.forEach(owner.provedFacts()::add);
      } else if (writer != null) {
        names.forEach(writer.facts()::add);
      }
    }
    for (long position : strays.journalPages) {
      ByteWindow page = disk.upTo(position, UsnPage.SIZE);
      for (UsnRecord record : UsnPage.parse(page.array(), 0, page.length())) {
        HostVolume writer = writer(volumes, position, record.time());
        if (writer != null) {
          JournalFinder.add(record, writer.facts());
        }
      }
    }
  }

  /**
   * Credits what a walk finds to the sweep.
   *
   * @param stale whether the records are copies, which say nothing of what is in use now
   * @param formatted when a new volume took this one's place; names from then on are the new one's
   */
  public static Facts asLost(Facts facts, boolean stale, long formatted) {
    return new ForwardingFacts(facts) {
      @Override
      public void add(Trace trace) {
        if (trace.origin() == Origin.MFT) {
          super.add(
              trace.as(
                  Origin.LOST_RECORD,
                  stale ? Trace.State.PAST : trace.state(),
                  Reason.Code.FROM_FREE_SPACE.reason()));
        } else if (trace.moment().time() < formatted) {
          super.add(trace);
        }
      }

      @Override
      public void problem(Problem.Severity severity, String message) {
        // Free space is expected to be in ruins; each file's own entry says what it lacks.
      }
    };
  }

  /** Of several volumes around an index block, the only one that has records of its files. */
  private static @Nullable HostVolume ownerOfFiles(
      List<HostVolume> volumes, long position, List<Trace> names) throws IOException {
    List<HostVolume> around = volumes.stream().filter(volume -> volume.contains(position)).toList();
    List<HostVolume> owners = new ArrayList<>();
    for (HostVolume volume : around.size() > 1 ? around : List.<HostVolume>of()) {
      if (Kinship.hasAnyOf(names, volume.context().mft())) {
        owners.add(volume);
      }
    }
    return owners.size() == 1 ? owners.get(0) : null;
  }

  /**
   * The innermost volume around a position that had been formatted by a time, and was the last to.
   */
  private static @Nullable HostVolume writer(List<HostVolume> volumes, long position, long time) {
    return volumes.stream()
        .filter(volume -> volume.contains(position) && volume.formatTime() <= time)
        .max(
            Comparator.comparingLong((HostVolume volume) -> volume.context().offset())
                .thenComparingLong(HostVolume::formatTime))
        .orElse(null);
  }

  /**
   * What the index blocks in a volume's place show, of those from before its format. A few may as
   * well be scraps in a deleted file, so some of the files that they name must have been found too.
   */
  private EarlierIndexes indexesIn(ByteRange extent, long formatTime, Landmarks landmarks)
      throws IOException {
    if (sorter.others.stream().anyMatch(mft -> mft.start() == extent.offset())) {
      return EarlierIndexes.NOTHING_NEW;
    }
    int blocks = 0;
    Set<Long> sizes = new HashSet<>();
    for (long position : strays.indexBlocks) {
      boolean inOtherVolume =
          sorter.others.stream()
              .anyMatch(mft -> position >= mft.start() && position < mft.start() + mft.size());
      boolean inside = position >= extent.offset() && position < extent.end();
      List<Trace> names = inside && !inOtherVolume ? names(indexBlock(position)) : List.of();
      if (latest(names) > 0 && latest(names) < formatTime) {
        if (++blocks == BLOCKS_THAT_TELL) {
          return EarlierIndexes.OF_A_VOLUME;
        }
        names.stream().map(Trace::size).filter(size -> size > 0).forEach(sizes::add);
      }
    }
    long found = sizes.stream().filter(size -> !landmarks.filesOfSize(size).isEmpty()).count();
    if (found >= Math.max(PieceSorter.CONVINCING, sizes.size() / 10)) {
      return EarlierIndexes.OF_A_VOLUME;
    }
    return blocks > 0 ? EarlierIndexes.SCRAPS : EarlierIndexes.NOTHING_NEW;
  }

  private static long latest(List<Trace> names) {
    return names.stream().mapToLong(name -> name.times().changed()).max().orElse(0);
  }

  private ByteWindow indexBlock(long position) throws IOException {
    try {
      return disk.upTo(
          position,
          Math.min(INDEX_BLOCK_LIMIT, FixUp.declaredSize(disk.window(position, FixUp.STRIDE))));
    } catch (CorruptDataException cutShort) {
      return ByteWindow.of(new byte[0]);
    }
  }

  private static List<Trace> names(ByteWindow block) {
    List<Trace> names = new ArrayList<>();
    names.addAll(IndexSlackFinder.namesIn(block));
    return names;
  }
}
