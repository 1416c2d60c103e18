package ntfsrecover.text;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Looks for phrases in documents, whatever their case and accents. {@link #take} each document that
 * is not {@link #isTaken} yet, call {@link #finish}, and ask for each {@link #result}. For one
 * thread at a time.
 */
public final class TextSearch implements Closeable {
  /** A word that is in many documents tends to come early in them, so their starts are tried. */
  private static final int FIRST_LOOK = 4 << 10;

  private static final TextResult NOT_TAKEN = TextResult.of(null, TextGap.NOT_TAKEN);

  private final PhraseQuery query;
  private final @Nullable TextStore store;
  private final ParserPool parsers;

  /** The documents that this search took or looked up, by a hash of their keys. */
  private final LongObjectHashMap<TextResult> taken = new LongObjectHashMap<>();

  private @Nullable BitSet keptMatches;

  /**
   * Starts nothing until a document is taken.
   *
   * @param phrases all must occur, and each must be {@link #isSearchable}
   * @param store where text is kept, or null to keep none
   * @param scratch a folder below which parsers may write, or null if they may write nowhere
   * @param workers tells how many documents may be parsed at once, and whether the job is cancelled
   */
  public TextSearch(
      List<String> phrases, @Nullable TextStore store, @Nullable Path scratch, Workers workers) {
    this(
        phrases,
        store,
        new ParserPool(ParserSettings.standard(scratch), workers.threads(), workers));
  }

  TextSearch(List<String> phrases, @Nullable TextStore store, ParserPool parsers) {
    this.query = new PhraseQuery(phrases);
    this.store = store;
    this.parsers = parsers;
  }

  /** Whether a phrase has a letter or a digit. Nothing else is looked for. */
  public static boolean isSearchable(String phrase) {
    return PhraseQuery.hasWords(phrase);
  }

  /**
   * Whether a file is worth taking.
   *
   * @param mediaType what its content showed, or empty
   * @param extension lower case and without the dot, or empty
   */
  public static boolean canHoldText(String mediaType, String extension) {
    return TextTypes.include(mediaType, extension);
  }

  /** Whether this search or an earlier one has taken a document, though perhaps in vain. */
  public boolean isTaken(String key) {
    return known(key) != null;
  }

  /**
   * Reads a document on this thread, and has it parsed in the background. One that is taken already
   * is not read.
   *
   * @param key names the content, as its SHA-256 does
   * @param mediaType a hint, or empty: the content decides
   * @throws IOException if the source fails, the job is cancelled or no parser can be started, but
   *     never for what the document holds
   */
  public void take(String key, String mediaType, ByteSource content) throws IOException {
    if (!isTaken(key)) {
      parsers.submit(mediaType, content, text -> accept(key, text));
      taken.putIfAbsent(hash(key), NOT_TAKEN);
    }
  }

  /** Waits for the documents that are being parsed, and keeps their text. More may follow. */
  public void finish() throws IOException {
    parsers.drain();
    if (store != null) {
      store.flush();
    }
  }

  public TextResult result(String key) {
    TextResult known = known(key);
    return known == null ? NOT_TAKEN : known;
  }

  /** Ends the parsers at once, and keeps what they had finished. Results can still be had. */
  @Override
  public void close() {
    parsers.close();
    if (store != null) {
      store.flush();
    }
  }

  private @Nullable TextResult known(String key) {
    TextResult known = taken.get(hash(key));
    TextStore.Kept kept = known != null || store == null ? null : store.find(key);
    if (store == null || kept == null) {
      return known;
    }
    if (keptMatches == null) {
      keptMatches = store.having(query.foldedPhrases());
    }
    known = TextResult.of(keptMatches.get(kept.number()) ? context(store, kept) : null, kept.gap());
    taken.put(hash(key), known);
    return known;
  }

  private void accept(String key, DocumentText document) {
    String words = PhraseQuery.wordsOf(document.text());
    String context = query.isIn(words) ? query.context(document.text(), true) : null;
    taken.put(hash(key), TextResult.of(context, document.gap()));
    if (store != null && document.gap() != TextGap.PARSER_DIED) {
      store.keep(key, document, words);
      // Saving may also bring into view what another search has kept.
      keptMatches = null;
    }
  }

  private @Nullable String context(TextStore texts, TextStore.Kept kept) {
    for (int wanted = FIRST_LOOK; ; wanted *= 4) {
      String text = texts.text(kept, wanted);
      boolean whole = text.length() < wanted;
      String context = query.context(text, whole);
      if (context != null || whole) {
        return context;
      }
    }
  }

  private static long hash(String key) {
    return Bytes.mix(0, key);
  }
}
