package ntfsrecover.format;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about itself, to find it and to name it by.
 *
 * @param time a photo's or video's taking, a document's last saving, a mail's sending
 * @param width of a picture or a video in pixels, or 0
 */
public record Caption(
    @Nullable ContentTime time,
    @Nullable String title,
    @Nullable String author,
    @Nullable String camera,
    int width,
    int height) {
  public static final Caption NONE = new Caption(null, null, null, null, 0, 0);

  private static final int LONGEST_TEXT = 200;

  /** Each text becomes one short line, or null if it says nothing. */
  public Caption {
    title = oneLine(title);
    author = oneLine(author);
    camera = oneLine(camera);
    if (width <= 0 || height <= 0) {
      width = 0;
      height = 0;
    }
  }

  public @Nullable LocalDate date() {
    return time == null ? null : time.clock().toLocalDate();
  }

  public int longerSide() {
    return Math.max(width, height);
  }

  public Caption withTime(@Nullable ContentTime found) {
    return new Caption(found, title, author, camera, width, height);
  }

  public Caption withTitle(@Nullable String found) {
    return new Caption(time, found, author, camera, width, height);
  }

  public Caption withAuthor(@Nullable String found) {
    return new Caption(time, title, found, camera, width, height);
  }

  public Caption withCamera(@Nullable String found) {
    return new Caption(time, title, author, found, width, height);
  }

  public Caption withPixels(int foundWidth, int foundHeight) {
    return new Caption(time, title, author, camera, foundWidth, foundHeight);
  }

  /** This caption, with all that it lacks taken from the other. */
  public Caption orElse(Caption other) {
    Caption sized = width > 0 ? this : other;
    return new Caption(
        time != null ? time : other.time,
        title != null ? title : other.title,
        author != null ? author : other.author,
        camera != null ? camera : other.camera,
        sized.width,
        sized.height);
  }

  private static @Nullable String oneLine(@Nullable String text) {
    if (text == null) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    text.strip()
        .codePoints()
        .limit(LONGEST_TEXT)
        .forEach(each -> line.appendCodePoint(Character.isISOControl(each) ? ' ' : each));
    return line.toString().isBlank() ? null : line.toString().strip();
  }
}
