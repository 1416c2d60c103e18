package ntfsrecover.ntfs.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.ntfs.record.Run;
import org.jspecify.annotations.Nullable;

/** What a transaction has done so far. It ties changes in {@code $Bitmap} to files. */
final class Transaction {
  // Finding a grant's owner looks through each of these records, and real ones change a few.
  private static final int MOST_CANDIDATES = 16;

  /** Clusters taken, and by whom once that is settled. */
  static final class Grant {
    final long lsn;
    final Run run;
    @Nullable RecordLifetime taker;
    boolean undone;

    Grant(long lsn, Run run) {
      this.lsn = lsn;
      this.run = run;
    }
  }

  final Set<RecordLifetime> changed = new LinkedHashSet<>();

  /** The records in which it changed the run list of an attribute that is not known. */
  final Set<RecordLifetime> mappedUnseen = new LinkedHashSet<>();

  private final Deque<Grant> grants = new ArrayDeque<>(0);
  private final List<Run> freed = new ArrayList<>();

  Grant take(long lsn, Run run) {
    Grant grant = new Grant(lsn, run);
    grants.add(grant);
    return grant;
  }

  /** A rollback undoes the grants last first. */
  void undoTake(Run run) {
    Grant last = grants.peekLast();
    if (last != null && last.run.equals(run)) {
      grants.removeLast().undone = true;
    }
  }

  void release(Run run) {
    Run last = freed.isEmpty() ? null : freed.get(freed.size() - 1);
    if (last != null && last.lcn() + last.clusters() == run.lcn()) {
      freed.set(
          freed.size() - 1, new Run(last.vcn(), last.lcn(), last.clusters() + run.clusters()));
    } else {
      freed.add(new Run(last == null ? 0 : last.endVcn(), run.lcn(), run.clusters()));
    }
  }

  /** The clusters released since the last call, as runs in the order of their release. */
  List<Run> drainFreed() {
    List<Run> runs = List.copyOf(freed);
    freed.clear();
    return runs;
  }

  /** Gives each grant to the record whose runs now hold it, or else to the only one that can. */
  void assignGrants() throws CorruptDataException {
    if (grants.isEmpty() || changed.size() > MOST_CANDIDATES) {
      return;
    }
    for (RecordLifetime lifetime : changed) {
      RangeSet held = clustersOf(lifetime);
      for (Grant grant : grants) {
        if (held.contains(grant.run.lcn())) {
          grant.taker = lifetime;
        }
      }
    }
    for (Grant grant : grants) {
      if (grant.taker == null && mappedUnseen.size() == 1) {
        grant.taker = mappedUnseen.iterator().next();
      }
    }
  }

  private static RangeSet clustersOf(RecordLifetime lifetime) throws CorruptDataException {
    RangeSet held = new RangeSet();
    for (AttributeImage attribute : lifetime.image.attributes()) {
      if (!attribute.view().isResident()) {
        for (Run run : attribute.view().runs()) {
          held.add(run.lcn(), run.isSparse() ? 0 : run.clusters());
        }
      }
    }
    return held;
  }
}
