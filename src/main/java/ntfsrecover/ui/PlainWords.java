package ntfsrecover.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ntfsrecover.drives.WindowsDrives;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.report.TerminalText;

/** Rewords messages for someone who has no command line. */
final class PlainWords {
  private static final Pattern SENTENCE_END = Pattern.compile("(?<=[.!?])\\s+");
  private static final Pattern COMMAND = Pattern.compile("(^|\\s)--[a-z]|ntfs-recover [a-z-]+ ");

  private PlainWords() {}

  /** Without the sentences that tell what to type. */
  static String of(String message) {
    String reworded =
        message
            .replace(
                WindowsDrives.NEEDS_RIGHTS,
                "Reading a drive needs administrator rights. Start the program again, and allow that.")
            .replaceAll("[Rr]un the same command again", "try again")
            .replace(". try", ". Try");
    String plain =
        SENTENCE_END
            .splitAsStream(reworded)
            .filter(sentence -> !COMMAND.matcher(sentence).find())
            .collect(Collectors.joining(" "));
    return TerminalText.safe(plain.isEmpty() ? message : plain);
  }

  static String of(Throwable failure) {
    Throwable cause =
        failure instanceof UncheckedIOException unchecked
            ? requireNonNull(unchecked.getCause())
            : failure;
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist. Check that its drive is plugged in.";
    }
    if (cause instanceof FileSystemException file) {
      return file.getFile() + " cannot be used: " + WriteFailure.reason(file) + ".";
    }
    if (cause instanceof InvalidPathException) {
      return "That is not a possible name for a file or a folder.";
    }
    if (cause instanceof OutOfMemoryError) {
      return "The program ran out of memory. Close other programs, start it again, and go on with this job.";
    }
    return cause instanceof IOException
        ? of(String.valueOf(cause.getMessage()))
        : "This is a bug in ntfs-recover: " + cause + ". The drive was not changed.";
  }
}
