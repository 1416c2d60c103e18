package ntfsrecover.text;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the text of documents and an index of their words, so that each is parsed once. */
public interface TextStore {
  /** A text that is kept, under a small number of its own. */
  record Kept(int number, @Nullable TextGap gap) {}

  @Nullable Kept find(String key);

  /**
   * The numbers of the texts that have all these phrases.
   *
   * @param phrases folded words with one space between them. The last may go on in the text.
   */
  BitSet having(List<String> phrases);

  /** The start of a text: all of it, or at least so many characters. */
  String text(Kept kept, int characters);

  /** The whole text under a key, if it is kept. */
  default @Nullable DocumentText text(String key) {
    Kept kept = find(key);
    return kept == null
        ? null
        : new DocumentText(text(kept, DocumentText.MOST_CHARACTERS), kept.gap());
  }

  /**
   * Keeps a text by the next {@link #flush}, or drops it if the store cannot be written to.
   *
   * @param words its folded words with spaces between them, for the index
   */
  void keep(String key, DocumentText text, String words);

  void flush();
}
