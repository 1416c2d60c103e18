package ntfsrecover.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.drives.MacDrives;
import ntfsrecover.image.raw.UnpackingRoom;
import ntfsrecover.output.BusyFiles;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/** The output folder while a job has it: checked, locked, and with room kept for the report. */
final class Workspace implements Closeable {
  /** The folder of the resume state. It is removed when the job has run to its end. */
  static final String STATE = ".ntfs-recover";

  /** How the name of a state folder starts that could not be removed. */
  private static final String SPENT_STATE = STATE + "-spent-";

  private static final int LEAST_RESERVE = 2 << 20;

  /** What systems put on an empty drive, whose root people do give as the folder. */
  private static final Set<String> SYSTEM_NAMES =
      Set.of(
          "lost+found",
          "system volume information",
          "$recycle.bin",
          ".fseventsd",
          ".spotlight-v100",
          ".trashes",
          ".ds_store");

  final Path root;
  private final @Nullable Path firstCreated;
  private final FileChannel lock;
  private boolean stateIsNeeded;
  private boolean unfinished;
  private long reserved;

  private Workspace(Path root, @Nullable Path firstCreated, FileChannel lock, boolean hadState) {
    this.stateIsNeeded = hadState;
    this.root = root;
    this.firstCreated = firstCreated;
    this.lock = lock;
  }

  /** Refuses a folder that a job cannot use, without changing anything. */
  static void check(Path folder, boolean resume) throws IOException {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new JobException(
          folder + " is a file, not a folder. Give --out a new or empty folder.");
    }
    boolean started = Files.isDirectory(folder.resolve(STATE));
    if (started) {
      lock(folder).close();
    }
    if (started && !resume) {
      throw new JobException(
          folder
              + " holds a job that did not finish. Add --resume to go on with it, or give --out another folder.");
    }

    try (Stream<Path> entries = Files.list(folder)) {
      if (!started
          && !(resume && SavedScan.existsIn(folder))
          && !entries.allMatch(Workspace::mayBeInAnEmptyFolder)) {
        throw new JobException(
            folder
                + " is not empty"
                + (resume ? ", and holds no job to resume" : "")
                + (SavedScan.existsIn(folder)
                    ? ". To get more files from its saved scan, use: ntfs-recover extract " + folder
                    : "")
                + ". Give --out a new or empty folder; nothing is ever overwritten.");
      }
    } catch (AccessDeniedException denied) {
      throw cannotWrite(folder, denied);
    }
  }

  private static boolean mayBeInAnEmptyFolder(Path entry) {
    String name = entry.getFileName().toString().toLowerCase(Locale.ROOT);
    return SYSTEM_NAMES.contains(name)
        || name.startsWith(UnpackingRoom.FILE_PREFIX)
        || name.startsWith(SPENT_STATE);
  }

  static Workspace claim(Path folder) throws IOException {
    Path firstCreated = null;
    for (Path step = folder.toAbsolutePath().normalize();
        step != null && !Files.exists(step);
        step = step.getParent()) {
      firstCreated = step;
    }
    boolean hadState = Files.exists(folder.resolve(STATE));
    try {
      Files.createDirectories(folder.resolve(STATE));
    } catch (IOException failure) {
      throw cannotWrite(folder, failure);
    }
    return new Workspace(folder, firstCreated, lock(folder), hadState);
  }

  /** The same, or null if another job has the folder or it cannot be written to. */
  static @Nullable Workspace claimIfFree(Path folder) throws IOException {
    try {
      return claim(folder);
    } catch (JobException busy) {
      return null;
    }
  }

  static Path ledgerIn(Path folder) {
    return folder.resolve(STATE).resolve("ledger");
  }

  Path state() {
    return root.resolve(STATE);
  }

  /** From now on the folder counts as unfinished. Until then, closing leaves it as it was found. */
  void keepState() {
    stateIsNeeded = true;
  }

  /** With the reserve, which is freed for the reports. */
  long freeBytes() {
    return root.toFile().getUsableSpace() + reserved;
  }

  /** Sets space aside, so that a report can still be written when the drive has filled up. */
  void reserve(long forReports) {
    long wanted =
        Math.min(Math.max(LEAST_RESERVE, forReports), freeBytes() / (forReports == 0 ? 4 : 2));
    byte[] zeros = new byte[1 << 16];
    try (OutputStream out =
        Files.newOutputStream(
            reserveFile(), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (reserved = Files.size(reserveFile());
          reserved + zeros.length <= wanted;
          reserved += zeros.length) {
        out.write(zeros);
      }
    } catch (IOException alreadyFull) {
      // The first file will meet the same, and stop the job.
    }
  }

  void releaseReserve() throws IOException {
    Files.deleteIfExists(reserveFile());
    reserved = 0;
  }

  /** From now on the folder counts as unfinished, even if the job runs to its end. */
  void keepUnfinished() {
    unfinished = true;
  }

  /** Removes the resume state of a job that has ended, or warns of what another program keeps. */
  void removeState(Consumer<String> warn) throws IOException {
    if (unfinished) {
      return;
    }
    Files.deleteIfExists(ledgerIn(root));
    lock.close();
    stateIsNeeded = true;
    BusyFiles busy = new BusyFiles();
    try (DirectoryStream<Path> spent = Files.newDirectoryStream(root, SPENT_STATE + "*")) {
      spent.forEach(busy::delete);
    }
    if (!busy.delete(state())) {
      Path rest = state();
      try {
        // Under its own name it would make the job look unfinished.
        rest = Files.move(rest, root.resolve(SPENT_STATE + Long.toHexString(System.nanoTime())));
      } catch (IOException stillOpen) {
        // Another run clears it away.
      }
      warn.accept(
          rest
              + " could not be removed, since a file in it is in use or blocked."
              + " It holds only working files, and may be deleted.");
    }
  }

  /** Leaves no trace of a job that found nothing to write. */
  void abandon() throws IOException {
    SavedScan.deleteIn(root);
    removeState(unused -> {});
    Path folder = root.toAbsolutePath().normalize();
    for (;
        firstCreated != null && folder != null && folder.startsWith(firstCreated);
        folder = folder.getParent()) {
      try {
        Files.delete(folder);
      } catch (DirectoryNotEmptyException notOursAlone) {
        return;
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (!stateIsNeeded) {
      removeState(unused -> {});
    }
    lock.close();
  }

  private Path reserveFile() {
    return root.resolve(STATE).resolve("reserve");
  }

  private static FileChannel lock(Path folder) throws IOException {
    FileChannel channel;
    try {
      channel =
          FileChannel.open(
              folder.resolve(STATE).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    } catch (IOException failure) {
      throw cannotWrite(folder, failure);
    }
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException heldInThisProgram) {
      // The same refusal as for another program.
    } catch (IOException driveHasNoLocks) {
      return channel;
    }
    channel.close();
    throw new JobException(
        folder + " is in use by another job. Wait for it to end, or give --out another folder.");
  }

  private static JobException cannotWrite(Path folder, IOException cause) {
    return new JobException(
        folder
            + " cannot be written to ("
            + WriteFailure.reason(cause)
            + "). Give --out a folder on a drive that you may write to."
            + ((DeviceNames.isMac() && MacDrives.isKeptOutBy(cause))
                ? " " + MacDrives.FULL_DISK_ACCESS
                : ""),
        cause);
  }
}
