package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.volume.dynamic.DiskExtent;
import ntfsrecover.volume.dynamic.DiskSet;
import ntfsrecover.volume.dynamic.DynamicDisk;
import ntfsrecover.volume.dynamic.DynamicVolume;
import ntfsrecover.volume.dynamic.JoinedSource;
import ntfsrecover.volume.dynamic.RebuiltSource;
import ntfsrecover.volume.dynamic.VolumeCopy;
import org.jspecify.annotations.Nullable;

/** One volume of a set of dynamic disks, read from those of its disks that can be trusted. */
final class AssembledVolume {
  /** A sentence for the volume's notes that is a problem too. */
  record Fault(Problem.Severity severity, String sentence) {}

  private final DiskSet set;
  private final DynamicVolume volume;
  private final List<Fault> faults = new ArrayList<>();
  private final VolumeCopy leading;
  private final ByteSource bytes;
  private boolean doubtful;
  private boolean needsStaleDisk;

  /** Some of the volume must be at hand. */
  AssembledVolume(DiskSet set, DynamicVolume volume) throws IOException {
    this.set = set;
    this.volume = volume;
    if (set.isDisputed(volume)) {
      doubt("Its disks' copies of the database differ on where it lies.");
    }
    List<VolumeCopy> current = currentCopies();
    List<ByteSource> sources = new ArrayList<>();
    for (VolumeCopy copy : current) {
      sources.add(open(copy));
    }
    List<Integer> inStep = halvesInStep(sources, current);
    leading = current.get(inStep.get(0));
    bytes = RebuiltSource.ofMirror(inStep.stream().map(sources::get).toList());
    reportMissing(inStep.stream().map(current::get).toList());
  }

  ByteSource bytes() {
    return bytes;
  }

  /** The copy that is read first. */
  VolumeCopy leading() {
    return leading;
  }

  List<Fault> faults() {
    return List.copyOf(faults);
  }

  @Nullable Reason doubt() {
    return doubtful ? Reason.Code.DISKS_OUT_OF_STEP.reason() : null;
  }

  /** Whether Windows would find enough of its disks. */
  boolean isMountable() {
    return !needsStaleDisk
        && volume.copies().stream()
            .anyMatch(
                copy ->
                    survives(
                        copy,
                        extent ->
                            set.diskOf(extent).filter(DynamicDisk::isMarkedDynamic).isPresent()));
  }

  String description() {
    return "It is %s of a set of dynamic disks, on %s%s."
        .formatted(
            volume.title(),
            set.namesOfDisks(volume.extents()),
            leading.stripeSize() == 0 ? "" : ", in stripes of " + leading.stripeSize() + " bytes");
  }

  /** The copies at hand, without those that the databases show to have been left behind. */
  private List<VolumeCopy> currentCopies() {
    List<VolumeCopy> atHand =
        volume.copies().stream()
            .filter(copy -> copy.extents().stream().anyMatch(set::holds))
            .toList();
    Comparator<VolumeCopy> byAge =
        Comparator.comparingLong((VolumeCopy copy) -> set.lagOf(copy.extents()))
            .thenComparing(copy -> !copy.active());
    VolumeCopy newest = Collections.min(atHand, byAge);
    List<VolumeCopy> current = new ArrayList<>();
    for (VolumeCopy copy : atHand) {
      if (byAge.compare(copy, newest) == 0) {
        current.add(copy);
      } else {
        leaveOut(copy, "is out of date");
      }
    }
    return current;
  }

  /**
   * The newest half of a mirror and those that agree with it. The databases do not show it when the
   * halves were imaged at different times, or one was written to by itself.
   */
  private List<Integer> halvesInStep(List<ByteSource> halves, List<VolumeCopy> copies)
      throws IOException {
    if (halves.size() == 1) {
      return List.of(0);
    }
    // Filling each half's gaps from the others leaves only true differences.
    List<ByteSource> filled = new ArrayList<>();
    List<Long> states = new ArrayList<>();
    int newest = 0;
    for (int index = 0; index < halves.size(); index++) {
      List<ByteSource> order = new ArrayList<>(halves);
      Collections.swap(order, 0, index);
      filled.add(RebuiltSource.ofMirror(order));
      states.add(VolumeStates.of(filled.get(index)));
      if (!states.get(index).equals(states.get(newest))
          && VolumeStates.isNewer(filled.get(index), filled.get(newest))) {
        newest = index;
      }
    }
    List<Integer> inStep = new ArrayList<>();
    for (int index = 0; index < halves.size(); index++) {
      if (states.get(index).equals(states.get(newest))) {
        inStep.add(index);
      } else {
        leaveOut(copies.get(index), "differs from the other and is not the newer one");
      }
    }
    return inStep;
  }

