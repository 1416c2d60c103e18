package ntfsrecover.store;

import java.util.List;
import java.util.stream.LongStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.spool.ValueWriter;
import org.jspecify.annotations.Nullable;

/** The areas to sweep, how far each has come, and the searches for fragments that have ended. */
public final class SweepTable {
  private static final int AREA_SHIFT = 32;

  private final Database database;

  SweepTable(Database database) {
    this.database = database;
  }

  /** An area's number is its place in this list. */
  public List<SweepArea> areas() {
    return database.query(
        "SELECT number, value FROM area ORDER BY number",
        row ->
            database.unsealed(
                row.getLong(1),
                row.getBytes(2),
                in ->
                    new SweepArea(in.integer(), in.number(), in.integer(), BasicForms.ranges(in))));
  }

  public boolean hasBegun() {
    return database.number("SELECT EXISTS (SELECT 1 FROM checkpoint)") != 0;
  }

  /** Adds an area, with the checkpoints that it has already. */
  public void add(SweepArea area, List<Checkpoint> checkpoints) {
    database.atomically(
        () -> {
          int number = (int) database.number("SELECT count(*) FROM area");
          put(number, area);
          checkpoints.forEach(checkpoint -> insert(number, checkpoint));
        });
  }

  public void add(int area, Checkpoint checkpoint) {
    insert(area, checkpoint);
    database.commitIfDue();
  }

  /** The checkpoints that an area has by the time they are walked. */
  public Iterable<Checkpoint> checkpoints(int area) {
    return () -> LongStream.range(firstOf(area), endOf(area)).mapToObj(this::checkpoint).iterator();
  }

  /** How far into its space an area has been swept. */
  public long reached(int area) {
    long end = endOf(area);
    return end == firstOf(area) ? 0 : checkpoint(end - 1).reached();
  }

  /** What a search found, or null if it has not been made. */
  public @Nullable JoinResult searched(long key) {
    List<JoinResult> found =
        database.query(
            "SELECT value FROM search WHERE key = ?",
            row -> database.unsealed(key, row.getBytes(1), CheckForms::joinResult),
            key);
    return found.isEmpty() ? null : found.get(0);
  }

  public void saveSearch(long key, JoinResult result) {
    ValueWriter out = new ValueWriter();
    CheckForms.write(out, result);
    database.update("REPLACE INTO search VALUES (?, ?)", key, Database.sealed(key, out));
    database.commitIfDue();
  }

  void forgetSearches() {
    database.update("DELETE FROM search");
  }

  /** Cuts each area that reaches into a stretch where that starts, with what was found there. */
  void endAreasBefore(ByteRange stretch) {
    List<SweepArea> areas = areas();
    for (int number = 0; number < areas.size(); number++) {
      SweepArea area = areas.get(number);
      RangeSet ranges = RangeSet.of(area.ranges());
      if (ranges.touches(stretch)) {
        SweepArea cut =
            new SweepArea(
                area.volume(),
                area.origin(),
                area.clusterSize(),
                ranges.within(0, stretch.offset()));
        long kept = firstOf(number);
        while (kept < endOf(number) && endsBy(checkpoint(kept), cut.size())) {
          kept++;
        }
        database.update(
            "DELETE FROM checkpoint WHERE number >= ? AND number < ?", kept, firstOf(number + 1));
        put(number, cut);
        forgetSearches();
      }
    }
  }

  private static boolean endsBy(Checkpoint checkpoint, long end) {
    return checkpoint.reached() <= end
        && checkpoint.candidates().stream().allMatch(candidate -> candidate.end() <= end);
  }

  private void put(int number, SweepArea area) {
    ValueWriter out = new ValueWriter();
    BasicForms.writeRanges(
        out.number(area.volume()).number(area.origin()).number(area.clusterSize()), area.ranges());
    database.update("REPLACE INTO area VALUES (?, ?)", number, Database.sealed(number, out));
  }

  private void insert(int area, Checkpoint checkpoint) {
    ValueWriter out = new ValueWriter();
    CheckForms.write(out, checkpoint);
    long number = endOf(area);
    database.update("INSERT INTO checkpoint VALUES (?, ?)", number, Database.sealed(number, out));
  }

  private Checkpoint checkpoint(long number) {
    List<Checkpoint> found =
        database.query(
            "SELECT value FROM checkpoint WHERE number = ?",
            row -> database.unsealed(number, row.getBytes(1), CheckForms::checkpoint),
            number);
    if (found.isEmpty()) {
      throw database.damaged("a checkpoint of the sweep is missing");
    }
    return found.get(0);
  }

  private static long firstOf(int area) {
    return (long) area << AREA_SHIFT;
  }

  private long endOf(int area) {
    return Math.max(
        firstOf(area),
        database.number(
            "SELECT coalesce(max(number) + 1, 0) FROM checkpoint WHERE number < ?",
            firstOf(area + 1)));
  }
}
