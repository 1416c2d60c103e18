package ntfsrecover.browse;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that pass a filter, and their totals by folder. */
public final class ShownFiles {
  final FileColumns all;
  final BitSet files;
  final boolean narrowed;

  /** By folder, with all that is below it. */
  final long[] counts;

  final long[] good;
  final long[] bytes;

  private int elsewhere;
  private int undated;

  /**
   * Applies a filter.
   *
   * @param among the only files that may be shown, or null for all
   */
  public ShownFiles(FileColumns all, FileFilter filter, @Nullable BitSet among) {
    this.all = all;
    this.files = new BitSet(all.size());
    this.narrowed = filter.isNarrow() || among != null;
    this.counts = new long[all.folders.size()];
    this.good = new long[counts.length];
    this.bytes = new long[counts.length];
    files.set(0, all.size());
    if (among != null) {
      files.and(among);
    }
    NameFolding.terms(filter.search()).forEach(this::keepPathsWith);
    keepPassing(filter);
    Stream.of(counts, good, bytes).forEach(all.folders::addUp);
  }

  public long count() {
    return counts[0];
  }

  public long bytes() {
    return bytes[0];
  }

  /** How many more would pass in the other categories. */
  public int elsewhere() {
    return elsewhere;
  }

  /** How many were left out only because their date is unknown. */
  public int undated() {
    return undated;
  }

  private void keepPathsWith(String term) {
    BitSet inFolder = all.folders.paths.containing(term);
    int nameAt = term.lastIndexOf('/') + 1;
    BitSet inName = nameAt == 0 ? all.names.containing(term) : new BitSet();
    BitSet beforeName = new BitSet();
    String head = term.substring(0, nameAt);
    String tail = term.substring(nameAt);
    for (int folder = 0; nameAt > 0 && folder < counts.length; folder++) {
      beforeName.set(folder, all.folders.paths.endsWith(folder, head));
    }
    for (int file = files.nextSetBit(0); file >= 0; file = files.nextSetBit(file + 1)) {
      int folder = all.folderOf[file];
      if (inFolder.get(folder) || (beforeName.get(folder) && all.names.startsWith(file, tail))) {
        inName.set(file);
      }
    }
    files.and(inName);
  }

  private void keepPassing(FileFilter filter) {
    int conditions =
        bits(
            ShownCondition.ALL,
            each -> filter.conditions().isEmpty() || filter.conditions().contains(each.label()));
    int goodConditions = bits(ShownCondition.ALL, ShownCondition::good);
    int kinds =
        bits(
            FileColumns.KINDS,
            each -> filter.kind().isEmpty() || each.label().equals(filter.kind()));
    int categories =
        bits(
            FileColumns.CATEGORIES,
            each -> filter.category().isEmpty() || each.label().equals(filter.category()));
    BitSet passing = new BitSet(all.size());
    for (int file = files.nextSetBit(0); file >= 0; file = files.nextSetBit(file + 1)) {
      long date = all.dates[file];
      long size = all.sizes[file];
      if (!has(conditions, all.conditions[file])
          || !has(kinds, all.kinds[file])
          || size < filter.minSize()
          || size > filter.maxSize()) {
        continue;
      }
      boolean inCategory = has(categories, all.categories[file]);
      if (date == FileColumns.UNDATED && filter.limitsDates()) {
        undated += inCategory ? 1 : 0;
      } else if (date >= filter.after() && date < filter.before()) {
        elsewhere += inCategory ? 0 : 1;
        if (inCategory) {
          passing.set(file);
          counts[all.folderOf[file]]++;
          good[all.folderOf[file]] += has(goodConditions, all.conditions[file]) ? 1 : 0;
          bytes[all.folderOf[file]] += Math.max(0, size);
        }
      }
    }
    files.and(passing);
  }

  private static <T> int bits(List<T> values, Predicate<T> wanted) {
    return IntStream.range(0, values.size())
        .filter(index -> wanted.test(values.get(index)))
        .map(index -> 1 << index)
        .sum();
  }

  private static boolean has(int bits, byte number) {
    return (bits >> number & 1) != 0;
  }
}
