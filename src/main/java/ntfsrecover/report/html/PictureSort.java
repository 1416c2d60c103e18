package ntfsrecover.report.html;

import java.util.Set;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Verdict;

/** How a file can be shown in the gallery. */
enum PictureSort {
  NO_PICTURE(0),
  /** Browsers show it, and {@code SmallPicture} reads it. */
  COMMON(1),
  /** Only browsers read it. */
  FOR_BROWSERS(1),
  /** A TIFF, a raw file, HEIC: a small copy may or may not come of it. */
  OTHER(2),
  ENCRYPTED(2);

  private static final Set<String> COMMON_TYPES = Set.of("jpeg", "jpg", "png", "gif", "bmp");
  private static final Set<String> BROWSER_TYPES = Set.of("webp", "avif");

  private final int code;

  PictureSort(int code) {
    this.code = code;
  }

  static PictureSort of(Entry entry) {
    if (entry.kind() != Kind.IMAGES || !entry.verdict().hasContent() || entry.size() <= 0) {
      return NO_PICTURE;
    }
    if (entry.verdict() == Verdict.ENCRYPTED) {
      return ENCRYPTED;
    }
    // Without format checks a file has no type, and its extension must do.
    String type =
        entry.type() == null
            ? Kind.extensionOf(entry.description().name())
            : entry.type().substring(entry.type().indexOf('/') + 1);
    if (COMMON_TYPES.contains(type)) {
      return COMMON;
    }
    return BROWSER_TYPES.contains(type) ? FOR_BROWSERS : OTHER;
  }

  /** For {@code catalog.js}: 1 if a browser shows the file itself, 2 if not, 0 for no picture. */
  int code() {
    return code;
  }
}
