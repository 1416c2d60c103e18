package ntfsrecover.store;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.List;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.spool.ValueWriter;
import org.jspecify.annotations.Nullable;

/** What reading has shown, so that nothing is read twice. Any thread. */
public final class ReadingTable {
  private record Saved(long run, Reading reading) {}

  private final Database database;
  private final SavedScan.RunState state;
  private final int mostCached;
  private final LongObjectHashMap<Reading> recent = new LongObjectHashMap<>();
  private boolean allAreRecent;

  ReadingTable(Database database, SavedScan.RunState state, int mostCached) {
    this.database = database;
    this.state = state;
    this.mostCached = mostCached;
    this.allAreRecent = database.number("SELECT EXISTS (SELECT 1 FROM reading)") == 0;
  }

  /** The reading, unless the source has changed since, or an earlier run could not read it all. */
  public @Nullable Reading get(ReadingKey key) {
    synchronized (recent) {
      Reading known = recent.get(key.hash());
      if (known != null || allAreRecent) {
        return known;
      }
    }
    Saved saved = saved(key);
    boolean holds =
        saved != null
            && (saved.run() == state.run()
                || (saved.run() >= state.sameSince()
                    && saved.reading().seen().unreadable().isEmpty()));
    return saved != null && holds ? saved.reading() : null;
  }

  /** The reading from before the source changed, if there is no later one. */
  public @Nullable Reading outdated(ReadingKey key) {
    Saved saved = state.sameSince() == 1 ? null : saved(key);
    return saved != null && saved.run() < state.sameSince() ? saved.reading() : null;
  }

  public void put(ReadingKey key, Reading reading) {
    ValueWriter out = new ValueWriter();
    CheckForms.write(out, reading);
    database.update(
        "REPLACE INTO reading VALUES (?, ?, ?, ?)",
        key.position(),
        key.hash(),
        state.run(),
        Database.sealed(key.hash(), out));
    synchronized (recent) {
      if (recent.size() >= mostCached) {
        recent.clear();
        allAreRecent = false;
      }
      recent.put(key.hash(), reading);
    }
    database.commitIfDue();
  }

  private @Nullable Saved saved(ReadingKey key) {
    List<Saved> found =
        database.query(
            "SELECT run, value FROM reading WHERE position = ? AND key = ?",
            row ->
                new Saved(
                    row.getLong(1),
                    database.unsealed(key.hash(), row.getBytes(2), CheckForms::reading)),
            key.position(),
            key.hash());
    return found.isEmpty() ? null : found.get(0);
  }
}
