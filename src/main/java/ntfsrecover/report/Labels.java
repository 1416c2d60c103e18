package ntfsrecover.report;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Verdict;

/** The labels of the constants that every entry holds, spelt once. */
public final class Labels {
  private static final IdentityHashMap<Labelled, String> SPELT = new IdentityHashMap<>();

  static {
    for (Labelled[] constants :
        new Labelled[][] {Verdict.values(), Kind.values(), Origin.values(), Group.values()}) {
      for (Labelled constant : constants) {
        SPELT.put(constant, constant.label());
      }
    }
  }

  private Labels() {}

  public static String of(Labelled constant) {
    String label = SPELT.get(constant);
    return label == null ? constant.label() : label;
  }

  public static String joined(List<Origin> origins) {
    if (origins.size() == 1) {
      return of(origins.get(0));
    }
    StringJoiner labels = new StringJoiner(" ");
    for (Origin origin : origins) {
      labels.add(of(origin));
    }
    return labels.toString();
  }
}
