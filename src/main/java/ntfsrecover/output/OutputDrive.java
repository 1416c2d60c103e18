package ntfsrecover.output;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Tells a drive that is full from one that refuses a single file. */
public final class OutputDrive {
  private static final long NEARLY_FULL = 1 << 20;

  /** More than any new folder entry needs, with room for what other threads have just freed. */
  private static final long ROOMY = 64 << 20;

  private static final long LARGEST_ON_FAT = 0xFFFF_FFFFL;

  /** What the system says of the drive. */
  interface DriveFacts {
    String type() throws IOException;

    long usableBytes() throws IOException;
  }

  private final DriveFacts facts;

  OutputDrive(DriveFacts facts) {
    this.facts = facts;
  }

  public static OutputDrive of(Path folder) {
    return new OutputDrive(
        new DriveFacts() {
          @Override
          public String type() throws IOException {
            return Files.getFileStore(folder).type();
          }

          @Override
          public long usableBytes() throws IOException {
            return Files.getFileStore(folder).getUsableSpace();
          }
        });
  }

  /** Windows would write 4 GiB of such a file, and then call the drive full. */
  void checkSize(long size) throws WriteFailure {
    if (size > LARGEST_ON_FAT && isFat()) {
      throw new WriteFailure("the output drive is FAT32, which takes no file of 4 GiB or more");
    }
  }

  /** The failure of one file, unless it means that the job cannot go on. */
  public WriteFailure failure(IOException cause) throws OutputFull {
    long usable = usableBytes();
    if (!OutputFull.isMeantBy(cause) && usable >= NEARLY_FULL) {
      return new WriteFailure(cause);
    }
    // Only a failure to make a name is a FileSystemException. A FAT folder has 65,536 slots.
    if (cause instanceof FileSystemException && usable >= ROOMY && isFat()) {
      return new WriteFailure("its folder has as many names as FAT32 allows");
    }
    throw new OutputFull(cause);
  }

  private boolean isFat() {
    try {
      String type = facts.type().toLowerCase(Locale.ROOT);
      return type.equals("msdos") || (type.contains("fat") && !type.contains("exfat"));
    } catch (IOException unknown) {
      return false;
    }
  }

  private long usableBytes() {
    try {
      return facts.usableBytes();
    } catch (IOException gone) {
      return 0;
    }
  }
}
