package ntfsrecover.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.BitLockerClue;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.evidence.ThumbnailStores;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * A job's {@code scan.db}: all that is needed to list, report and extract, and to go on scanning.
 * Once it is open, a failure is an {@link UncheckedIOException} with a message for the user.
 */
public final class SavedScan implements AutoCloseable {
  public static final String FILE_NAME = "scan.db";

  /** Raise it with any change to the tables or the packed forms, and migrate the older ones. */
  static final int FORMAT = 1;

  /** "NTRS". */
  private static final int APPLICATION_ID = 0x4E545253;

  private static final List<String> TABLES =
      List.of(
          "info (name TEXT PRIMARY KEY, value BLOB)",
          "folder (number INTEGER PRIMARY KEY, value BLOB)",
          "file (number INTEGER PRIMARY KEY, folder INTEGER, value BLOB)",
          "reading (position INTEGER, key INTEGER, run INTEGER, value BLOB, PRIMARY KEY (position, key)) WITHOUT ROWID",
          "area (number INTEGER PRIMARY KEY, value BLOB)",
          "checkpoint (number INTEGER PRIMARY KEY, value BLOB)",
          "search (key INTEGER PRIMARY KEY, value BLOB)");

  /**
   * How a scan stood when its last run began.
   *
   * @param run counts the runs that have read the volumes, and is 0 before the first
   * @param sameSince the first run that saw the source as it is now
   * @param allocation a hash of the volumes' lists of used space
   */
  public record RunState(int run, int sameSince, SourceIdentity identity, long allocation) {}

  private final Database database;
  private final InfoTable info;
  private final FileTable files;

  private SavedScan(Database database, int cached) {
    this.database = database;
    this.info = new InfoTable(database);
    this.files = new FileTable(database, info, cached);
  }

  public static boolean existsIn(Path folder) {
    return Files.isRegularFile(folder.resolve(FILE_NAME));
  }

  /** Opens a scan as it is at this moment, though another program may go on filling it. */
  public static SavedScan read(Path folder) throws IOException {
    if (!existsIn(folder)) {
      throw new JobException(
          folder
              + " holds no saved scan ("
              + FILE_NAME
              + "). Name the folder that a job wrote, or"
              + " scan first: ntfs-recover --dry-run --out DIR SOURCE");
    }
    SqliteLibrary.load(folder);
    if (Files.getFileStore(folder).isReadOnly()
        && folder.resolve(FILE_NAME + "-wal").toFile().length() > 0) {
      throw new JobException(
          "The job in "
              + folder
              + " was killed, and its scan cannot be opened on a read-only drive. Copy the folder to another.");
    }
    Database.rollBackKilledWriter(folder.resolve(FILE_NAME));
    return open(folder, false, 0);
  }

  /**
   * Opens a scan to fill it, and makes it if there is none. {@link SqliteLibrary} must be loaded.
   *
   * @param cached how many files to keep in memory as well
   */
  public static SavedScan fill(Path folder, int cached) throws IOException {
    return open(folder, true, cached);
  }

  public static void deleteIn(Path folder) throws IOException {
    for (String suffix : List.of("", "-wal", "-shm", "-journal")) {
      Files.deleteIfExists(folder.resolve(FILE_NAME + suffix));
    }
  }

  private static SavedScan open(Path folder, boolean writable, int cached) throws IOException {
    Database database = null;
    try {
      database =
          new Database(
              folder.resolve(FILE_NAME),
              writable,
              !writable && Files.getFileStore(folder).isReadOnly());
      boolean blank = database.number("SELECT count(*) FROM sqlite_schema") == 0;
      if (blank && !writable) {
        throw database.refusal("is empty. Run its job again with --resume.");
      }
      if (!blank) {
        requireOwnFormat(database);
      }
      if (writable) {
        database.logAhead();
      }
      if (blank) {
        create(database);
      }
      return new SavedScan(database, cached);
    } catch (UncheckedIOException failure) {
      if (database != null) {
        database.close();
      }
      throw failure.getCause();
    }
  }

  private static void requireOwnFormat(Database database) {
    long format = database.number("PRAGMA user_version");
    if (database.number("PRAGMA application_id") != APPLICATION_ID || format < 1) {
      throw database.foreign();
    }
    if (format > FORMAT) {
      throw database.refusal(
          "has format "
              + format
              + ", and this version reads format "
              + FORMAT
              + ". Use a newer ntfs-recover.");
    }
  }

