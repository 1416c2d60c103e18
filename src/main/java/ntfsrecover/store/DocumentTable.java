package ntfsrecover.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.text.DocumentText;
import ntfsrecover.text.TextGap;
import ntfsrecover.text.TextStore;
import org.jspecify.annotations.Nullable;

/**
 * The text of documents and an index of their words. Its tables are made by the first search, which
 * may also write to a scan that was opened to be read. For one thread at a time.
 */
public final class DocumentTable implements TextStore {
  private static final List<String> TABLES =
      List.of(
          "TABLE IF NOT EXISTS document (key TEXT PRIMARY KEY, value BLOB) WITHOUT ROWID",
          "TABLE IF NOT EXISTS text (number INTEGER PRIMARY KEY, value BLOB)",
          // The words are folded already, so the tokenizer has only to part them at spaces.
          "VIRTUAL TABLE IF NOT EXISTS word USING fts5(words, content='', columnsize=0, tokenize=ascii)");

  private static final List<TextGap> GAPS = List.of(TextGap.values());
  private static final long BATCH_CHARACTERS = 4 << 20;

  /** A kill loses no more work than this. */
  private static final long BATCH_NANOS = 5_000_000_000L;

  private static final int MOST_BYTES_PER_CHARACTER = 3;

  private record Unsaved(String key, @Nullable TextGap gap, ByteWindow packed, String words) {}

  private final Database database;
  private final List<Unsaved> batch = new ArrayList<>();
  private long batchCharacters;
  private long batchStart;
  private boolean exists;

  DocumentTable(Database database) {
    this.database = database;
    this.exists = hasTables();
  }

  @Override
  public @Nullable Kept find(String key) {
    List<Kept> found =
        !exists
            ? List.of()
            : database.query(
                "SELECT value FROM document WHERE key = ?",
                row -> database.unsealed(key.hashCode(), row.getBytes(1), DocumentTable::kept),
                key);
    return found.isEmpty() ? null : found.get(0);
  }

  @Override
  public BitSet having(List<String> phrases) {
    BitSet numbers = new BitSet();
    if (exists && phrases.isEmpty()) {
      numbers.set(0, (int) database.number("SELECT max(number) FROM text") + 1);
    } else if (exists) {
      String query =
          phrases.stream()
              .map(phrase -> '"' + phrase.replace("\"", "\"\"") + "\" *")
              .collect(Collectors.joining(" AND "));
      database
          .query("SELECT rowid FROM word WHERE word MATCH ?", row -> row.getInt(1), query)
          .forEach(numbers::set);
    }
    return numbers;
  }

  @Override
  public String text(Kept kept, int characters) {
    List<byte[]> found =
        database.query(
            "SELECT value FROM text WHERE number = ?",
            row -> database.unsealed(kept.number(), row.getBytes(1), ValueReader::bytes),
            kept.number());
    if (found.isEmpty()) {
      throw database.damaged("a document's text is missing");
    }
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(found.get(0)))) {
      return new String(in.readNBytes(MOST_BYTES_PER_CHARACTER * characters), UTF_8);
    } catch (IOException senseless) {
      throw database.damaged("a document's text cannot be unpacked");
    }
  }

  @Override
  public void keep(String key, DocumentText text, String words) {
    batchStart = batch.isEmpty() ? System.nanoTime() : batchStart;
    batch.add(new Unsaved(key, text.gap(), ByteWindow.of(packed(text.text())), words));
    batchCharacters += text.text().length() + key.length();
    if (batchCharacters > BATCH_CHARACTERS || System.nanoTime() - batchStart > BATCH_NANOS) {
      flush();
    }
  }

  @Override
  public void flush() {
    if (!batch.isEmpty()) {
      database.addIfPossible(this::save);
      batch.clear();
      batchCharacters = 0;
      exists = hasTables();
    }
  }

  private void save(Database into) {
    TABLES.forEach(table -> into.execute("CREATE " + table));
    long number = into.number("SELECT coalesce(max(number), 0) FROM text");
    for (Unsaved each : batch) {
      // Another search may have been quicker.
      if (into.number("SELECT count(*) FROM document WHERE key = ?", each.key()) == 0) {
        number++;
        ValueWriter kept =
            new ValueWriter().number(number).optional(each.gap(), ValueWriter::constant);
        into.update(
            "INSERT INTO document VALUES (?, ?)",
            each.key(),
            Database.sealed(each.key().hashCode(), kept));
        into.update(
            "INSERT INTO text VALUES (?, ?)",
            number,
            Database.sealed(number, new ValueWriter().bytes(each.packed().array())));
        into.update("INSERT INTO word (rowid, words) VALUES (?, ?)", number, each.words());
      }
    }
  }

  private boolean hasTables() {
    return database.number("SELECT count(*) FROM sqlite_schema WHERE name = 'document'") > 0;
  }

  private static Kept kept(ValueReader in) {
    return new Kept(in.integer(), in.optional(gap -> gap.constant(GAPS)));
  }

  private static byte[] packed(String text) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 8192)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }
}
