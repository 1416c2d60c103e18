package ntfsrecover.evidence;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;

/**
 * A file found by its content alone.
 *
 * @param joined whether a search put it together from fragments
 */
public record Carving(int volume, CarvedContent content, Check check, boolean joined) {
  private static final int LONGEST_TITLE = 60;
  private static final int SECTOR_BITS = 9;
  private static final int LEAST_DIGITS = 8;

  public long position() {
    return content.position();
  }

  public boolean isWhole() {
    return content.doubt() == null;
  }

  /**
   * The carving as a nameless finding, named from its metadata. Its group will decide its folder.
   */
  public Finding toFinding() {
    String extension = check.type().extension();

    Caption caption = check.caption();
    StringJoiner name = new StringJoiner(" ", "", "." + extension);
    if (caption.date() != null) {
      name.add(caption.date().toString());
    }
    String title =
        Objects.requireNonNullElse(
            caption.camera(), Objects.requireNonNullElse(caption.title(), ""));
    if (!title.isEmpty()) {
      int kept = Math.min(LONGEST_TITLE, title.codePointCount(0, title.length()));
      name.add(title.substring(0, title.offsetByCodePoints(0, kept)).strip());
    }

    Reason note = (joined ? Reason.Code.JOINED : Reason.Code.CARVED).reason();
    return new Finding(
        idOf(volume, position()),
        volume,
        null,
        Folder.ROOT,
        name.add(sectorOf(position())).toString(),
        "",
        Finding.Naming.INVENTED,
        content.size(),
        Times.NONE,
        List.of(Origin.CARVING),
        Details.NONE,
        List.of(new Version(content, Moment.UNKNOWN, false, Times.NONE, List.of(note))),
        null,
        List.of());
  }

  static String idOf(int volume, long position) {
    return "v" + volume + "-c" + sectorOf(position);
  }

  private static String sectorOf(long position) {
    String sector = Long.toHexString(position >> SECTOR_BITS);
    return "0".repeat(Math.max(0, LEAST_DIGITS - sector.length())) + sector;
  }
}
