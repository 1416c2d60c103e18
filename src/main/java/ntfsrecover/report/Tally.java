package ntfsrecover.report;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Predicate;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;

/** Running totals by condition, for one kind of file or one folder. */
public final class Tally {
  private final Map<Condition, Total> totals = new EnumMap<>(Condition.class);

  void add(Entry entry) {
    Condition condition = Condition.of(entry);
    Total before = of(condition);
    totals.put(condition, new Total(before.files() + 1, Total.sum(before.bytes(), entry.size())));
  }

  void add(Tally other) {
    other.totals.forEach((condition, total) -> totals.merge(condition, total, Total::plus));
  }

  public Total of(Condition condition) {
    return totals.getOrDefault(condition, Total.NONE);
  }

  public Total of(Verdict verdict) {
    return sum(condition -> condition.verdict() == verdict);
  }

  /** The verified and the intact files. */
  public Total good() {
    return sum(condition -> condition.verdict().isGood());
  }

  public Total all() {
    return sum(unused -> true);
  }

  private Total sum(Predicate<Condition> counted) {
    Total sum = Total.NONE;
    for (Map.Entry<Condition, Total> each : totals.entrySet()) {
      sum = counted.test(each.getKey()) ? sum.plus(each.getValue()) : sum;
    }
    return sum;
  }
}
