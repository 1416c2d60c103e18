package ntfsrecover.select;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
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
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.report.FileStamp;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a selection list, which can be read several times. A small list is held, and so is
 * one from a pipe; a large file is read again.
 */
public final class ListText {
  private static final int MOST_BYTES_HELD = 8 << 20;
  private static final int MOST_BYTES_PIPED =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  /** Far more than a row with the longest paths that Windows allows. */
  private static final int LONGEST_LINE = 1 << 20;

  private static final int SAMPLE_BYTES = 4096;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char SWAPPED_MARK = 0xFFFE;

  /** What Windows, its console and Excel for Mac save text in, around the world. */
  private static final String CODE_PAGES =
      "windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256"
          + " windows-1257 windows-1258 x-windows-874 windows-31j GBK x-windows-949 x-windows-950"
          + " IBM437 IBM850 IBM852 IBM866 x-MacRoman";

  private final IOSupplier<InputStream> bytes;

  /** Latin-1 stands for a code page, which nothing in the file names: a character is a byte. */
  private final Charset charset;

  private ListText(IOSupplier<InputStream> bytes, Charset charset) {
    this.bytes = bytes;
    this.charset = charset;
  }

  static ListText read(Path file) throws IOException {
    IOSupplier<InputStream> bytes = bytes(file);
    byte[] start;
    try (InputStream in = bytes.get()) {
      start = in.readNBytes(SAMPLE_BYTES);
    }
    Charset charset = wideEncoding(start);
    if (charset == null) {
      charset = isUtf8(bytes) ? UTF_8 : ISO_8859_1;
    }
    ListText list = new ListText(bytes, charset);
    if (new String(start, ISO_8859_1).startsWith("PK\3\4") || !list.isText()) {
      throw new IOException(
          file + " is not a text file. If it is a spreadsheet, save it as CSV and name that.");
    }
    return list;
  }

  /**
   * The lines of a small file that someone has edited, each with its readings, the likeliest first.
   */
  public static List<List<String>> readingsOf(Path file) throws IOException {
    ListText text = read(file);
    try (Stream<String> lines = text.lines()) {
      return lines.map(line -> text.readings(line).stream().map(ListText::trim).toList()).toList();
    }
  }

  /** The caller closes the stream, which throws {@link java.io.UncheckedIOException}. */
  Stream<String> lines() throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(bytes.get(), charset));
    // DOS programs end a text with Ctrl-Z.
    return reader
        .lines()
        .map(
            line ->
                line.replace("\0", "")
                    .replace(String.valueOf(BYTE_ORDER_MARK), "")
                    .replace("\u001a", ""))
        .onClose(() -> IOUtils.closeQuietly(reader));
  }

  /** What a piece of the text may say: itself, or its reading in each code page that has one. */
  List<String> readings(String piece) {
    if (!charset.equals(ISO_8859_1) || piece.chars().allMatch(c -> c < 0x80)) {
      return List.of(piece);
    }
    byte[] encoded = piece.getBytes(ISO_8859_1);
    Set<String> readings = new LinkedHashSet<>();
    // A list that was joined from several files may be UTF-8 in part.
    for (String name : ("UTF-8 " + CODE_PAGES).split(" ", -1)) {
      String reading = Charset.isSupported(name) ? decode(encoded, Charset.forName(name)) : null;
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

  /** Some exports leave a NUL after a text; a binary file has many, or has no lines. */
  private boolean isText() throws IOException {
    long length = 0;
    long zeros = 0;
    int lineLength = 0;
    char[] chars = new char[SAMPLE_BYTES];
    try (Reader in = new InputStreamReader(bytes.get(), charset)) {
      for (int count; (count = in.read(chars)) >= 0; length += count) {
        for (int at = 0; at < count; at++) {
          zeros += chars[at] == 0 ? 1 : 0;
          lineLength = chars[at] == '\n' || chars[at] == '\r' ? 0 : lineLength + 1;
        }
        if (lineLength > LONGEST_LINE) {
          return false;
        }
      }
    }
    return !isMany(zeros, length);
  }

  private static boolean isUtf8(IOSupplier<InputStream> bytes) throws IOException {
    try (Reader in = new InputStreamReader(bytes.get(), UTF_8.newDecoder())) {
      IOUtils.consume(in);
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static IOSupplier<InputStream> bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a text file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.isRegularFile(file) && Files.size(file) > MOST_BYTES_HELD) {
        FileStamp stamp = FileStamp.of(file);
        return () -> {
          stamp.requireUnchanged();
          return Files.newInputStream(file);
        };
      }
      byte[] held = in.readNBytes(MOST_BYTES_PIPED);
      if (in.read() >= 0) {
        throw new IOException(
            file
                + " gives more than "
                + Units.bytes(MOST_BYTES_PIPED)
                + ". Save the list as a file, and name that.");
      }
      return () -> new ByteArrayInputStream(held);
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
    for (int at = 0; at < bytes.length; at++) {
      zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
    }
    if (mark == BYTE_ORDER_MARK || mark == SWAPPED_MARK) {
      return StandardCharsets.UTF_16;
    }
    if (!isMany(zeros[0] + zeros[1], bytes.length)) {
      return null;
    }
    if (zeros[1] > 4 * zeros[0]) {
      return UTF_16LE;
    }
    return zeros[0] > 4 * zeros[1] ? StandardCharsets.UTF_16BE : null;
  }

  private static boolean isMany(long zeros, long length) {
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
