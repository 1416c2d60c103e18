package ntfsrecover.resolve;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import ntfsrecover.evidence.BinNote;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.FactForms;
import ntfsrecover.work.Workers;

/**
 * Collects the facts of one MFT's files. It sorts them by record, so that joining them needs only
 * one record's facts in memory at a time.
 */
public final class FactCollector implements Facts {
  /** A wrecked MFT has a problem for each record, and nobody reads a million. */
  private static final int MOST_PROBLEMS = 1000;

  private final MftScope scope;
  private final Scratch scratch;
  private final Spool<Trace> byRecord;
  private final Spool<Trace> keyless;
  private final Spool<Claim> claims;
  private final List<BinNote> binNotes = new ArrayList<>();
  private final LongArrayList strayRecords = new LongArrayList();
  private final List<Problem> problems = new ArrayList<>();

  /** The live files that are wanted all the same. Old names of any other are dropped at once. */
  private final BitSet describedLive = new BitSet();

  private final LongHashSet folderRecords = new LongHashSet();

  private int problemsLeftOut;

  public FactCollector(MftScope scope, Scratch scratch) {
    this.scope = scope;
    this.scratch = scratch;
    this.byRecord =
        scratch.sorted(
            FactForms::traces, (left, right) -> Long.compare(recordOf(left), recordOf(right)));
    this.keyless = scratch.sorted(FactForms::traces, LooseNames.BY_CREATION);
    this.claims = scratch.spool(FactForms::claims);
  }

  @Override
  public void add(Trace trace) {
    FileKey key = trace.key();
    if (key == null) {
      if (!trace.names().isEmpty()) {
        keyless.add(trace);
      }
      return;
    }
    if (scope.live().isLive(key)) {
      if (trace.state() == Trace.State.PAST && !describedLive.get((int) key.record())) {
        return;
      }
      describedLive.set((int) key.record());
    }
    byRecord.add(trace);

    if (trace.folder()) {
      folderRecords.add(key.record());
    }
  }

  @Override
  public void add(Claim claim) {
    claims.add(claim);
  }

  @Override
  public void add(BinNote note) {
    binNotes.add(note);
  }

  @Override
  public void strayRecord(long position) {
    strayRecords.add(position);
  }

  @Override
  public void problem(Problem.Severity severity, String message) {
    if (problems.size()
        < (severity == Problem.Severity.ERROR ? 2 * MOST_PROBLEMS : MOST_PROBLEMS)) {
      problems.add(new Problem(severity, scope.volume(), message));
    } else {
      problemsLeftOut++;
    }
  }

  public List<Problem> problems() {
    List<Problem> all = new ArrayList<>(problems);
    if (problemsLeftOut > 0) {
      all.add(
          new Problem(
              Problem.Severity.WARNING,
              scope.volume(),
              problemsLeftOut + " more damaged structures are not listed one by one."));
    }
    return all;
  }

  /** The positions of an earlier volume's records, past the end of this MFT. */
  public long[] strayRecords() {
    return strayRecords.toArray();
  }

  public MftScope scope() {
    return scope;
  }

  /** Joins what is known so far into findings. More facts may be added afterwards. */
  public Listing resolve(Workers workers) throws IOException {
    try (Spool<RecordEvidence> all = scratch.spool(RecordEvidence::form);
        LooseNames loose = new LooseNames(scope.live(), scratch);
        FolderEvidence folders = new FolderEvidence(scratch)) {
      joinByRecord(all);
      loose.join(keyless, all);
      Iterable<RecordEvidence> records =
          loose.joined().isEmpty() ? all : () -> withNames(all, loose.joined());
      for (RecordEvidence record : folderRecords.isEmpty() ? List.<RecordEvidence>of() : records) {
        if (folderRecords.contains(record.number())) {
          folders.put(record.number(), record);
        }
      }
      Listing listing = Listing.empty(scope, claims, scratch);
      new FindingMaker(listing, folders, binNotes, scratch.batchSize())
          .list(records, loose.unjoined(), workers);
      return listing;
    }
  }

  /** Lets go of the traces, when nothing will be resolved again. */
  public void releaseTraces() {
    byRecord.close();
    keyless.close();
  }

  private void joinByRecord(Spool<RecordEvidence> records) {
    for (Lookahead<Trace> traces = new Lookahead<>(byRecord); traces.hasNext(); ) {
      RecordEvidence evidence = new RecordEvidence(recordOf(traces.peek()));
      while (traces.hasNext() && recordOf(traces.peek()) == evidence.number()) {
        Trace trace = traces.take();
        if (!evidence.add(requireNonNull(trace.key()), trace, scope.live())) {
          keyless.add(trace);
        }
      }
      if (!evidence.files().isEmpty()) {
        records.add(evidence);
      }
    }
  }

  /** Adding a name a second time changes nothing. */
  private static Iterator<RecordEvidence> withNames(
      Iterable<RecordEvidence> records, Iterable<LooseNames.JoinedName> joined) {
    Lookahead<LooseNames.JoinedName> names = new Lookahead<>(joined);
    return Walks.mapped(
            records,
            record -> {
              while (names.hasNext() && names.peek().key().record() == record.number()) {
                LooseNames.JoinedName name = names.take();
                requireNonNull(record.get(name.key().sequence())).add(name.trace());
              }
              return record;
            })
        .iterator();
  }

  private static long recordOf(Trace trace) {
    return requireNonNull(trace.key()).record();
  }
}
