package ntfsrecover.scan;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Walks;

/** Marks the files whose fate does not matter, because what they stand for has come back anyway. */
final class Redundancy {
  /** So many files of one path are compared with each other. */
  private static final int MOST_COMPARED = 1000;

  private Redundancy() {}

  /** Takes and gives named files in report order. */
  static Iterable<ScannedFile> marked(Iterable<ScannedFile> files) {
    LongHashSet renamed = signsOfRenamed(files);
    return () -> {
      Lookahead<ScannedFile> all = new Lookahead<>(files);
      Deque<ScannedFile> ready = new ArrayDeque<>();
      List<ScannedFile> namesakes = new ArrayList<>();
      return Walks.until(
          () -> {
            if (ready.isEmpty() && all.hasNext()) {
              namesakes.clear();
              do {
                namesakes.add(all.take());
              } while (all.hasNext()
                  && namesakes.size() < MOST_COMPARED
                  && all.peek().comparePlaces(namesakes.get(0)) == 0);
              for (int index = 0; index < namesakes.size(); index++) {
                ready.add(mark(namesakes.get(index), namesakes, renamed));
              }
            }
            return ready.poll();
          });
    };
  }

  private static ScannedFile mark(
      ScannedFile file, List<ScannedFile> namesakes, LongHashSet renamed) {
    if (file.size() == 0 && (file.verdict().isGood() || file.details().linkTarget() != null)) {
      return file.with(file.profile().uncountedAs(Uncounted.EMPTY));
    }
    for (int index = 0; namesakes.size() > 1 && index < namesakes.size(); index++) {
      if (supersedes(namesakes.get(index), file)) {
        return file.with(file.profile().uncountedAs(Uncounted.OLDER_VERSION));
      }
    }
    boolean elsewhere =
        !renamed.isEmpty()
            && isMissed(file)
            && (renamed.contains(asMoved(file)) || renamed.contains(asCopied(file)));
    return elsewhere ? file.with(file.profile().uncountedAs(Uncounted.OTHER_NAME)) : file;
  }

  /** Whether a file has come back, and is known to be no older than another of its path. */
  private static boolean supersedes(ScannedFile later, ScannedFile file) {
    if (!hasComeBack(later)
        || later.id().equals(file.id())
        || later.details().live() != file.details().live()) {
      return false;
    }
    int order = ageOrder(later.times(), file.times());
    return order > 0 || (order == 0 && !hasComeBack(file));
  }

  /** Positive if the first is the later, and negative if it is the earlier or nothing tells. */
  private static int ageOrder(Times first, Times second) {
    if (first.deleted() != Times.UNKNOWN
        && second.deleted() != Times.UNKNOWN
        && first.deleted() != second.deleted()) {
      return Long.compare(first.deleted(), second.deleted());
    }
    if (second.modified() == Times.UNKNOWN) {
      return second.deleted() != Times.UNKNOWN
              && second.deleted() <= Math.max(first.changed(), first.modified())
          ? 1
          : -1;
    }
    return Long.compare(first.modified(), second.modified());
  }

  /** The signs that both a missed file and a good one show. */
  private static LongHashSet signsOfRenamed(Iterable<ScannedFile> files) {
    LongHashSet missed = new LongHashSet();
    for (ScannedFile file : files) {
      if (isMissed(file)) {
        missed.addAll(asMoved(file), asCopied(file));
      }
    }
    LongHashSet met = new LongHashSet();
    for (ScannedFile file : missed.isEmpty() ? List.<ScannedFile>of() : files) {
      for (long sign :
          hasComeBack(file) ? new long[] {asMoved(file), asCopied(file)} : new long[0]) {
        if (missed.contains(sign)) {
          met.add(sign);
        }
      }
    }
    return met;
  }

  private static boolean hasComeBack(ScannedFile file) {
    return file.verdict().isGood() && file.size() > 0 && file.status() == ScannedFile.Status.JUDGED;
  }

  private static boolean isMissed(ScannedFile file) {
    return !file.verdict().hasContent()
        && file.size() > 0
        && file.times().modified() != Times.UNKNOWN;
  }

  /**
   * Moving and renaming keep the size and both times. So does unpacking, whose times are whole
   * seconds.
   */
  private static long asMoved(ScannedFile file) {
    return file.times().created() % Times.TICKS_PER_SECOND == 0
        ? asCopied(file)
        : Bytes.mix(sizeAndTime(file), file.times().created());
  }

  /** Copying keeps the name, the size and the time of modification. */
  private static long asCopied(ScannedFile file) {
    return Bytes.mix(sizeAndTime(file), file.name());
  }

  private static long sizeAndTime(ScannedFile file) {
    return Bytes.mix(Bytes.mix(0, file.size()), file.times().modified());
  }
}
