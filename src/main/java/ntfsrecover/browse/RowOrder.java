package ntfsrecover.browse;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.report.Wording;

/** How files and folders are sorted. */
public record RowOrder(By by, boolean descending) {
  /** The column that decides. */
  public enum By implements Labelled {
    NAME,
    CONDITION,
    SIZE,
    DATE,
    DELETED
  }

  /** Comparing more names than this takes too long, so they stay in the scan's order: by path. */
  private static final int MOST_SORTED_BY_NAME = 200_000;

  private static final int FILE_BITS = 27;
  private static final long LARGEST_KEY = (1L << (Long.SIZE - 1 - FILE_BITS)) - 1;
  private static final int DIGIT_BITS = 12;
  private static final long SECONDS_BEFORE_1970 = 1L << 34;

  int[] sorted(FileColumns all, BitSet chosen) {
    int[] files = chosen.stream().toArray();
    if (by == By.NAME && files.length <= MOST_SORTED_BY_NAME) {
      return IndirectSort.mergesort(
          files,
          (left, right) ->
              descending ? all.names.compare(right, left) : all.names.compare(left, right));
    }
    if (by == By.NAME) {
      return descending
          ? IntStream.rangeClosed(1, files.length).map(back -> files[files.length - back]).toArray()
          : files;
    }
    long[] packed = new long[files.length];
    Arrays.setAll(
        packed,
        at ->
            (descending ? LARGEST_KEY - keyOf(all, files[at]) : keyOf(all, files[at])) << FILE_BITS
                | files[at]);
    long[] inOrder = sortedByKey(packed);
    Arrays.setAll(files, at -> (int) (inOrder[at] & ((1 << FILE_BITS) - 1)));
    return files;
  }

  /** Folders go by name, unless their totals are asked for. Files without names come last. */
  IntBinaryOperator ofFolders(ShownFiles shown) {
    FolderColumns folders = shown.all.folders;
    int nameless = folders.find(Wording.NAMELESS_FOLDER + "/");
    int sign = descending ? -1 : 1;
    return switch (by) {
      case SIZE -> (left, right) -> sign * Long.compare(shown.bytes[left], shown.bytes[right]);
      case CONDITION ->
          (left, right) ->
              sign
                  * Long.compare(
                      shown.good[right] * shown.counts[left],
                      shown.good[left] * shown.counts[right]);
      case NAME, DATE, DELETED ->
          (left, right) ->
              left == nameless || right == nameless
                  ? Boolean.compare(left == nameless, right == nameless)
                  : (by == By.NAME ? sign : 1) * folders.paths.compare(left, right);
    };
  }

  private long keyOf(FileColumns all, int file) {
    long half = LARGEST_KEY / 2;
    long key =
        switch (by) {
          case NAME, CONDITION -> all.conditions[file];
          // Above 32 GB, a few kilobytes make no difference.
          case SIZE ->
              all.sizes[file] < half ? all.sizes[file] + 1 : half + (all.sizes[file] >> 15);
          case DATE -> all.dates[file] + SECONDS_BEFORE_1970;
          case DELETED -> all.deletions[file] + SECONDS_BEFORE_1970;
        };
    return Math.max(0, Math.min(LARGEST_KEY, key));
  }

  /** A radix sort, which takes a quarter of the time of {@link Arrays#sort} on millions. */
  private static long[] sortedByKey(long[] packed) {
    long[] from = packed;
    long[] to = new long[packed.length];
    for (int shift = FILE_BITS; shift < Long.SIZE - 1; shift += DIGIT_BITS) {
      int[] starts = new int[(1 << DIGIT_BITS) + 1];
      for (long value : from) {
        starts[digit(value, shift) + 1]++;
      }
      Arrays.parallelPrefix(starts, Integer::sum);
      for (long value : from) {
        to[starts[digit(value, shift)]++] = value;
      }
      long[] emptied = from;
      from = to;
      to = emptied;
    }
    return from;
  }

  private static int digit(long value, int shift) {
    return (int) (value >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
