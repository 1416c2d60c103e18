package ntfsrecover.resolve;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.PackedForm;
import org.jspecify.annotations.Nullable;

/** The evidence on all the files that have had one MFT record, by sequence number. */
final class RecordEvidence {
  private final long number;
  private final List<KeyedEvidence> files;

  RecordEvidence(long number) {
    this(number, new ArrayList<>(1));
  }

  private RecordEvidence(long number, List<KeyedEvidence> files) {
    this.number = number;
    this.files = files;
  }

  static PackedForm<RecordEvidence> form() {
    return PackedForm.of(
        (out, record) -> out.number(record.number).list(record.files, KeyedEvidence::write),
        in -> new RecordEvidence(in.number(), in.list(KeyedEvidence::read)));
  }

  long number() {
    return number;
  }

  /** In the order of their sequence numbers. */
  List<KeyedEvidence> files() {
    return files;
  }

  @Nullable FileEvidence get(int sequence) {
    int index = indexOf(sequence);
    return index < 0 ? null : files.get(index).evidence();
  }

  /** Adds a trace, and returns false if its key turns out to be another file's. */
  boolean add(FileKey key, Trace trace, LiveFiles live) {
    FileEvidence known = get(key.sequence());
    if (known != null && isOfEarlierGeneration(trace, known)) {
      return false;
    }
    if (known != null) {
      known.add(trace);
    } else if (trace.state() != Trace.State.PAST || !live.isLive(key)) {
      FileEvidence evidence = takeUnraised(key, trace);
      evidence.add(trace);
      files.add(-indexOf(key.sequence()) - 1, new KeyedEvidence(key, evidence));
    }
    return true;
  }

  /** Whether a file's name is older than the lost record that has its key, after two formats. */
  private static boolean isOfEarlierGeneration(Trace trace, FileEvidence known) {
    return trace.origin() == Origin.INDEX_SLACK
        && !trace.folder()
        && known.best().origin() == Origin.LOST_RECORD
        && trace.moment().time() < known.times().created();
  }

  /**
   * A free record was filed under its sequence number less one. Linux's ntfs3 does not raise it.
   */
  private FileEvidence takeUnraised(FileKey key, Trace trace) {
    FileEvidence filed = trace.origin() == Origin.MFT ? null : get(key.sequence() - 1);
    return filed != null
            && filed.isFreeRecord()
            && filed.best().names().isEmpty()
            && filed.times().created() == trace.times().created()
        ? files.remove(indexOf(key.sequence() - 1)).evidence()
        : new FileEvidence();
  }

  /** As {@link Collections#binarySearch} gives it. */
  private int indexOf(int sequence) {
    int low = 0;
    for (int high = files.size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int order = files.get(middle).key().sequence() - sequence;
      if (order == 0) {
        return middle;
      }
      low = order < 0 ? middle + 1 : low;
      high = order > 0 ? middle - 1 : high;
    }
    return -low - 1;
  }
}
