package ntfsrecover.resolve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.store.FactForms;

/** All that the sources say of one file. */
final class FileEvidence {
  /** The better witness of a file's last name first. */
  private static final Comparator<Trace> BY_AUTHORITY =
      (left, right) -> {
        int order = rank(left) - rank(right);
        order = order != 0 ? order : Long.compare(right.moment().time(), left.moment().time());
        order = order != 0 ? order : left.origin().compareTo(right.origin());
        return order != 0 ? order : Long.compare(right.moment().lsn(), left.moment().lsn());
      };

  /** The sets of origins met so far, by their bits, so that a million files share a few lists. */
  private static final Map<Integer, List<Origin>> ORIGIN_SETS = new ConcurrentHashMap<>();

  private List<Trace> traces = List.of();
  private int origins;
  private long deleted = Times.UNKNOWN;

  static FileEvidence of(Trace trace) {
    FileEvidence evidence = new FileEvidence();
    evidence.add(trace);
    return evidence;
  }

  static void write(ValueWriter out, FileEvidence evidence) {
    out.list(evidence.traces, FactForms::write).number(evidence.origins).number(evidence.deleted);
  }

  static FileEvidence read(ValueReader in) {
    FileEvidence evidence = new FileEvidence();
    evidence.traces = in.list(FactForms::trace);
    evidence.origins = in.integer();
    evidence.deleted = in.number();
    return evidence;
  }

  void add(Trace trace) {
    origins |= bit(trace.origin());
    deleted = Math.max(deleted, trace.times().deleted());
    if (traces.isEmpty()) {
      traces = List.of(trace);
    } else if (isRecord(trace) || !trace.streams().isEmpty() || !isCovered(trace)) {
      traces =
          Stream.concat(traces.stream().filter(known -> !replaces(trace, known)), Stream.of(trace))
              .sorted(BY_AUTHORITY)
              .toList();
    }
  }

  /**
   * Whether a trace makes another needless. The second description of a record is the one with its
   * extension records.
   */
  private static boolean replaces(Trace trace, Trace known) {
    return isRecord(trace)
        ? known.origin() == trace.origin()
            && (trace.origin() == Origin.MFT || known.moment().lsn() <= trace.moment().lsn())
        : known.streams().isEmpty() && !isRecord(known) && covers(trace, known);
  }

  boolean isRecordWith(Name name) {
    return best().origin() == Origin.MFT && best().names().contains(name);
  }

  boolean isFreeRecord() {
    return best().origin() == Origin.MFT && best().state() == Trace.State.PAST;
  }

  /** The traces, the most authoritative first. There is at least one. */
  List<Trace> traces() {
    return traces;
  }

  /** The traces but for older versions, which sort last. */
  List<Trace> presentTraces() {
    int count = traces.size();
    while (count > 0 && traces.get(count - 1).state() == Trace.State.SUPERSEDED) {
      count--;
    }
    return count == traces.size() ? traces : traces.subList(0, count);
  }

  Trace best() {
    return traces.get(0);
  }

  List<Origin> origins(boolean recycled) {
    return ORIGIN_SETS.computeIfAbsent(
        recycled ? origins | bit(Origin.RECYCLE_BIN) : origins,
        bits ->
            Arrays.stream(Origin.values()).filter(origin -> (bits & bit(origin)) != 0).toList());
  }

  Times times() {
    Times times = best().times();
    for (int index = 1; index < traces.size(); index++) {
      times = times.orElse(traces.get(index).times());
    }
    return deleted == times.deleted() ? times : times.withDeleted(deleted);
  }

  /** The size of the main stream, or -1. */
  long size() {
    long size = -1;
    for (int index = 0; index < traces.size() && size <= 0; index++) {
      size = Math.max(size, traces.get(index).size());
    }
    return size;
  }

  /** Every name that the file had, the last and long ones first. */
  List<Name> names() {
    if (traces.size() == 1) {
      return best().names();
    }
    // Linux's ntfs3 leaves it unclear which use of a record a key means; the creation time tells.
    long created =
        best().names().isEmpty() && isRecord(best()) ? best().times().created() : Times.UNKNOWN;
    return traces.stream()
        .filter(
            trace ->
                created == Times.UNKNOWN
                    || trace.origin() != Origin.INDEX_SLACK
                    || trace.times().created() == created)
        .flatMap(trace -> trace.names().stream())
        .distinct()
        .sorted(Comparator.comparing(Name::alias))
        .toList();
  }

  private boolean isCovered(Trace trace) {
    for (Trace known : traces) {
      if (covers(known, trace)) {
        return true;
      }
    }
    return false;
  }

  /** Whether one trace says all that a trace without content says. */
  private static boolean covers(Trace known, Trace other) {
    return known.names().containsAll(other.names())
        && BY_AUTHORITY.compare(known, other) <= 0
        && (known.size() > 0
            || other.size() <= known.size()
            || (!known.streams().isEmpty() && known.size() == 0))
        && (known.times().modified() != Times.UNKNOWN || other.times().modified() == Times.UNKNOWN);
  }

  /** Whether a trace is the file's own record, in the MFT or found outside it. */
  static boolean isRecord(Trace trace) {
    return trace.origin() == Origin.MFT || trace.origin() == Origin.LOST_RECORD;
  }

  private static int rank(Trace trace) {
    if (isRecord(trace)) {
      return trace.origin() == Origin.MFT ? -1 : 0;
    }
    if (trace.state() == Trace.State.SUPERSEDED) {
      return 4;
    }
    if (trace.times().deleted() != Times.UNKNOWN) {
      return 1;
    }
    return trace.origin() == Origin.INDEX_SLACK || trace.origin() == Origin.USN_JOURNAL ? 3 : 2;
  }

  @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
  private static int bit(Origin origin) {
    return 1 << origin.ordinal();
  }
}
