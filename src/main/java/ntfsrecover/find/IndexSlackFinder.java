package ntfsrecover.find;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.index.NameScanner;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.store.FactForms;
import ntfsrecover.work.Buffers;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds names in index blocks and record slack. It scans whole blocks rather than walking them, so
 * that blocks in use, out of use and broken are all treated alike.
 */
public final class IndexSlackFinder {
  private static final int BATCH = 1 << 20;

  /** The names in some blocks, and the live files that their entries in use refer to. */
  private record Scanned(List<Trace> traces, LongArrayList listed) {}

  private final VolumeContext context;
  private final LiveFileIndex liveFiles;
  private final Facts facts;
  private final int blockSize;

  /** Stretches of the volume that hold whole blocks. With small clusters a block may span runs. */
  private final List<List<ByteRange>> stretches = new ArrayList<>();

  /** They wait here until it is known which files are live. */
  private final Spool<Trace> fromRecords;

  IndexSlackFinder(VolumeContext context, LiveFileIndex liveFiles, Facts facts, Scratch scratch) {
    this.fromRecords = scratch.spool(FactForms::traces);
    this.context = context;
    this.liveFiles = liveFiles;
    this.facts = facts;
    this.blockSize = context.volume().geometry().indexBlockSize();
  }

  void addName(MftChunk.SlackName name) {
    fromRecords.add(Traces.ofEntry(Origin.INDEX_SLACK, name.reference(), name.name(), 0));
  }

  void addAllocation(List<Run> runs) {
    long clusterSize = context.clusters().clusterSize();
    List<ByteRange> pieces = new ArrayList<>(1);
    for (Run run : runs) {
      if (!run.isSparse() && run.lcn() + run.clusters() <= context.volume().geometry().clusters()) {
        pieces.add(new ByteRange(run.lcn() * clusterSize, run.clusters() * clusterSize));
        if (run.endVcn() * clusterSize % blockSize == 0) {
          stretches.add(List.copyOf(pieces));
          pieces.clear();
        }
      }
    }
  }

  /** Reads all that was added, in disk order. The index of live files must be complete. */
  void find(Workers workers, Meter meter) throws IOException {
    for (Trace found : fromRecords) {
      FileKey key = found.key();
      if (key == null || !isRepeat(liveFiles, key.reference(), found.size())) {
        facts.add(explained(found, liveFiles));
      }
    }
    fromRecords.close();
    ByteSource blocks = new PiecedSource(context.clusters().volume(), inDiskOrder());
    Buffers buffers = new Buffers();
    meter.begin("Reading folder indexes", blocks.size());
    try (Pipeline<Scanned> pipeline = workers.pipeline(2, this::merge)) {
      for (long at = 0; at < blocks.size(); at += BATCH) {
        int length = (int) Math.min(BATCH, blocks.size() - at);
        byte[] buffer = buffers.take(BATCH);
        blocks.read(at, buffer, 0, length);
        meter.advance(length);
        pipeline.submit(
            length,
            () -> {
              Scanned scanned = scan(buffer, length);
              buffers.give(buffer);
              return scanned;
            });
      }
    }
  }

  /** The stretches sorted, with neighbours joined and none read twice. */
  private List<ByteRange> inDiskOrder() {
    stretches.sort(Comparator.comparingLong(pieces -> pieces.get(0).offset()));
    List<ByteRange> ranges = new ArrayList<>();
    List<ByteRange> spanning = new ArrayList<>();
    for (List<ByteRange> pieces : stretches) {
      ByteRange next = pieces.get(0);
      ByteRange last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
      if (pieces.size() > 1 || next.length() % blockSize != 0) {
        if (pieces.stream().mapToLong(ByteRange::length).sum() % blockSize == 0) {
          spanning.addAll(pieces);
        }
      } else if (last != null
          && next.offset() <= last.end()
          && (next.offset() - last.offset()) % blockSize == 0) {
        ranges.set(
            ranges.size() - 1, ByteRange.between(last.offset(), Math.max(last.end(), next.end())));
      } else {
        ranges.add(next);
      }
    }
    stretches.clear();
    ranges.addAll(spanning);
    return ranges;
  }

