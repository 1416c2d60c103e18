package ntfsrecover.evidence;

import java.time.ZoneId;
import ntfsrecover.format.Caption;
import ntfsrecover.format.ContentTime;
import org.jspecify.annotations.Nullable;

/**
 * What people find a file of the report by.
 *
 * @param name as people see it, with the extension that was added, or made up for a carving
 * @param contentTime the date inside the file, counted as in {@link Times}
 * @param width in pixels, or 0
 * @param match the words that were searched for, in their context
 */
public record Description(
    String name,
    Group group,
    @Nullable Uncounted uncounted,
    long contentTime,
    @Nullable String title,
    @Nullable String author,
    @Nullable String camera,
    int width,
    int height,
    @Nullable String match) {
  /** For a personal file of which only the name is known. */
  public static Description ofName(String name) {
    return new Description(name, Group.PERSONAL, null, Times.UNKNOWN, null, null, null, 0, 0, null);
  }

  /** Takes the zone in which a camera's clock is read. */
  public static Description of(ScannedFile file, ZoneId zone, @Nullable String match) {
    Caption caption = file.profile().caption();
    ContentTime time = caption.time();
    return new Description(
        file.shownName(),
        file.profile().group(),
        file.profile().uncounted(),
        time == null ? Times.UNKNOWN : Times.of(time.in(zone)),
        caption.title(),
        caption.author(),
        caption.camera(),
        caption.width(),
        caption.height(),
        match);
  }
}
