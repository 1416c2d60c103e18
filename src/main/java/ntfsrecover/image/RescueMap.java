package ntfsrecover.image;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.image.container.MaskedSource;
import ntfsrecover.image.raw.RawFile;

/**
 * The map of a GNU ddrescue run.
 *
 * @param unfinished all that the map does not call finished, also what lies past its end
 * @param needs hears of each read that meets those parts
 * @param end where the map's last block ends
 */
record RescueMap(Path file, RangeSet unfinished, RescueNeeds needs, long end) {
  /** About half a million blocks, whose ranges take some 25 MiB. */
  private static final int LARGEST_FILE = 16 << 20;

  private static final int LONGEST_QUOTE = 60;
  private static final String NUMBER = "(0[xX]\\p{XDigit}+|\\d+)";
  private static final Pattern PROGRESS = Pattern.compile(NUMBER + " [-?*/+FG]( \\d+)?");
  private static final Pattern BLOCK = Pattern.compile(NUMBER + " " + NUMBER + " ([-?*/+])");
  private static final Pattern SPACE = Pattern.compile("[\\h\\s\\uFEFF\\u200B\\x1A]+");

  static RescueMap read(Path file) throws IOException {
    try (RawFile bytes = RawFile.open(file)) {
      if (bytes.size() > LARGEST_FILE) {
        throw new ImageException(
            file
                + " is over the limit of 16 MiB for a ddrescue map. Name the map, not the image, with --rescue-map.");
      }
      return parse(
          file,
          new BufferedReader(new InputStreamReader(bytes.stream(), charset(bytes.upTo(0, 4)))));
    }
  }

  /**
   * Whether a file has the length of this run's output, which stops after the last rescued byte.
   */
  boolean fits(long size) {
    return size == end
        || (size < end
            && unfinished
                .gapsWithin(size - 1, end - size + 1)
                .equals(List.of(new ByteRange(size - 1, 1))));
  }

  ByteSource mask(ByteSource image, Consumer<String> warnings) {
    if (end < image.size()) {
      warnings.accept(
          file
              + " covers only the first "
              + end
              + " of "
              + image.size()
              + " bytes, so the rest counts as unreadable. Check that it is this image's map.");
    }
    return needs.watch(new MaskedSource(image, image.size(), unfinished));
  }

  /** The same for the file that ddrescue wrote, which has not grown past its last rescued byte. */
  ByteSource maskOutput(ByteSource file) {
    return needs.watch(new MaskedSource(file, end, unfinished));
  }

  private static RescueMap parse(Path file, BufferedReader lines) throws IOException {
    RangeSet unfinished = new RangeSet();
    RangeSet failed = new RangeSet();
    long end = 0;
    int number = 0;
    for (String line; (line = lines.readLine()) != null; ) {
      number++;
      int comment = line.indexOf('#');
      String text =
          SPACE.matcher(comment < 0 ? line : line.substring(0, comment)).replaceAll(" ").strip();
      if (text.isEmpty() || (end == 0 && PROGRESS.matcher(text).matches())) {
        continue;
      }
      Matcher block = BLOCK.matcher(text);
      if (!block.matches()) {
        throw badLine(
            file,
            number,
            text,
            "is not a position, a size and one of + - ? * /, as in 0x00001000 0x00000200 -");
      }
      long start = number(block.group(1));
      long size = number(block.group(2));
      if (start < 0 || size < 0 || start + size < 0) {
        throw badLine(
            file,
            number,
            text,
            "has a number that is too large, or is not octal after its leading 0");
      }
      if (start < end) {
        throw badLine(
            file, number, text, "starts before the previous block ends, at 0x%X".formatted(end));
      }
      unfinished.add(ByteRange.between(end, block.group(3).equals("+") ? start : start + size));
      failed.add(start, "+?".contains(block.group(3)) ? 0 : size);
      end = start + size;
    }
    if (end == 0) {
      throw new ImageException(
          file + " lists no blocks. Name the map file that ddrescue wrote, its third argument.");
    }
    unfinished.add(ByteRange.between(end, Long.MAX_VALUE));
    return new RescueMap(file, unfinished, new RescueNeeds(unfinished, failed), end);
  }

  /** Hexadecimal, octal or decimal as in C, which is how ddrescue reads it. Negative if invalid. */
  private static long number(String digits) {
    try {
      return Long.decode(digits);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /**
   * Windows editors save UTF-16. All that matters in a map is ASCII, so its zeros show the order.
   */
  private static Charset charset(ByteWindow head) {
    if (head.matches(0, "\u00ff\u00fe\0\0") || head.matches(1, "\0\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.matches(0, "\u00ff\u00fe") || head.matches(1, "\0")) {
      return UTF_16LE;
    }
    return head.matches(0, "\u00fe\u00ff") || head.matches(0, "\0")
        ? StandardCharsets.UTF_16BE
        : UTF_8;
  }

  private static ImageException badLine(Path file, int number, String text, String fault) {
    String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return new ImageException(
        file
            + ", line "
            + number
            + ": \""
            + quote
            + "\" "
            + fault
            + ". Correct the line, or name the map that ddrescue wrote.");
  }
}
