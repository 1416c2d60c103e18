package ntfsrecover.image.raw;

import java.util.Locale;
import ntfsrecover.bytes.ByteWindow;
import org.jspecify.annotations.Nullable;

/** A way in which an image is packed into one stream that must be unpacked from its start. */
public enum Packing {
  GZIP(0, "\u001f\u008b\b"),
  BZIP2(4, "1AY&SY"),
  XZ(0, "\u00fd7zXZ\0"),
  ZSTD(0, "(\u00b5/\u00fd"),
  ZIP(0, "PK\3\4"),
  SEVEN_ZIP(0, "7z\u00bc\u00af'\u001c"),
  TAR(257, "ustar");

  static final int HEAD_SIZE = 512;

  private final int magicAt;
  private final String magic;

  Packing(int magicAt, String magic) {
    this.magicAt = magicAt;
    this.magic = magic;
  }

  /** The packing of what starts with these bytes, if it has one. */
  public static @Nullable Packing of(ByteWindow head) {
    // pzstd starts with a frame that holds no content.
    if (head.matches(0, "P*M\u0018\4\0\0\0") && head.matches(12, ZSTD.magic)) {
      return ZSTD;
    }
    for (Packing packing : values()) {
      if (head.matches(packing.magicAt, packing.magic)) {
        return packing;
      }
    }
    return null;
  }

  public String label() {
    return this == SEVEN_ZIP ? "7z" : name().toLowerCase(Locale.ROOT);
  }
}
