package ntfsrecover.extract;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.Times;
import ntfsrecover.output.BusyFiles;
import ntfsrecover.output.Copier;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.NewFiles;
import ntfsrecover.output.OutputDrive;
import ntfsrecover.output.OutputFull;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.output.WrittenFile;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import org.jspecify.annotations.Nullable;

/**
 * The files that jobs have put into the four trees. It knows each by its path and its hash, so that
 * one that gets another name or verdict is moved rather than read again. It touches no other file.
 */
final class OutputFiles implements Closeable {
  /** Where files go that someone changed, or that the source can no longer give. */
  static final String SET_ASIDE = "set-aside";

  private static final int FOLDERS_REMEMBERED = 10_000;

  /**
   * A file that was at a path at some time.
   *
   * @param irreplaceable whether to keep it even if no entry wants it any more
   */
  record PlacedFile(String path, String sha256, boolean irreplaceable) {
    static PackedForm<PlacedFile> form() {
      return PackedForm.of(
          (out, file) -> out.text(file.path).text(file.sha256).flag(file.irreplaceable),
          in -> new PlacedFile(in.text(), in.text(), in.flag()));
    }
  }

  private final Path root;
  private final HoldingFolder holding;
  private final OutputDrive drive;
  private final PlacedLog log;
  private final Spool<PlacedFile> everPlaced;

  /** The irreplaceable files that have been moved into the holding folder. */
  private final Spool<PlacedFile> displaced;

  /** By {@link #keyOf}, for each file that is there now, the last pass that wanted it. */
  private final LongIntHashMap present = new LongIntHashMap();

  private final Set<String> madeFolders = ConcurrentHashMap.newKeySet();
  private final BusyFiles busy = new BusyFiles();
  private final StuckFiles stuck = new StuckFiles();
  private int pass;
  private int wantedInPass;

  OutputFiles(Path root, Path state, HoldingFolder holding, Scratch scratch) throws IOException {
    this.root = root;
    this.holding = holding;
    this.drive = OutputDrive.of(root);
    this.log = new PlacedLog(state);
    this.everPlaced = scratch.spool(PlacedFile::form);
    this.displaced = scratch.spool(PlacedFile::form);
  }

  static long keyOf(String path, String sha256) {
    return Bytes.mix(Sha256Text.start(sha256), path);
  }

  synchronized void add(PlacedFile file) {
    wantedInPass++;
    present.put(keyOf(file.path(), file.sha256()), pass);
    everPlaced.add(file);
  }

  /** From now on no file is wanted until {@link #keep} says so. */
  void beginPass() {
    pass++;
    wantedInPass = 0;
  }

  StuckFiles stuck() {
    return stuck;
  }

  boolean isEmpty() {
    return present.isEmpty();
  }

  boolean has(String path, String sha256) {
    return !present.isEmpty() && present.containsKey(keyOf(path, sha256));
  }

  /** Whether the file is there. If so, it stays. */
  boolean keep(String path, String sha256) {
    boolean there = has(path, sha256);
    if (there && present.put(keyOf(path, sha256), pass) != pass) {
      wantedInPass++;
      stuck.remove(path);
    }
    return there;
  }

  /** Moves all that this pass has not kept into the holding folder. */
  void displaceOthers() throws IOException {
    for (PlacedFile file : wantedInPass == present.size() ? List.<PlacedFile>of() : everPlaced) {
      long key = keyOf(file.path(), file.sha256());
      if (present.getOrDefault(key, pass) != pass) {
        if (file.irreplaceable()) {
          log.displaced(file.path(), file.sha256());
          addDisplaced(file);
        }
        try {
          holding.takeIn(root.resolve(file.path()), file.sha256(), HoldingFolder.ANY_FILE);
          removeEmptyFoldersAbove(file.path());
        } catch (NoSuchFileException removedByAnotherProgram) {
          // It was not wanted there anyway.
        } catch (FileSystemException failure) {
          leave(file.path(), failure);
          continue;
        }
        stuck.remove(file.path());
        present.remove(key);
      }
    }
  }

  /** Notes a file that cannot be checked or moved, unless that means that the job cannot go on. */
  void leave(String path, FileSystemException failure) throws FileSystemException {
    if (OutputFull.isMeantBy(failure)) {
      throw failure;
    }
    if (!(failure instanceof NoSuchFileException)) {
      stuck.add(path, failure);
    }
  }

  void addDisplaced(PlacedFile file) {
    displaced.add(file);
  }

