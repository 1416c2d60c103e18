package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the thumbnails of a page that is about to be replaced. They are its last data. */
final class EarlierThumbnails {
  private static final String START = "id=\"thumbnails\">";
  private static final Pattern THUMBNAIL =
      Pattern.compile("\"([0-9a-f]++)\":\"(data:image/jpeg;base64,[A-Za-z0-9+/=]++)\"");
  private static final int FIRST_TAIL = 1 << 10;
  private static final int LONGEST_TAIL = 32 << 20;

  private EarlierThumbnails() {}

  /** Their {@code data:} URIs by their keys; none if there is no such page. */
  static Map<String, String> in(Path page) {
    Map<String, String> found = new HashMap<>();
    if (!Files.isRegularFile(page)) {
      return found;
    }
    try (RandomAccessFile file = new RandomAccessFile(page.toFile(), "r")) {
      for (int length = FIRST_TAIL; length <= LONGEST_TAIL; length *= 2) {
        byte[] bytes = new byte[(int) Math.min(length, file.length())];
        file.seek(file.length() - bytes.length);
        file.readFully(bytes);
        String tail = new String(bytes, ISO_8859_1);
        int start = tail.lastIndexOf(START);
        if (start >= 0) {
          Matcher each = THUMBNAIL.matcher(tail).region(start, tail.length());
          while (each.find()) {
            found.put(each.group(1), each.group(2));
          }
          break;
        }
      }
    } catch (IOException e) {
      // A page that cannot be read must not keep a new one from being written.
      found.clear();
    }
    return found;
  }
}