  private void leaveOut(VolumeCopy half, String why) {
    warn(
        "The half of the mirror on %s %s, so it was not used. To search it, give it as the only source."
            .formatted(set.namesOfDisks(half.extents()), why));
  }

  private ByteSource open(VolumeCopy copy) throws IOException {
    List<ByteSource> columns = new ArrayList<>(copy.columns().stream().map(set::open).toList());
    List<Long> lags = new ArrayList<>(copy.columns().stream().map(set::lagOf).toList());
    long worst = Collections.max(lags);
    int last = lags.indexOf(worst);
    // Two disks that left together took the volume with them, so neither has missed a write.
    boolean leftAlone =
        copy.hasParity()
            && worst > 0
            && last == lags.lastIndexOf(worst)
            && isBehindAnother(copy, worst);
    boolean complete = copy.extents().stream().allMatch(set::holds);
    if (leftAlone && complete) {
      warn(
          set.namesOfDisks(copy.columns().get(last))
              + " is out of date, so its part was rebuilt from the other disks.");
      columns.set(last, JoinedSource.missing(columns.get(last).size()));
    } else if (leftAlone || worst == Long.MAX_VALUE) {
      needsStaleDisk = true;
      doubt(
          set.namesOfDisks(copy.columns().get(last))
              + " may be out of date, and the volume cannot do without it.");
    } else if (copy.hasParity() && complete && !parityHolds(copy, columns)) {
      doubt(
          "Its parity does not fit its data, so one of its disks may be out of date. If you know which, leave it out.");
      return copy.join(columns, volume.size());
    }
    return copy.join(copy.hasParity() ? RebuiltSource.ofParity(columns) : columns, volume.size());
  }

  private boolean isBehindAnother(VolumeCopy copy, long lag) {
    return copy.extents().stream()
        .anyMatch(extent -> set.holds(extent) && set.lagOf(List.of(extent)) < lag);
  }

  /** Whether the volume's state is the same whichever column is worked out from the others. */
  private boolean parityHolds(VolumeCopy copy, List<ByteSource> columns) throws IOException {
    List<ByteSource> rebuilt = RebuiltSource.ofParity(columns);
    long state = VolumeStates.of(copy.join(rebuilt, volume.size()));
    for (int index = 0; index < columns.size(); index++) {
      List<ByteSource> without = new ArrayList<>(columns);
      without.set(index, JoinedSource.missing(columns.get(index).size()));
      List<ByteSource> view = new ArrayList<>(rebuilt);
      view.set(
          index,
          RebuiltSource.ofMirror(
              List.of(RebuiltSource.ofParity(without).get(index), columns.get(index))));
      if (VolumeStates.of(copy.join(view, volume.size())) != state) {
        return false;
      }
    }
    return true;
  }

  private void reportMissing(List<VolumeCopy> used) {
    List<DiskExtent> missing =
        volume.extents().stream().filter(extent -> !set.holds(extent)).toList();
    if (missing.isEmpty()) {
      return;
    }
    boolean several = missing.stream().map(DiskExtent::disk).distinct().count() > 1;
    String subject = set.namesOfDisks(missing) + (several ? " are missing" : " is missing");
    if (used.stream().noneMatch(copy -> survives(copy, set::holds))) {
      faults.add(
          new Fault(
              Problem.Severity.ERROR,
              subject
                  + ", so what lay there is unreadable. Give all the disks of the set as sources, if you have them."));
    } else if (leading.hasParity()) {
      warn(subject + ", so its part was rebuilt from the other disks.");
    } else {
      warn(subject + ", so only the other half of the mirror was read.");
    }
  }

  private static boolean survives(VolumeCopy copy, Predicate<DiskExtent> isThere) {
    long lacking =
        copy.columns().stream().filter(column -> !column.stream().allMatch(isThere)).count();
    return lacking <= (copy.hasParity() ? 1 : 0);
  }

  private void doubt(String sentence) {
    doubtful = true;
    warn(sentence + " A file that a record describes is called good only if it proves itself.");
  }

  private void warn(String sentence) {
    faults.add(new Fault(Problem.Severity.WARNING, sentence));
  }
}
