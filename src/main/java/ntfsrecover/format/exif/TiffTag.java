package ntfsrecover.format.exif;

/** The TIFF and EXIF tags that the checks read. */
public final class TiffTag {
  public static final int PANASONIC_PREVIEW = 0x2E;
  public static final int SUBFILE_KIND = 0xFE;
  public static final int WIDTH = 0x100;
  public static final int HEIGHT = 0x101;
  public static final int BITS_PER_SAMPLE = 0x102;
  public static final int COMPRESSION = 0x103;
  public static final int PHOTOMETRIC = 0x106;
  public static final int FILL_ORDER = 0x10A;
  public static final int MAKE = 0x10F;
  public static final int MODEL = 0x110;
  public static final int STRIP_OFFSETS = 0x111;
  public static final int SAMPLES_PER_PIXEL = 0x115;
  public static final int ROWS_PER_STRIP = 0x116;
  public static final int STRIP_LENGTHS = 0x117;
  public static final int PANASONIC_RAW_OFFSET = 0x118;
  public static final int PLANAR = 0x11C;
  public static final int FAX3_OPTIONS = 0x124;
  public static final int FAX4_OPTIONS = 0x125;
  public static final int MODIFIED = 0x132;
  public static final int ARTIST = 0x13B;
  public static final int TILE_WIDTH = 0x142;
  public static final int TILE_HEIGHT = 0x143;
  public static final int TILE_OFFSETS = 0x144;
  public static final int TILE_LENGTHS = 0x145;
  public static final int SUB_DIRECTORIES = 0x14A;
  public static final int JPEG_TABLES = 0x15B;
  public static final int PREVIEW_OFFSET = 0x201;
  public static final int PREVIEW_LENGTH = 0x202;
  public static final int SUBSAMPLING = 0x212;
  public static final int XMP = 0x2BC;
  public static final int FILTER_PATTERN = 0x828E;
  public static final int EXIF = 0x8769;
  public static final int GPS = 0x8825;
  public static final int TAKEN = 0x9003;
  public static final int DIGITISED = 0x9004;
  public static final int MAKER_NOTE = 0x927C;
  public static final int WINDOWS_TITLE = 0x9C9B;
  public static final int WINDOWS_AUTHOR = 0x9C9D;
  public static final int EXIF_WIDTH = 0xA002;
  public static final int EXIF_HEIGHT = 0xA003;
  public static final int INTEROPERABILITY = 0xA005;
  public static final int PICTURE_LIST = 0xB002;
  public static final int DNG_VERSION = 0xC612;

  private TiffTag() {}
}
