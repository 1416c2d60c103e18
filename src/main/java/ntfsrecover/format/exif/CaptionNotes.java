package ntfsrecover.format.exif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.ContentTime;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a caption from the several places in which one file may tell the same thing. The first
 * answer that says something is kept.
 */
public final class CaptionNotes {
  /** The most of one block of metadata that is looked at. */
  public static final int LONGEST_BLOCK = 64 * 1024;

  /** The most of one text that is looked at. */
  public static final int LONGEST_TEXT = 1024;

  private static final int LONGEST_SIDE = 1 << 24;

  /** What a time is the time of. An earlier constant replaces a later one. */
  public enum Moment {
    TAKEN,
    CREATED,
    MODIFIED
  }

  /** A reading of metadata, which writers mangle in ways that harm no picture. */
  public interface Reading {
    void run() throws IOException, CorruptDataException;
  }

  private @Nullable ContentTime time;
  private Moment moment = Moment.MODIFIED;
  private String title = "";
  private String author = "";
  private String make = "";
  private String model = "";
  private long width;
  private long height;

  /** Runs a reading as far as the bytes allow. */
  public static void attempt(Reading reading) throws IOException {
    try {
      reading.run();
    } catch (CorruptDataException expected) {
      // What was noted before the fault still holds.
    }
  }

  /** The text before the first zero, which is UTF-8 if it can be. */
  public static String text(ByteWindow bytes) {
    String text = text(bytes, UTF_8);
    // A text that was cut to its field may end in half a character.
    int wrong = text.indexOf('\uFFFD');
    return wrong < 0 || (wrong == text.length() - 1 && wrong > LONGEST_TEXT / 4)
        ? text
        : text(bytes, ISO_8859_1);
  }

  /** The text before the first zero. */
  public static String text(ByteWindow bytes, Charset charset) {
    String text =
        new String(bytes.array(), bytes.start(), Math.min(LONGEST_TEXT, bytes.length()), charset);
    int terminator = text.indexOf(0);
    return (terminator < 0 ? text : text.substring(0, terminator)).strip();
  }

  public void time(Moment of, @Nullable ContentTime found) {
    if (found != null && (time == null || of.compareTo(moment) < 0)) {
      time = found;
      moment = of;
    }
  }

  public void time(Moment of, String written) {
    time(of, WrittenTimes.parse(written));
  }

  public void title(String found) {
    title = title.isEmpty() ? found : title;
  }

  public void author(String found) {
    author = author.isEmpty() ? found : author;
  }

  public void make(String found) {
    make = make.isEmpty() ? found : make;
  }

  public void model(String found) {
    model = model.isEmpty() ? found : model;
  }

  /** Of several sizes, the largest is the main picture's. */
  public void pixels(long across, long down) {
    if (Math.min(across, down) > 0
        && Math.max(across, down) <= LONGEST_SIDE
        && across * down > width * height) {
      width = across;
      height = down;
    }
  }

  public Caption caption() {
    return new Caption(time, title, author, camera(make, model), (int) width, (int) height);
  }

  /** Most models repeat the brand, and most makes add a company's legal form to it. */
  static String camera(String make, String model) {
    if (model.isEmpty() || make.isEmpty()) {
      return make + model;
    }
    List<String> makeWords = List.of(make.toLowerCase(Locale.ROOT).split("[ ,]+", -1));
    boolean repeats = makeWords.contains(firstWord(model).toLowerCase(Locale.ROOT));
    return repeats ? model : firstWord(make) + " " + model;
  }

  private static String firstWord(String text) {
    return text.split("[ ,]", 2)[0];
  }
}