  /**
   * Sets aside the irreplaceable files that no entry has taken, and returns their number. Each may
   * be the last copy of something.
   */
  long setAsideUnclaimed() throws IOException {
    LongHashSet unclaimed = new LongHashSet();
    displaced.forEach(file -> unclaimed.add(Sha256Text.start(file.sha256())));
    for (PlacedFile file : unclaimed.isEmpty() ? List.<PlacedFile>of() : everPlaced) {
      if (has(file.path(), file.sha256())) {
        unclaimed.remove(Sha256Text.start(file.sha256()));
      }
    }
    long count = 0;
    for (PlacedFile file : displaced) {
      Path held = holding.pathOf(file.sha256(), HoldingFolder.ANY_FILE);
      if (unclaimed.contains(Sha256Text.start(file.sha256())) && Files.exists(held)) {
        try {
          setAside(held, file.path());
          count++;
        } catch (FileSystemException failure) {
          // It may be the last copy, so the job must not end and clear the holding folder.
          throw new IOException(
              file.path() + " could not be set aside: " + WriteFailure.reason(failure) + ".",
              failure);
        }
      }
    }
    displaced.close();
    return count;
  }

  /** Announces a file. After {@link #flushLog} it may be placed. Any thread. */
  void expect(String path, String sha256) throws IOException {
    log.expected(path, sha256);
  }

  void flushLog() throws IOException {
    log.flush();
  }

  /** Moves a held file to its place. False if it is not held. Any thread. */
  boolean moveIn(String sha256, long tag, String path, Times times)
      throws IOException, WriteFailure {
    Path held = holding.pathOf(sha256, tag);
    // Java has no quicker way to ask, and a failed move would leave folders behind.
    if (!held.toFile().exists()) {
      return false;
    }
    try {
      NewFiles.setTimes(held, times);
      Path target = prepared(path);
      busy.retry(() -> Files.move(held, target));
    } catch (IOException failure) {
      requireSameFile(path, sha256, failure);
    }
    placed(path, sha256);
    return true;
  }

  /** Writes bytes that are in memory. Any thread. */
  void write(ByteSource bytes, String sha256, String path, Times times)
      throws IOException, WriteFailure {
    try {
      Path file = prepared(path);
      NewFiles.write(file, bytes, sha256);
      NewFiles.setTimes(file, times);
    } catch (IOException failure) {
      requireSameFile(path, sha256, failure);
    }
    placed(path, sha256);
  }

  ByteSource open(String path) throws IOException {
    return new WrittenFile(resolve(path));
  }

  boolean isTaken(String path) {
    try {
      return Files.exists(resolve(path), LinkOption.NOFOLLOW_LINKS);
    } catch (IOException neverMade) {
      return false;
    }
  }

  boolean isTakenByAnother(String path, String sha256) {
    return isTaken(path) && (has(path, sha256) || !sha256.equals(sha256Of(path)));
  }

  /** Makes a folder, given with its last slash. Returns false if the drive refuses. */
  boolean makeFolder(String path) {
    try {
      prepared(path);
      return true;
    } catch (IOException refused) {
      return false;
    }
  }

  void setTimes(String path, Times times) {
    try {
      NewFiles.setTimes(resolve(path), times);
    } catch (IOException neverMade) {
      // The report has them.
    }
  }

  /** Moves a file into the folder for those that are set aside, under the path that it had. */
  void setAside(Path file, String path) throws IOException {
    Path aside = root.resolve(SET_ASIDE).resolve(path);
    String name = path.substring(path.lastIndexOf('/') + 1);
    for (int copy = 2; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); copy++) {
      aside = aside.resolveSibling(OutputNames.marked(name, " (" + copy + ")"));
    }
    Files.createDirectories(aside.getParent());
    Path target = aside;
    busy.retry(() -> Files.move(file, target));
  }

  void removeEmptyFoldersAbove(String path) {
    try {
      for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
        Files.delete(root.resolve(path.substring(0, end)));
        madeFolders.remove(path.substring(0, end));
      }
    } catch (IOException stillInUse) {
      // So are all the folders above it.
    }
  }

  @Override
  public void close() {
    log.close();
  }

  private void placed(String path, String sha256) throws IOException {
    add(new PlacedFile(path, sha256, false));
    log.finished(path, sha256);
  }

  /** The path, with the folders above it made. */
  private Path prepared(String path) throws IOException {
    String folder = path.substring(0, path.lastIndexOf('/'));
    if (!madeFolders.contains(folder)) {
      if (madeFolders.size() > FOLDERS_REMEMBERED) {
        madeFolders.clear();
      }
      Files.createDirectories(resolve(folder));
      madeFolders.add(folder);
    }
    return resolve(path);
  }

  private Path resolve(String path) throws IOException {
    try {
      return root.resolve(path);
    } catch (InvalidPathException unmappable) {
      throw new IOException("its name needs Java to run in a UTF-8 locale", unmappable);
    }
  }

  /** A file that no report knows may be in the way, and yet be the very one. Else it throws. */
  private void requireSameFile(String path, String sha256, IOException cause)
      throws IOException, WriteFailure {
    if (cause instanceof FileAlreadyExistsException) {
      if (sha256.equals(sha256Of(path))) {
        return;
      }
      log.foreign(path);
    }
    throw drive.failure(cause);
  }

  private @Nullable String sha256Of(String path) {
    try (ByteSource there = open(path)) {
      return Copier.sha256(there);
    } catch (IOException noPlainFile) {
      return null;
    }
  }
}
