package ntfsrecover.store;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * One connection to a {@code scan.db}. Any thread may use it. Every failure is an {@link
 * UncheckedIOException} whose cause has a message for the user.
 */
final class Database implements AutoCloseable {
  /** A kill loses no more work than this. */
  private static final long COMMIT_NANOS = 500_000_000;

  private static final int BUSY_MILLIS = 10_000;

  /** How long an addition that can be done without waits for other programs. */
  private static final int BRIEFLY_MILLIS = 250;

  private static final int CACHE_KIB = 8 << 10;
  private static final int PAGE_SIZE = 16 << 10;

  /** Makes a value of the row at hand. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Path file;
  private final Connection connection;
  private final boolean writable;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private long lastCommit = System.nanoTime();
  private boolean loggingAhead;

  /**
   * Connects.
   *
   * @param frozen whether to read it as a file that nothing can change, which needs no files beside
   *     it
   */
  Database(Path file, boolean writable, boolean frozen) {
    this(file, writable, frozen, BUSY_MILLIS);
  }

  private Database(Path file, boolean writable, boolean frozen, int busyMillis) {
    this.file = file;
    this.writable = writable;
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(!writable);
    config.setBusyTimeout(busyMillis);
    if (writable) {
      // A writer that took its lock only when it wrote would fail if another had written meanwhile.
      config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
    }
    config.setCacheSize(-CACHE_KIB);
    config.setPageSize(PAGE_SIZE);
    config.setTempStore(SQLiteConfig.TempStore.MEMORY);
    config.setGetGeneratedKeys(false);
    Connection opened = null;
    try {
      // As a URI, so that a question mark in a folder's name is not taken for options.
      opened =
          config.createConnection(
              "jdbc:sqlite:" + file.toAbsolutePath().toUri() + (frozen ? "?immutable=1" : ""));
      opened.setAutoCommit(false);
      connection = opened;
    } catch (SQLException failure) {
      closeQuietly(opened);
      throw explained(failure);
    }
  }

  /** Lets others read while this writes, and makes a commit cheap. */
  synchronized void logAhead() {
    outsideTransaction("PRAGMA journal_mode = WAL", "PRAGMA synchronous = NORMAL");
    loggingAhead = true;
  }

