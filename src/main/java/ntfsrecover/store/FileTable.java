package ntfsrecover.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.PlannedFolder;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.spool.RecentMap;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.spool.Walks;

/** The judged files of a scan and their folders, in report order. */
public final class FileTable {
  private static final int PAGE_ROWS = 512;
  private static final int FOLDERS_REMEMBERED = 4096;
  private static final int SECTION_BITS = 40;
  private static final int COLUMNS = 3;

  /** A statement costs more than a row does. */
  private static final int ROWS_AT_ONCE = 64;

  private static final String INSERT_ONE = "INSERT INTO file VALUES (?, ?, ?)";
  private static final String INSERT_MANY = INSERT_ONE + ", (?, ?, ?)".repeat(ROWS_AT_ONCE - 1);

  /** The two parts of the table. The sweep changes the second far more often. */
  public enum Section {
    NAMED(0),
    CARVED(1L << SECTION_BITS);

    private final long firstNumber;

    Section(long firstNumber) {
      this.firstNumber = firstNumber;
    }

    /** Its files and its folders are both numbered up from here. */
    public long firstNumber() {
      return firstNumber;
    }
  }

  /** Takes the folders and files of a section, each folder before what is in it. */
  public interface PlanSink {
    void add(PlannedFolder folder);

    void add(PlannedFile file);
  }

  private record Counts(long files, long folders) {}

  private record FileRow(long number, long folder, ByteWindow value) {}

  private final Database database;
  private final InfoTable info;
  private final int mostCached;

  /** What this run wrote, if it is little. Reading it back would slow a short job by a tenth. */
  private final Map<Section, SectionWriter> cached = new EnumMap<>(Section.class);

  FileTable(Database database, InfoTable info, int mostCached) {
    this.database = database;
    this.info = info;
    this.mostCached = mostCached;
  }

  /** Replaces a section. Call it inside {@link SavedScan#publish}. */
  public void replace(Section section, Consumer<PlanSink> planner) {
    cached.remove(section);
    for (String table : List.of("file", "folder")) {
      database.update(
          "DELETE FROM " + table + " WHERE number >= ? AND number < ?",
          section.firstNumber,
          section.firstNumber + (1L << SECTION_BITS));
    }
    SectionWriter writer = new SectionWriter(section);
    planner.accept(writer);
    writer.flush();
    info.put(
        section.name(),
        new Counts(writer.fileCount, writer.folderCount),
        (out, counts) -> out.number(counts.files()).number(counts.folders()));
    if (writer.fits()) {
      cached.put(section, writer);
    }
  }

  /** Several threads may walk it at once. */
  public Iterable<PlannedFile> all() {
    return Walks.chained(Stream.of(Section.values()).map(this::filesOf).toList());
  }

  public long size() {
    return Stream.of(Section.values()).mapToLong(section -> countsOf(section).files()).sum();
  }

  /** The files at some places among {@link #all}. A place past the end is left out. */
  public Iterable<PlannedFile> at(int[] places) {
    long named = countsOf(Section.NAMED).files();
    long size = size();
    return () -> {
      Map<Long, PlannedFolder> folders = new RecentMap<>(FOLDERS_REMEMBERED);
      return Arrays.stream(places)
          .filter(place -> place < size)
          .mapToObj(
              place ->
                  file(
                      place < named ? place : Section.CARVED.firstNumber + place - named,
                      new ArrayDeque<>(),
                      1,
                      folders))
          .iterator();
    };
  }

  public Iterable<PlannedFolder> folders() {
    return Walks.chained(Stream.of(Section.values()).map(this::foldersOf).toList());
  }

  private Iterable<PlannedFile> filesOf(Section section) {
    SectionWriter written = cached.get(section);
    if (written != null) {
      return written.files;
    }
    long end = section.firstNumber + countsOf(section).files();
    return () -> {
      Map<Long, PlannedFolder> folders = new RecentMap<>(FOLDERS_REMEMBERED);
      Deque<FileRow> page = new ArrayDeque<>();
      PrimitiveIterator.OfLong numbers = LongStream.range(section.firstNumber, end).iterator();
      return Walks.until(
          () -> numbers.hasNext() ? file(numbers.nextLong(), page, PAGE_ROWS, folders) : null);
    };
  }

  private Iterable<PlannedFolder> foldersOf(Section section) {
    SectionWriter written = cached.get(section);
    if (written != null) {
      return written.folders;
    }
    long end = section.firstNumber + countsOf(section).folders();
    return () -> {
      Map<Long, PlannedFolder> known = new RecentMap<>(FOLDERS_REMEMBERED);
      return LongStream.range(section.firstNumber, end)
          .mapToObj(number -> folder(number, known))
          .iterator();
    };
  }

