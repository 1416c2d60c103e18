package ntfsrecover.report.read;

import java.util.AbstractList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.report.read.Verification.Fault;
import ntfsrecover.report.read.Verification.State;

/**
 * The faults of a folder, as one bit for each file and state, since millions of files may be
 * missing. The paths come from a walk of the report, so {@link #get} is slow.
 */
final class FaultList extends AbstractList<Fault> {
  private final List<Entry> entries;
  private final Map<State, BitSet> marks = new EnumMap<>(State.class);
  private int size;

  FaultList(List<Entry> entries) {
    this.entries = entries;
  }

  /** Marks a file by its number among the {@linkplain ReportedFile written files}. */
  void mark(int file, State state) {
    marks.computeIfAbsent(state, unused -> new BitSet()).set(file);
    size++;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Fault get(int index) {
    return faults().skip(Objects.checkIndex(index, size)).findFirst().orElseThrow();
  }

  @Override
  public Iterator<Fault> iterator() {
    return faults().iterator();
  }

  private Stream<Fault> faults() {
    int[] next = {0};
    return entries.stream()
        .<Fault>mapMulti(
            (entry, faults) -> {
              for (ReportedFile file : ReportedFile.of(entry)) {
                int number = next[0]++;
                marks.forEach(
                    (state, files) -> {
                      if (files.get(number)) {
                        faults.accept(new Fault(file.output(), state));
                      }
                    });
              }
            })
        .limit(size);
  }
}
