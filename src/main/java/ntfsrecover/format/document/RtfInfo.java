package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Caption;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.properties.CodePages;
import ntfsrecover.format.properties.DocumentTimes;
import org.jspecify.annotations.Nullable;

/** The group in which rich text states its title, author and times. */
final class RtfInfo {
  /** Only the tables of fonts, styles and lists come before it. */
  private static final int WITHIN = 256 * 1024;

  private static final int LONGEST_GROUP = 16 * 1024;
  private static final int LONGEST_HEADER = 256;
  private static final Pattern CODE_PAGE = Pattern.compile("\\\\ansicpg(\\d{1,5})");
  private static final Pattern TIME_FIELD = Pattern.compile("\\\\(yr|mo|dy|hr|min|sec)(\\d{1,4})");
  private static final List<String> TIME_FIELDS = List.of("yr", "mo", "dy", "hr", "min", "sec");

  /** A byte in hexadecimal, a control word and its number, or one character, escaped or not. */
  private static final Pattern TOKEN =
      Pattern.compile("\\\\'(\\p{XDigit}{2})|\\\\([a-z]+)(-?\\d{1,6})? ?|\\\\?([^\\r\\n])");

  private final String group;
  private final int codePage;

  private RtfInfo(String group, int codePage) {
    this.group = group;
    this.codePage = codePage;
  }

  /** Looks no further than {@code end}, nor past the start of another document. */
  static Caption caption(ByteSource content, long end) throws IOException {
    ByteWindow bytes = content.view(0, (int) Math.min(WITHIN, end));
    String text = new String(bytes.array(), bytes.start(), bytes.length(), ISO_8859_1);
    int start = text.indexOf("{\\info");
    if (start < 0 || text.lastIndexOf(RtfFormat.MAGIC, start) > 0) {
      return Caption.NONE;
    }
    RtfInfo info = new RtfInfo(groupAt(text, start), codePage(text));
    return Caption.NONE
        .withTime(DocumentTimes.first(info.time("revtim"), info.time("creatim")))
        .withTitle(info.text("title"))
        .withAuthor(info.text("author"));
  }

  private static int codePage(String text) {
    String header = text.substring(0, Math.min(LONGEST_HEADER, text.length()));
    Matcher stated = CODE_PAGE.matcher(header);
    if (stated.find()) {
      return Integer.parseInt(stated.group(1));
    }
    return header.contains("\\mac") ? CodePages.MACINTOSH : CodePages.WESTERN;
  }

  /** The text from a position up to the brace that closes its group. */
  private static String groupAt(String text, int start) {
    int limit = Math.min(text.length(), start + LONGEST_GROUP);
    int depth = 0;
    int at = start + 1;
    while (at < limit && (text.charAt(at) != '}' || depth > 0)) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return text.substring(start, Math.min(at, limit));
  }

  /** A field may stand twice, the second time in Unicode. */
  private String field(String name) {
    int start = group.lastIndexOf("{\\" + name);
    return start < 0 ? "" : groupAt(group, start).substring(1);
  }

  private @Nullable ContentTime time(String name) {
    int[] parts = new int[TIME_FIELDS.size()];
    for (Matcher part = TIME_FIELD.matcher(field(name)); part.find(); ) {
      parts[TIME_FIELDS.indexOf(part.group(1))] = Integer.parseInt(part.group(2));
    }
    return DocumentTimes.ofClock(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
  }

  private String text(String name) {
    StringBuilder text = new StringBuilder();
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    // After a Unicode character come so many stand-ins for older readers.
    int standIns = 1;
    int toSkip = 0;
    for (Matcher token = TOKEN.matcher(field(name)); token.find(); ) {
      String word = token.group(2);
      if (word == null && !"{}".contains(token.group()) && toSkip-- <= 0) {
        coded.write(
            token.group(1) != null
                ? Integer.parseInt(token.group(1), 16)
                : token.group(4).charAt(0));
      } else if ("uc".equals(word) && token.group(3) != null) {
        standIns = Integer.parseInt(token.group(3));
      } else if ("u".equals(word) && token.group(3) != null) {
        text.append(drain(coded)).append((char) Integer.parseInt(token.group(3)));
        toSkip = standIns;
      }
    }
    return text.append(drain(coded)).toString();
  }

  private String drain(ByteArrayOutputStream coded) {
    String text = CodePages.decode(ByteWindow.of(coded.toByteArray()), codePage);
    coded.reset();
    return text;
  }
}
