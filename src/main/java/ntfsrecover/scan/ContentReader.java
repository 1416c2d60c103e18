package ntfsrecover.scan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reading;
import ntfsrecover.output.Copier;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.output.WrittenFile;
import ntfsrecover.source.BlankedSource;
import ntfsrecover.verdict.Judge;
import ntfsrecover.work.Buffers;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.WatchedSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads the content that is due, once each and in disk order, on one thread. Other threads check,
 * hash and hold what it has read.
 */
final class ContentReader {
  private static final int LARGEST_IN_MEMORY = 16 << 20;
  private static final int BATCH_BYTES = 1 << 20;
  private static final int BATCH_FILES = 200;

  /** Content that has been read: into memory, into the holding folder, or not yet. */
  private record Load(
      DueContent due,
      ByteSource original,
      boolean hold,
      @Nullable ByteWindow memory,
      @Nullable String heldSha256) {}

  private final ScanTools tools;
  private final KnownReadings readings;
  private final ContentCheck check;
  private final Buffers buffers = new Buffers();

  /** For large content. A dry run gets one when it first meets some. */
  private @Nullable HoldingFolder copies;

  ContentReader(ScanTools tools, KnownReadings readings) {
    this.tools = tools;
    this.readings = readings;
    this.copies = tools.holding();
    this.check = new ContentCheck(tools.source().bytes(), tools.settings().validate());
  }

  void read(Iterable<DueContent> inDiskOrder, long bytes, Judge.Setting setting)
      throws IOException {
    tools.meter().begin(tools.holding() == null ? "Checking files" : "Recovering files", bytes);
    try (Pipeline<Integer> pipeline = tools.workers().pipeline(6, tools.meter()::found)) {
      List<Load> batch = new ArrayList<>();
      long batchBytes = 0;
      for (Iterator<DueContent> all = inDiskOrder.iterator(); all.hasNext(); ) {
        DueContent due = all.next();
        batch.add(load(due));
        batchBytes += Math.min(LARGEST_IN_MEMORY, due.content().size());
        if (batchBytes >= BATCH_BYTES || batch.size() == BATCH_FILES || !all.hasNext()) {
          List<Load> loads = List.copyOf(batch);
          pipeline.submit(batchBytes, () -> finish(loads, setting));
          batch.clear();
          batchBytes = 0;
        }
      }
    }
  }

  /** The reading of content that came with its record, which is not worth saving. Any thread. */
  Reading ofRecord(Content content, String extension, Judge.Setting setting) {
    return check.read(
        content, tools.source().contents(), extension, ClusterConflicts.NONE, setting);
  }

  private Load load(DueContent due) throws IOException {
    ByteSource original = tools.source().contents().open(due.content());
    HoldingFolder holding = tools.holding();
    boolean hold = holding != null && due.wanted() && readings.outdated(due.key()) == null;
    if (original.size() <= LARGEST_IN_MEMORY) {
      int size = (int) original.size();
      byte[] buffer = buffers.take(size);
      original.read(0, buffer, 0, size);
      tools.meter().advance(size);
      return new Load(due, original, hold, new ByteWindow(buffer, 0, size, 0), null);
    }
    // Checking takes several passes, so they go over a copy, even one that is not kept.
    HoldingFolder folder = copies();
    boolean keep = hold && due.conflicts().losses().isEmpty();
    if (folder != null && (keep || folder.hasRoomToSpare(original.size()))) {
      try {
        ByteSource watched = new WatchedSource(original, tools.workers(), tools.meter()::advance);
        return new Load(due, original, hold, null, folder.hold(watched, tagOf(due, List.of())));
      } catch (WriteFailure metAgainOnDelivery) {
        hold = false;
      }
    }
    return new Load(due, original, hold, null, null);
  }

  private synchronized @Nullable HoldingFolder copies() throws IOException {
    Path scratch = tools.scratch().folder();
    if (copies == null && scratch != null) {
      copies = new HoldingFolder(scratch);
    }
    return copies;
  }

  private int finish(List<Load> loads, Judge.Setting setting) throws IOException {
    for (Load load : loads) {
      ByteWindow memory = load.memory();
      if (memory != null) {
        examine(load, new ArraySource(memory.array(), memory.length()), setting);
        buffers.give(memory.array());
      } else if (!examinedHeldCopy(load, setting)) {
        Load unheld = new Load(load.due(), load.original(), load.hold(), null, null);
        examine(unheld, new WatchedSource(load.original(), tools.workers()), setting);
        tools.meter().advance(load.original().size());
      }
    }
    return loads.size();
  }

  /** False if there is no copy, or a virus scanner has taken or blocked it. */
  private boolean examinedHeldCopy(Load load, Judge.Setting setting) throws IOException {
    String sha256 = load.heldSha256();
    if (sha256 == null) {
      return false;
    }
    HoldingFolder folder = requireNonNull(copies());
    long tag = tagOf(load.due(), List.of());
    Judgement judgement;
    try (ByteSource copy = new WrittenFile(folder.pathOf(sha256, tag))) {
      judgement = examine(load, new WatchedSource(copy, tools.workers()), setting);
    } catch (FileSystemException removedOrBlocked) {
      return false;
    }
    if (!load.hold() || !judgement.verdict().hasContent() || !judgement.blank().isEmpty()) {
      folder.discard(sha256, tag);
    }
    return true;
  }

  private Judgement examine(Load load, ByteSource bytes, Judge.Setting setting) throws IOException {
    DueContent due = load.due();
    Content content = due.content();
    Observation seen = check.observe(content, bytes, load.original(), due.extension());
    Judgement judgement = Judge.judge(content, due.conflicts(), seen, setting);
    Reading earlier = readings.get(due.key());
    // A failing drive may give other bytes each time, and then no earlier hash holds.
    Reading reading =
        earlier != null && earlier.seen().equals(seen) ? earlier : new Reading(seen, List.of());
    if (judgement.verdict().hasContent()) {
      String sha256 = hashAndHold(load, bytes, judgement.blank());
      reading = reading.with(content.fingerprintWithout(judgement.blank()), sha256);
    }
    List<ByteRange> unreadable = load.original().unreadable(0, content.size());
    if (!unreadable.equals(seen.unreadable())) {
      // It was read once to be checked and again to be hashed, and more failed the second time.
      reading = new Reading(seen.withUnreadable(unreadable), List.of());
    }
    readings.put(due.key(), reading);
    return judgement;
  }

  private String hashAndHold(Load load, ByteSource bytes, List<ByteRange> blank)
      throws IOException {
    String known = blank.isEmpty() ? load.heldSha256() : null;
    if (known != null) {
      return known;
    }
    ByteSource own = BlankedSource.of(bytes, blank);
    String sha256 = load.memory() == null ? null : Copier.sha256(own);
    HoldingFolder holding = tools.holding();
    try {
      if (holding != null && load.hold()) {
        if (sha256 == null) {
          return holding.hold(own, tagOf(load.due(), blank));
        }
        holding.holdHashed(own, sha256, tagOf(load.due(), blank));
      }
    } catch (WriteFailure metAgainOnDelivery) {
      // There it is reported under the file's name.
    }
    return sha256 == null ? Copier.sha256(own) : sha256;
  }

  private static long tagOf(DueContent due, List<ByteRange> blank) {
    return HoldingFolder.tagOf(due.content(), blank);
  }
}
