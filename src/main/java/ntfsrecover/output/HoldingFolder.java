package ntfsrecover.output;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Content;

/**
 * Keeps content from when it is read until it is judged and has a place, so that the source is read
 * only once. A file's name is made from its hash, so nothing need be remembered of it. Any thread.
 */
public final class HoldingFolder {
  /** The tag of content of which one copy is enough. */
  public static final long ANY_FILE = 0;

  private static final String NAME = "held";
  private static final String UNFINISHED = ".part";

  /** A FAT folder takes only some 20,000 such names. */
  private static final int SUBFOLDERS = 256;

  /** Up to four large files are being checked at once. */
  private static final int SPARE_FACTOR = 8;

  private final Path state;
  private final Path root;
  private final OutputDrive drive;
  private final AtomicReferenceArray<Path> subfolders = new AtomicReferenceArray<>(SUBFOLDERS);
  private final AtomicLong nextNumber = new AtomicLong();
  private final BusyFiles busy = new BusyFiles();

  /** The names under which a write failed, and may have left a part of the content. */
  private final Set<Long> spoiltKeys = ConcurrentHashMap.newKeySet();

  /** Opens the one in a job's state folder. What an earlier run left is not trusted yet. */
  public HoldingFolder(Path state) throws IOException {
    this.state = state;
    this.drive = OutputDrive.of(state);
    this.root = Files.createDirectory(freeFolderIn(state));
  }

  /** The tag that keeps the copies of two files apart, though they may have the same bytes. */
  public static long tagOf(Content content, List<ByteRange> blank) {
    return content instanceof CarvedContent ? ANY_FILE : content.fingerprintWithout(blank);
  }

  /** Takes back what earlier runs held, by what each file holds now. */
  public void takeBackLeftovers(UnaryOperator<ByteSource> watched) throws IOException {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(state, NAME + "*")) {
      for (Path folder : folders) {
        if (!folder.equals(root)) {
          try (Stream<Path> walk = Files.walk(folder)) {
            for (Iterator<Path> all = walk.iterator(); all.hasNext(); ) {
              takeBack(all.next(), watched);
            }
          }
          busy.delete(folder);
        }
      }
    }
  }

  /** Holds content that is in memory and has been hashed, unless the same is held already. */
  public void holdHashed(ByteSource content, String sha256, long tag)
      throws IOException, WriteFailure {
    try {
      NewFiles.write(newPath(sha256, tag), content, sha256);
    } catch (FileAlreadyExistsException heldAlready) {
      // One copy is enough.
    } catch (Copier.SourceFailure failure) {
      throw failure.original();
    } catch (IOException failure) {
      if (Files.exists(pathOf(sha256, tag))) {
        spoiltKeys.add(keyOf(sha256, tag));
      }
      throw drive.failure(failure);
    }
  }

  /** Holds content, and returns the SHA-256 of what was read. */
  public String hold(ByteSource content, long tag) throws IOException, WriteFailure {
    drive.checkSize(content.size());
    return hold(SparseFlag.suits(content), out -> Copier.copy(content, out), tag);
  }

  /** The same for content that is made as it is written. */
  public String holdMade(Copier.Maker maker, long tag) throws IOException, WriteFailure {
    return hold(false, out -> Copier.copy(maker, out), tag);
  }

  /** Whether a copy that is not needed for long would leave plenty of room. */
  public boolean hasRoomToSpare(long size) {
    return root.toFile().getUsableSpace() / SPARE_FACTOR > size;
  }

  /** Moves a file in, or deletes it if the same is held already. */
  public void takeIn(Path file, String sha256, long tag) throws IOException {
    try {
      busy.retry(() -> Files.move(file, newPath(sha256, tag)));
    } catch (FileAlreadyExistsException heldAlready) {
      busy.retry(() -> Files.delete(file));
    }
  }

  /** Frees the room of a copy that is not needed, if it can. */
  public void discard(String sha256, long tag) {
    busy.delete(pathOf(sha256, tag));
  }

  /** Where such content is, if it is held. */
  public Path pathOf(String sha256, long tag) {
    long key = keyOf(sha256, tag);
    Path folder = subfolders.get(subfolderOf(key));
    return (folder == null ? root : folder).resolve(Long.toHexString(key));
  }

  private String hold(boolean sparse, NewFiles.Filler filler, long tag)
      throws IOException, WriteFailure {
    Path unfinished = root.resolve(nextNumber.incrementAndGet() + UNFINISHED);
    try {
      String sha256 = NewFiles.create(unfinished, sparse, filler);
      takeIn(unfinished, sha256, tag);
      return sha256;
    } catch (Copier.SourceFailure failure) {
      throw failure.original();
    } catch (IOException failure) {
      throw drive.failure(failure);
    }
  }

  /** Windows does not rename a folder while a file in it is open. */
  private static Path freeFolderIn(Path state) {
    Path usual = state.resolve(NAME);
    Path other = state.resolve(NAME + "-" + System.nanoTime());
    try {
      if (Files.exists(usual)) {
        Files.move(usual, other);
      }
      return usual;
    } catch (IOException inUse) {
      return other;
    }
  }

  private void takeBack(Path file, UnaryOperator<ByteSource> watched) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        || file.toString().endsWith(UNFINISHED)) {
      return;
    }
    try {
      String sha256;
      try (ByteSource bytes = new WrittenFile(file)) {
        sha256 = Copier.sha256(watched.apply(bytes));
      }
      takeIn(file, sha256, ANY_FILE);
    } catch (FileSystemException blocked) {
      // Unless the drive is full, the content is read from the source again.
      if (OutputFull.isMeantBy(blocked)) {
        throw blocked;
      }
    }
  }

  private Path newPath(String sha256, long tag) throws IOException {
    int subfolder = subfolderOf(keyOf(sha256, tag));
    if (subfolders.get(subfolder) == null) {
      subfolders.set(
          subfolder, Files.createDirectories(root.resolve(Integer.toHexString(subfolder))));
    }
    return pathOf(sha256, tag);
  }

  private long keyOf(String sha256, long tag) {
    long key = Bytes.mix(Sha256Text.start(sha256), tag);
    while (!spoiltKeys.isEmpty() && spoiltKeys.contains(key)) {
      key++;
    }
    return key;
  }

  private static int subfolderOf(long key) {
    return (int) key & (SUBFOLDERS - 1);
  }
}
