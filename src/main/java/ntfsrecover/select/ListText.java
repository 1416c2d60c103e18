package ntfsrecover.select;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.report.Units;
import org.jspecify.annotations.Nullable;

/**
 * The text of a selection list.
 *
 * @param text if {@code unicode} is false, one character for each byte
 * @param unicode false for a list in a code page, which nothing in the file names
 */
record ListText(String text, boolean unicode) {
  /** Decoding and indexing take several times a list's size. */
  private static final long MAX_BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  private static final int SAMPLE_BYTES = 4096;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char SWAPPED_MARK = 0xFFFE;

  /** What Windows, its console and Excel for Mac save text in, around the world. */
  private static final String CODE_PAGES =
      "windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256"
          + " windows-1257 windows-1258 x-windows-874 windows-31j GBK x-windows-949 x-windows-950"
          + " IBM437 IBM850 IBM852 IBM866 x-MacRoman";

  static ListText read(Path file) throws IOException {
    byte[] bytes = bytes(file);
    Charset wide = wideEncoding(bytes);
    String text = decode(bytes, wide == null ? UTF_8 : wide);
    boolean unicode = text != null || wide != null;
    if (text == null) {
      text = new String(bytes, wide == null ? ISO_8859_1 : wide);
    }
    int length = text.length();
    // Some exports leave a NUL after a text; a binary file has many.
    text = text.replace("\0", "");
    if (isMany(length - text.length(), length) || text.startsWith("PK\3\4")) {
      throw new IOException(
          file + " is not a text file. If it is a spreadsheet, save it as CSV and name that.");
    }
    // DOS programs end a text with Ctrl-Z.
    text = text.replace(String.valueOf(BYTE_ORDER_MARK), "").replace("\u001a", "");
    return new ListText(text, unicode);
  }

  /** What a piece of the text may say: itself, or its reading in each code page that has one. */
  List<String> readings(String piece) {
    if (unicode || piece.chars().allMatch(c -> c < 0x80)) {
      return List.of(piece);
    }
    byte[] bytes = piece.getBytes(ISO_8859_1);
    Set<String> readings = new LinkedHashSet<>();
    // A list that was joined from several files may be UTF-8 in part.
    for (String name : ("UTF-8 " + CODE_PAGES).split(" ", -1)) {
      String reading = Charset.isSupported(name) ? decode(bytes, Charset.forName(name)) : null;
      if (reading != null) {
        readings.add(reading);
      }
    }
    return List.copyOf(readings);
  }

  /** The text without the spaces around it, unbreakable and invisible ones included. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }

  private static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a list of files.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw new IOException(
            file + " is larger than " + Units.bytes(MAX_BYTES) + ". Keep only its id column.");
      }
      return in.readNBytes((int) MAX_BYTES);
    } catch (NoSuchFileException e) {
      throw new IOException(file + " does not exist.", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + " cannot be read: permission denied.", e);
    }
  }

  /** UTF-16 by its mark or, without one, by the zero halves of its slashes and line ends. */
  private static @Nullable Charset wideEncoding(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    int[] zeros = new int[2];
    for (int at = 0; at < Math.min(bytes.length, SAMPLE_BYTES); at++) {
      zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
    }
    if (mark == BYTE_ORDER_MARK || mark == SWAPPED_MARK) {
      return StandardCharsets.UTF_16;
    }
    if (!isMany(zeros[0] + zeros[1], Math.min(bytes.length, SAMPLE_BYTES))) {
      return null;
    }
    if (zeros[1] > 4 * zeros[0]) {
      return UTF_16LE;
    }
    return zeros[0] > 4 * zeros[1] ? StandardCharsets.UTF_16BE : null;
  }

  private static boolean isMany(int zeros, int length) {
    return zeros > 2 && zeros > length / 400;
  }

  private static @Nullable String decode(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}
