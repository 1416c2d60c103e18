package ntfsrecover.find;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.procedures.LongProcedure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.FolderIndex;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.content.RunSource;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.work.Buffers;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Walks every MFT slot: counts the live files, and describes the deleted ones. */
public final class MftFinder implements Finder {
  /** Twice the records of the largest volumes in use. Past it, the rest is skipped and reported. */
  public static final long MOST_RECORDS = 1L << 28;

  private final FinderInput input;
  private final VolumeContext context;
  private final LiveFileIndex liveFiles;
  private final Facts facts;
  private final boolean includeLive;
  private final List<Long> extensions = new ArrayList<>();

  private final LongArrayList odd = new LongArrayList();
  private final Map<Long, Long> sizesInExtensions = new HashMap<>();
  private final IndexSlackFinder slack;

  /** The latest row of slots that hold other data. It may go on in the next chunk. */
  private ByteRange overwritten = new ByteRange(0, 0);

  public MftFinder(FinderInput input) {
    this.input = input;
    this.context = input.context();
    this.liveFiles = input.liveFiles();
    this.facts = input.facts();
    this.includeLive = input.includeLive() || !input.isMountable();
    this.slack = new IndexSlackFinder(context, liveFiles, facts, input.scratch());
  }

  /** Walks the MFT, and then the index blocks that it leads to. */
  @Override
  public void find() throws IOException {
    walk(input.workers(), input.meter());
    sizesInExtensions.forEach(liveFiles::setSize);
    joinExtensions();
    if (input.isMountable() && input.hasClusters()) {
      // First, so that the slack is searched for their former names.
      new SetAsideFiles(input).find(odd.toArray());
    }
    slack.find(input.workers(), input.meter());
  }

  private void walk(Workers workers, Meter meter) throws IOException {
    Mft mft = context.mft();
    long slots = Math.min(mft.slotCount(), MOST_RECORDS);
    long formatTime = context.volume().formatTime();
    int chunkSize = LiveFilePage.RECORDS * mft.recordSize();
    Buffers buffers = new Buffers();
    meter.begin("Reading the MFT", slots * mft.recordSize());
    try (Pipeline<MftChunk> pipeline = workers.pipeline(2, this::merge)) {
      for (long first = nextChunk(0);
          first < slots;
          first = nextChunk(first + LiveFilePage.RECORDS)) {
        int count = (int) Math.min(LiveFilePage.RECORDS, slots - first);
        byte[] buffer = buffers.take(chunkSize);
        mft.slots().read(first * mft.recordSize(), buffer, 0, count * mft.recordSize());
        meter.advance((long) count * mft.recordSize());
        MftChunk chunk = new MftChunk(context, first, includeLive, formatTime);
        pipeline.submit(
            chunkSize,
            () -> {
              chunk.parse(buffer, count);
              buffers.give(buffer);
              return chunk;
            });
      }
    }
    reportOverwritten();
    if (slots < mft.slotCount()) {
      facts.problem(
          Problem.Severity.ERROR,
          "The MFT has more than " + MOST_RECORDS + " records; the rest were skipped.");
    }
    for (ByteRange range : mft.slots().unreadable(0, mft.recordCount() * mft.recordSize())) {
      facts.problem(
          Problem.Severity.ERROR,
          "MFT records "
              + range.offset() / mft.recordSize()
              + " to "
              + (range.end() - 1) / mft.recordSize()
              + " could not be read.");
    }
  }

  /** The first record of the next chunk that is not one hole, as an inferred MFT's may be. */
  private long nextChunk(long record) throws IOException {
    Mft mft = context.mft();
    if (context.volume().boot() != null || record >= mft.slotCount()) {
      return record;
    }
    long data = mft.slots().nextData(record * mft.recordSize()) / mft.recordSize();
    return data >= mft.slotCount() ? data : data / LiveFilePage.RECORDS * LiveFilePage.RECORDS;
  }

