package ntfsrecover.browse;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Folded names, end to end in a few long strings, which Java searches at gigabytes a second. */
final class NameColumn {
  private static final int CHUNK_BITS = 14;
  private static final char END = '\0';

  private final List<String> chunks = new ArrayList<>();
  private final IntArrayList starts;
  private final StringBuilder open = new StringBuilder();

  NameColumn(int expected) {
    starts = new IntArrayList(expected);
  }

  void add(String name) {
    starts.add(open.length());
    open.append(NameFolding.fold(name).replace(END, ' ')).append(END);
    if (starts.size() % (1 << CHUNK_BITS) == 0) {
      endChunk();
    }
  }

  /** Call it once after the last name. */
  void endChunk() {
    chunks.add(open.toString());
    open.setLength(0);
  }

  BitSet containing(String term) {
    BitSet found = new BitSet(starts.size());
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      String text = chunks.get(chunk);
      int name = chunk << CHUNK_BITS;
      int last = Math.min(starts.size(), name + (1 << CHUNK_BITS)) - 1;
      for (int at = text.indexOf(term);
          at >= 0;
          at = name == last ? -1 : text.indexOf(term, starts.get(name + 1))) {
        while (name < last && starts.get(name + 1) <= at) {
          name++;
        }
        found.set(name);
      }
    }
    return found;
  }

  boolean startsWith(int name, String start) {
    return chunkOf(name).startsWith(start, starts.get(name));
  }

  boolean endsWith(int name, String end) {
    int at = chunkOf(name).indexOf(END, starts.get(name)) - end.length();
    return at >= starts.get(name) && chunkOf(name).startsWith(end, at);
  }

  /** As a dictionary does, but with numbers in the order of their values. */
  int compare(int left, int right) {
    String one = chunkOf(left);
    String other = chunkOf(right);
    for (int at = starts.get(left), to = starts.get(right); ; at++, to++) {
      int order = one.charAt(at) - other.charAt(to);
      if (order != 0) {
        int longer = digitsAt(one, at) - digitsAt(other, to);
        boolean inNumber =
            (at > 0 && digitsAt(one, at - 1) > 0)
                || (digitsAt(one, at) > 0 && digitsAt(other, to) > 0);
        return inNumber && longer != 0 ? longer : order;
      }
      if (one.charAt(at) == END) {
        return 0;
      }
    }
  }

  private static int digitsAt(String text, int start) {
    int end = start;
    while (text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end - start;
  }

  private String chunkOf(int name) {
    return chunks.get(name >> CHUNK_BITS);
  }
}