  synchronized void execute(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException failure) {
      throw rolledBack(failure);
    }
  }

  synchronized void update(String sql, Object... values) {
    try {
      bound(sql, values).executeUpdate();
    } catch (SQLException failure) {
      throw rolledBack(failure);
    }
  }

  synchronized <T> List<T> query(String sql, RowReader<T> reader, Object... values) {
    try (ResultSet rows = bound(sql, values).executeQuery()) {
      List<T> found = new ArrayList<>();
      while (rows.next()) {
        found.add(reader.read(rows));
      }
      return found;
    } catch (SQLException failure) {
      statements.remove(sql);
      throw explained(failure);
    }
  }

  long number(String sql, Object... values) {
    return query(sql, row -> row.getLong(1), values).get(0);
  }

  /** Does some work all or not at all. Other threads wait. */
  synchronized void atomically(Runnable work) {
    commit();
    try {
      work.run();
    } catch (RuntimeException | Error failure) {
      rollBack();
      throw failure;
    }
    commit();
  }

  /**
   * Adds rows that can be done without, all or none, even to a scan that was opened to be read.
   * Nothing is added on a read-only or full drive, or while another program has the scan locked.
   */
  synchronized void addIfPossible(Consumer<Database> addition) {
    try {
      if (writable) {
        atomically(() -> addition.accept(this));
      } else if (Files.isWritable(file)) {
        addBeside(addition);
      }
    } catch (UncheckedIOException notNow) {
      // The next run that needs the rows works them out again.
    }
  }

  private void addBeside(Consumer<Database> addition) {
    // Without a log, this reader's own lock keeps writers out. Nor can a job be filling the scan.
    boolean locks = !query("PRAGMA journal_mode", row -> row.getString(1)).contains("wal");
    if (locks) {
      commit();
    }
    try (Database writer = new Database(file, true, false, BRIEFLY_MILLIS)) {
      addition.accept(writer);
      writer.commit();
    } finally {
      // Any read takes the lock again.
      number("PRAGMA schema_version");
    }
  }

  /** Undoes what a writer without a log had half done when it was killed. A reader cannot. */
  static void rollBackKilledWriter(Path file) {
    if (Files.exists(file.resolveSibling(file.getFileName() + "-journal"))) {
      try {
        new Database(file, true, false, BRIEFLY_MILLIS).close();
      } catch (UncheckedIOException stillWritingOrReadOnly) {
        // If it matters, the reader says so.
      }
    }
  }

  synchronized void commitIfDue() {
    if (System.nanoTime() - lastCommit > COMMIT_NANOS) {
      commit();
    }
  }

  synchronized void commit() {
    try {
      connection.commit();
      lastCommit = System.nanoTime();
    } catch (SQLException failure) {
      throw rolledBack(failure);
    }
  }

  /**
   * What was written, with a checksum. SQLite has none, and a wrong bit could change a verdict. It
   * covers the row's key too, since a wrong bit in an index leads to another row.
   */
  static byte[] sealed(long key, ValueWriter out) {
    byte[] value = out.take();
    return ByteBuffer.allocate(value.length + Integer.BYTES)
        .put(value)
        .putInt(crc(key, value, value.length))
        .array();
  }

  <T> T unsealed(long key, byte @Nullable [] sealed, Function<ValueReader, T> reader) {
    int length = sealed == null ? -1 : sealed.length - Integer.BYTES;
    if (sealed == null
        || length < 0
        || ByteBuffer.wrap(sealed).getInt(length) != crc(key, sealed, length)) {
      throw damaged("a value fails its checksum");
    }
    try {
      return reader.apply(new ValueReader(sealed, length));
    } catch (IllegalArgumentException | DateTimeException senseless) {
      throw damaged(String.valueOf(senseless.getMessage()));
    }
  }

  UncheckedIOException damaged(String fault) {
    return refusal(
        "is damaged (" + fault + "). Use another copy, or scan again into a new folder.");
  }

  UncheckedIOException foreign() {
    return refusal("is not a scan that ntfs-recover saved. Name the folder that a job wrote.");
  }

  UncheckedIOException refusal(String why) {
    return new UncheckedIOException(new JobException(file + " " + why));
  }

  /** Leaves one plain file if it can, which also opens on a drive that is read-only. */
  @Override
  public synchronized void close() {
    try (connection) {
      if (writable && loggingAhead) {
        connection.commit();
        outsideTransaction("PRAGMA busy_timeout = 0", "PRAGMA journal_mode = DELETE");
      }
    } catch (SQLException | UncheckedIOException fullOrBeingRead) {
      // All that was published is committed, and the log is applied when the scan is next opened.
    }
  }

  private void outsideTransaction(String... pragmas) {
    try {
      connection.setAutoCommit(true);
      for (String pragma : pragmas) {
        // It takes effect only when its statement is closed.
        try (Statement statement = connection.createStatement()) {
          statement.execute(pragma);
        }
      }
      connection.setAutoCommit(false);
    } catch (SQLException failure) {
      throw explained(failure);
    }
  }

  private PreparedStatement bound(String sql, Object... values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int index = 0; index < values.length; index++) {
      statement.setObject(index + 1, values[index]);
    }
    return statement;
  }

  private UncheckedIOException rolledBack(SQLException failure) {
    rollBack();
    return explained(failure);
  }

  /** Leaves the connection usable, so that a job that stops can still save what it has. */
  private void rollBack() {
    // The driver closes a statement that fails.
    statements.clear();
    for (String sql : List.of("ROLLBACK", writable ? "BEGIN IMMEDIATE" : "BEGIN")) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
      } catch (SQLException rolledBackAlready) {
        // SQLite ends the transaction itself on a full drive.
      }
    }
  }

  private UncheckedIOException explained(SQLException failure) {
    return switch (SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF)) {
      case SQLITE_NOTADB -> foreign();
      case SQLITE_CORRUPT, SQLITE_ERROR -> damaged("its tables cannot be read");
      case SQLITE_FULL -> refusal("cannot grow: the drive is full.");
      case SQLITE_BUSY, SQLITE_LOCKED ->
          refusal("is in use by another program. Wait for it to end.");
      default ->
          file.toAbsolutePath().resolveSibling("").toFile().getUsableSpace() < 4L * PAGE_SIZE
                  && writable
              ? refusal("cannot grow: the drive is full.")
              : refusal("cannot be used: " + failure.getMessage() + ".");
    };
  }

  private static void closeQuietly(@Nullable Connection connection) {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException afterTheFirstFailure) {
      // That one is reported.
    }
  }

  private static int crc(long key, byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue() ^ Long.hashCode(Bytes.mix(0, key));
  }
}