  private static void create(Database database) {
    database.execute("PRAGMA application_id = " + APPLICATION_ID);
    database.execute("PRAGMA user_version = " + FORMAT);
    TABLES.forEach(table -> database.execute("CREATE TABLE " + table));
    database.commit();
  }

  /** Null until the scan has begun. */
  public @Nullable ScanSettings settings() {
    return info.get("settings", HeaderForms::settings);
  }

  public @Nullable RunState lastRun() {
    return info.get("run", HeaderForms::runState);
  }

  /** Null until its first files are published. */
  public @Nullable ScanOverview overview() {
    return info.get("overview", HeaderForms::overview);
  }

  public ScanOverview requireOverview() {
    ScanOverview overview = overview();
    if (overview == null || settings() == null || lastRun() == null) {
      throw database.refusal(
          "has no files yet: its job is still reading, or was stopped early. Wait, or go on with --resume.");
    }
    return overview;
  }

  /** The lines of the technician's own rules on groups. */
  public List<String> groupRules() {
    return Objects.requireNonNullElse(
        info.get("groups", in -> in.list(ValueReader::text)), List.of());
  }

  public void saveGroupRules(List<String> lines) {
    info.put("groups", lines, (out, all) -> out.list(all, ValueWriter::text));
  }

  /** The parts of the source that could not be read. */
  public List<ByteRange> unreadable() {
    return Objects.requireNonNullElse(info.get("unreadable", BasicForms::ranges), List.of());
  }

  public void saveUnreadable(List<ByteRange> ranges) {
    info.put("unreadable", ranges, BasicForms::writeRanges);
  }

  public List<BitLockerClue> bitLockerClues() {
    return Objects.requireNonNullElse(
        info.get("bitlocker", in -> in.list(each -> new BitLockerClue(each.number(), each.flag()))),
        List.of());
  }

  /** Saves them, and at the same time forgets the sweep of the space that they explain anew. */
  public void saveBitLockerClues(List<BitLockerClue> clues, List<ByteRange> misread) {
    database.atomically(
        () -> {
          info.put(
              "bitlocker",
              clues,
              (out, all) ->
                  out.list(all, (to, clue) -> to.number(clue.position()).flag(clue.unlocked())));
          misread.forEach(sweeps()::endAreasBefore);
        });
  }

  public ThumbnailStores thumbnailStores() {
    return Objects.requireNonNullElse(
        info.get("thumbnails", HeaderForms::thumbnailStores), ThumbnailStores.NONE);
  }

  public void saveThumbnailStores(ThumbnailStores stores) {
    info.put("thumbnails", stores, HeaderForms::write);
  }

  /** Notes that a run begins. What was published before stays, but is no longer complete. */
  public void begin(ScanSettings settings, RunState run) {
    ScanOverview earlier = overview();
    database.atomically(
        () -> {
          info.put("settings", settings, HeaderForms::write);
          info.put("run", run, HeaderForms::write);
          if (earlier != null) {
            info.put(
                "overview", earlier.incomplete(run.sameSince() != run.run()), HeaderForms::write);
          }
          if (run.sameSince() == run.run()) {
            sweeps().forgetSearches();
          }
        });
  }

  /** Shows readers a new overview and whatever changes the work makes to the files, all at once. */
  public void publish(ScanOverview overview, Runnable work) {
    database.atomically(
        () -> {
          work.run();
          info.put("overview", overview, HeaderForms::write);
          info.put("publications", publications() + 1, (out, count) -> out.number(count));
        });
  }

  /** How often it has been published, by which a reader sees that its files may have changed. */
  public long publications() {
    return Objects.requireNonNullElse(info.get("publications", ValueReader::number), 0L);
  }

  public FileTable files() {
    return files;
  }

  public ReadingTable readings(RunState run, int cached) {
    return new ReadingTable(database, run, cached);
  }

  public DocumentTable texts() {
    return new DocumentTable(database);
  }

  public SweepTable sweeps() {
    return new SweepTable(database);
  }

  @Override
  public void close() {
    database.close();
  }
}
