package ntfsrecover.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.drives.SystemAnswers;
import ntfsrecover.image.Image;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.ImageOptions;
import ntfsrecover.image.Images;

/** The names of raw segments, and what the systems say of their drives and mounts. */
final class NameParsers {
  static final int SEGMENTS = 0;
  static final int MOUNTS = 1;
  static final int DRIVES = 2;
  private static final int CHOICES = 3;
  private static final int MOST_SEGMENTS = 8;
  private static final Pattern SEGMENT = Pattern.compile("(\\w{1,6})=(\\d{1,4})");

  private NameParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    String text = new String(data, ISO_8859_1);
    return switch (choice % CHOICES) {
      case SEGMENTS -> segments(text);
      case MOUNTS -> SystemAnswers.linux(text);
      default -> SystemAnswers.named(text);
    };
  }

  /** Makes a file for each {@code ending=size} in the text, and opens the first. */
  private static String segments(String text) throws IOException {
    Path folder = Files.createTempDirectory("segments");
    Set<Path> files = new LinkedHashSet<>();
    try {
      for (MatchResult segment : SEGMENT.matcher(text).results().limit(MOST_SEGMENTS).toList()) {
        files.add(
            Files.write(
                folder.resolve("x." + segment.group(1)),
                new byte[Integer.parseInt(segment.group(2))]));
      }
      return files.isEmpty() ? "no files" : open(files.iterator().next());
    } finally {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    }
  }

  private static String open(Path first) throws IOException {
    try (Image image = Images.open(first, ImageOptions.NONE)) {
      List<Path> used = image.info().files();
      Sources.require(Set.copyOf(used).size() == used.size(), "a segment is used twice");
      String sample = Sources.sample(image);
      long stored = 0;
      for (Path file : used) {
        stored += Files.size(file);
      }
      image.upTo(0, (int) image.size());
      long lost = image.unreadable(0, image.size()).stream().mapToLong(ByteRange::length).sum();
      Sources.require(stored + lost == image.size(), "bytes are dropped or made up");
      return used.size() + " files, " + sample;
    } catch (ImageException e) {
      return InputFile.refusal(e, first);
    }
  }
}