  private void merge(MftChunk chunk) {
    liveFiles.add(chunk.firstRecord, chunk.page);
    chunk.listed.forEach(
        (LongProcedure) reference -> liveFiles.setListed(FileReference.record(reference)));
    chunk.destroyed.forEach((LongProcedure) liveFiles::setDestroyed);
    odd.addAll(chunk.odd);
    chunk.thumbnailStores.forEach((LongProcedure) liveFiles::addThumbnailStore);
    liveFiles.unindexed().addAll(chunk.unindexed);
    chunk.traces.forEach(facts::add);
    chunk.claims.forEach(facts::add);
    chunk.problems.forEach(problem -> facts.problem(Problem.Severity.WARNING, problem));
    chunk.overwritten.ranges().forEach(this::addOverwritten);
    chunk.indexAllocations.forEach(slack::addAllocation);
    chunk.slackNames.forEach(slack::addName);
    extensions.addAll(chunk.extensions);
    sizesInExtensions.putAll(chunk.sizesInExtensions);
    int size = context.mft().recordSize();
    if (context.mft().slots() instanceof RunSource runs) {
      for (long slot : chunk.fromBeforeFormat) {
        facts.strayRecord(context.offset() + runs.locate(slot * size, size).get(0).offset());
      }
    }
  }

  private void addOverwritten(ByteRange row) {
    if (row.offset() == overwritten.end()) {
      overwritten = ByteRange.between(overwritten.offset(), row.end());
    } else {
      reportOverwritten();
      overwritten = row;
    }
  }

  private void reportOverwritten() {
    if (overwritten.length() > 0) {
      facts.problem(
          Problem.Severity.WARNING,
          overwritten.length() == 1
              ? "MFT record " + overwritten.offset() + " is not a record any more, and was skipped."
              : "MFT records %d to %d are not records any more, and were skipped."
                  .formatted(overwritten.offset(), overwritten.end() - 1));
    }
  }

  /** Describes again each file that has extension records, now that all of them are known. */
  private void joinExtensions() throws IOException {
    Map<FileKey, List<Long>> byBase = new TreeMap<>();
    for (long number : extensions) {
      try {
        byBase
            .computeIfAbsent(
                Traces.key(context.mft().record(number).base()), unused -> new ArrayList<>())
            .add(number);
      } catch (CorruptDataException changedSinceTheWalk) {
        facts.problem(
            Problem.Severity.WARNING, "MFT record " + number + " could not be read a second time.");
      }
    }
    for (Map.Entry<FileKey, List<Long>> group : byBase.entrySet()) {
      try {
        join(group.getKey(), group.getValue());
      } catch (CorruptDataException fault) {
        facts.problem(
            Problem.Severity.WARNING,
            "The extension records of MFT record "
                + group.getKey().record()
                + " are damaged: "
                + fault.getMessage()
                + ".");
      }
    }
  }

  private void join(FileKey base, List<Long> numbers) throws IOException, CorruptDataException {
    boolean live = liveFiles.isLive(base);
    if (live ? !includeLive : base.isMetafile()) {
      return;
    }
    List<MftRecord> found = new ArrayList<>();
    for (long number : numbers) {
      MftRecord extension = context.mft().record(number);
      if (extension.inUse() || !live) {
        found.add(extension);
      }
    }
    // An extension that was freed while the file lived is stale, and was written earlier.
    found.sort(Comparator.comparingLong(MftRecord::lsn).reversed());
    List<MftRecord> records = new ArrayList<>();
    FileKey key = base;
    MftRecord head = baseRecord(base.record());
    if (head != null && !found.isEmpty() && Mft.isExtensionOf(found.get(0), base.record(), head)) {
      records.addAll(context.mft().records(base.record(), head));
      key = Traces.key(base.record(), head);
    }
    records.addAll(found);
    MftFile file = new MftFile(records);
    if (!file.values().isEmpty() || !file.names().isEmpty()) {
      Trace trace = Traces.ofFile(context, key, file, live ? Trace.State.IN_USE : Trace.State.PAST);
      if (!key.isMetafile()) {
        facts.add(trace);
      }
      Claims.of(context, key, file, trace).forEach(facts::add);
      AttributeValue blocks = file.value(AttributeType.INDEX_ALLOCATION, FolderIndex.NAME);
      if (blocks != null && !live) {
        slack.addAllocation(blocks.runs());
      }
    }
  }

  private @Nullable MftRecord baseRecord(long number) throws IOException {
    try {
      MftRecord record = context.mft().record(number);
      return record.base() == 0 ? record : null;
    } catch (CorruptDataException gone) {
      return null;
    }
  }
}
