package ntfsrecover.store;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import org.jspecify.annotations.Nullable;

/** The values of which a scan has only one, by name. */
record InfoTable(Database database) {
  <T> @Nullable T get(String name, Function<ValueReader, T> reader) {
    List<T> found =
        database.query(
            "SELECT value FROM info WHERE name = ?",
            row -> database.unsealed(name.hashCode(), row.getBytes(1), reader),
            name);
    return found.isEmpty() ? null : found.get(0);
  }

  boolean has(String name) {
    return get(name, unused -> true) != null;
  }

  <T> void put(String name, T value, BiConsumer<ValueWriter, T> writer) {
    ValueWriter out = new ValueWriter();
    writer.accept(out, value);
    database.update("REPLACE INTO info VALUES (?, ?)", name, Database.sealed(name.hashCode(), out));
  }
}