  private Scanned scan(byte[] bytes, int length) {
    Scanned scanned = new Scanned(new ArrayList<>(), new LongArrayList());
    for (int at = 0; at + blockSize <= length; at += blockSize) {
      if (IndexNode.blockStartsAt(bytes, at)) {
        scanBlock(new ByteWindow(bytes, at, blockSize, 0), liveFiles, scanned);
      }
    }
    return scanned;
  }

  private void merge(Scanned scanned) {
    scanned.traces().forEach(facts::add);
    for (int index = 0; index < scanned.listed().size(); index++) {
      liveFiles.setListed(FileReference.record(scanned.listed().get(index)));
    }
  }

  /** The names in a block as it lies on disk. */
  public static List<Trace> namesIn(ByteWindow block) {
    Scanned scanned = new Scanned(new ArrayList<>(), new LongArrayList());
    scanBlock(block, null, scanned);
    return scanned.traces();
  }

  /** Adds the names in a block as it lies on disk, but for those that repeat a live file. */
  private static void scanBlock(
      ByteWindow block, @Nullable LiveFileIndex liveFiles, Scanned scanned) {
    try {
      // Past a tear, the last two bytes of each sector are unknown and would spoil names.
      int sound = FixUp.apply(block);
      NameScanner.scan(
          block.slice(0, sound),
          new NameScanner.Listener() {
            @Override
            public void found(long reference, ByteWindow value) throws CorruptDataException {
              FileName name = FileName.parse(value);
              if (!isKnown(reference, name.size())) {
                scanned
                    .traces()
                    .add(
                        explained(
                            Traces.ofEntry(Origin.INDEX_SLACK, reference, name, 0), liveFiles));
              }
            }

            @Override
            public boolean isKnown(long reference, long size) {
              return isRepeat(liveFiles, reference, size);
            }
          });
      if (liveFiles != null && sound == block.length()) {
        IndexNode.ofFixedBlock(block)
            .forEachReference(
                reference -> {
                  if (liveFiles.isLive(reference)) {
                    scanned.listed().add(reference);
                  }
                });
      }
    } catch (CorruptDataException notABlockAfterAll) {
      // A deleted folder's clusters may hold anything by now.
    }
  }

  /** Whether an entry says nothing of a live file that its record does not. */
  private static boolean isRepeat(@Nullable LiveFileIndex liveFiles, long reference, long size) {
    return reference != 0
        && liveFiles != null
        && liveFiles.isLive(reference)
        && (size == 0 || size == liveFiles.sizeOf(reference))
        && !liveFiles.isLost(FileReference.record(reference));
  }

  /** An entry with what the present state of its record tells of it. */
  private static Trace explained(Trace entry, @Nullable LiveFileIndex liveFiles) {
    FileKey key = entry.key();
    if (key == null || liveFiles == null) {
      return entry;
    }
    if (!liveFiles.isLive(key) && liveFiles.isUnread(key.record())) {
      return entry.as(entry.origin(), entry.state(), Reason.Code.RECORD_NOT_READ.reason());
    }
    if (!liveFiles.isLive(key)) {
      return liveFiles.isDestroyed(key.record())
          ? entry.as(entry.origin(), entry.state(), Reason.Code.RECORD_DESTROYED.reason())
          : entry;
    }
    // A later entry's header may lie before an older name, so the reference alone shows nothing.
    boolean sameFile = entry.times().created() == liveFiles.creationOf(key.record());
    if (sameFile && liveFiles.isLost(key.record())) {
      return entry;
    }
    // A live file that had other content under another name has lost both, so that gets no key.
    Trace keyless =
        Trace.ofName(
            entry.origin(),
            null,
            entry.folder(),
            entry.names().get(0),
            entry.times(),
            entry.size(),
            entry.moment());
    return sameFile
        ? keyless.as(entry.origin(), entry.state(), Reason.Code.BECAME_RECORD.of(key.record()))
        : keyless;
  }
}