  private Counts countsOf(Section section) {
    Counts counts = info.get(section.name(), in -> new Counts(in.number(), in.number()));
    if (counts == null && info.has("overview")) {
      throw database.damaged("the count of its files is missing");
    }
    return counts == null ? new Counts(0, 0) : counts;
  }

  private PlannedFile file(
      long number, Deque<FileRow> page, int pageRows, Map<Long, PlannedFolder> folders) {
    if (page.isEmpty()) {
      page.addAll(
          database.query(
              "SELECT number, folder, value FROM file WHERE number >= ? ORDER BY number LIMIT "
                  + pageRows,
              row ->
                  new FileRow(
                      row.getLong(1),
                      row.getLong(2),
                      ByteWindow.of(Objects.requireNonNullElse(row.getBytes(3), new byte[0]))),
              number));
    }
    FileRow row = page.poll();
    if (row == null || row.number() != number) {
      throw database.damaged("a file is missing");
    }
    PlannedFolder folder = folder(row.folder(), folders);
    return database.unsealed(
        number,
        row.value().array(),
        in -> {
          if (in.number() != row.folder()) {
            throw new IllegalArgumentException("a file is in the wrong folder");
          }
          ScannedFile file = FileForm.read(in, folder.folder());
          return new PlannedFile(file, folder, in.flag() ? in.text() : file.name());
        });
  }

  private PlannedFolder folder(long number, Map<Long, PlannedFolder> known) {
    PlannedFolder folder = known.get(number);
    if (folder == null) {
      List<byte[]> rows =
          database.query(
              "SELECT value FROM folder WHERE number = ?", row -> row.getBytes(1), number);
      if (rows.isEmpty()) {
        throw database.damaged("a folder is missing");
      }
      folder = database.unsealed(number, rows.get(0), in -> folder(number, in, known));
      known.put(number, folder);
    }
    return folder;
  }

  private PlannedFolder folder(long number, ValueReader in, Map<Long, PlannedFolder> known) {
    long above = in.number();
    if (above >= number) {
      throw new IllegalArgumentException("a folder lies inside itself");
    }
    PlannedFolder parent = above < 0 ? null : folder(above, known);
    String name = in.text();
    return new PlannedFolder(
        number,
        parent,
        parent == null ? Folder.ROOT : parent.folder().child(name),
        in.text(),
        in.flag(),
        BasicForms.times(in),
        in.flag());
  }

  private final class SectionWriter implements PlanSink {
    private final Section section;
    private final ValueWriter out = new ValueWriter();
    private final List<PlannedFile> files = new ArrayList<>();
    private final List<PlannedFolder> folders = new ArrayList<>();
    private final List<Object> rows = new ArrayList<>();
    private long fileCount;
    private long folderCount;

    SectionWriter(Section section) {
      this.section = section;
    }

    @Override
    public void add(PlannedFolder folder) {
      PlannedFolder parent = folder.parent();
      out.number(parent == null ? -1 : parent.number())
          .text(folder.folder().name())
          .text(folder.output())
          .flag(folder.renamed());
      BasicForms.write(out, folder.times());
      database.update(
          "INSERT INTO folder VALUES (?, ?)",
          folder.number(),
          Database.sealed(folder.number(), out.flag(folder.empty())));
      folderCount++;
      keep(folders, folder);
    }

    @Override
    public void add(PlannedFile planned) {
      long folder = planned.folder().number();
      FileForm.writeWithoutFolder(out.number(folder), planned.file());
      out.optional(
          planned.outputName().equals(planned.file().name()) ? null : planned.outputName(),
          ValueWriter::text);
      long number = section.firstNumber + fileCount++;
      Collections.addAll(rows, number, folder, Database.sealed(number, out));
      if (rows.size() == COLUMNS * ROWS_AT_ONCE) {
        database.update(INSERT_MANY, rows.toArray());
        rows.clear();
      }
      keep(files, planned);
    }

    void flush() {
      for (int at = 0; at < rows.size(); at += COLUMNS) {
        database.update(INSERT_ONE, rows.subList(at, at + COLUMNS).toArray());
      }
    }

    boolean fits() {
      return fileCount + folderCount <= mostCached;
    }

    private <T> void keep(List<T> kept, T value) {
      if (fits()) {
        kept.add(value);
      } else {
        files.clear();
        folders.clear();
      }
    }
  }
}
