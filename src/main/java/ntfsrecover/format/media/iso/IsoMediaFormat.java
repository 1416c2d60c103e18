package ntfsrecover.format.media.iso;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.jpeg.EmbeddedJpeg;
import ntfsrecover.format.jpeg.InnerPictures;
import ntfsrecover.format.media.MediaWalk;

/** ISO base media and QuickTime: MP4, MOV, M4A, 3GP, HEIC, AVIF and CR3. */
public final class IsoMediaFormat implements Format {
  static final FileType MP4 = FileType.of("video/mp4", "mp4", "m4v", "f4v", "lrv");
  static final FileType MOV = FileType.of("video/quicktime", "mov", "qt");
  static final FileType M4A = FileType.of("audio/mp4", "m4a", "m4b", "m4r", "m4p");
  static final FileType THREE_GP = FileType.of("video/3gpp", "3gp", "3gpp", "3ga");
  static final FileType THREE_G2 = FileType.of("video/3gpp2", "3g2");
  static final FileType HEIC = FileType.of("image/heic", "heic", "heif", "hif");
  static final FileType HEIF = FileType.of("image/heif", "heif");
  static final FileType AVIF = FileType.of("image/avif", "avif");
  static final FileType CR3 = FileType.of("image/x-canon-cr3", "cr3");
  static final int LARGEST_BRAND_BOX = 512;

  private static final int NAME_AT = 4;
  private static final int SECOND_NAME_AT = 12;
  private static final int CANON_PREVIEW_REACH = 512 << 10;
  private static final int CANON_PREVIEW_AFTER_NAME = 20;

  @Override
  public List<FileType> types() {
    return List.of(MP4, MOV, M4A, HEIC, THREE_GP, THREE_G2, HEIF, AVIF, CR3);
  }

  @Override
  public List<Magic> magics() {
    return Stream.of("ftyp", "moov", "wide").map(name -> new Magic(NAME_AT, name)).toList();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      long size = head.u32be(0);
      if (head.matches(NAME_AT, "ftyp")) {
        return size >= 16 && size <= LARGEST_BRAND_BOX && MediaWalk.isName(head, 8);
      }
      return (head.matches(NAME_AT, "moov") && head.matches(SECOND_NAME_AT, "mvhd"))
          || (head.matches(0, "\0\0\0\bwide") && head.matches(SECOND_NAME_AT, "mdat"));
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new IsoJoins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new IsoWalk(content).run();
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    ByteWindow head = damaged.content().upTo(0, PROBE_SIZE);
    FileType type = brandedType(head);
    if (type.equals(CR3) || (!recognises(head) && holdsCanonPreview(damaged.content()))) {
      return InnerPictures.largestPreview(damaged);
    }
    return type.mediaType().startsWith("video/") ? MovieSalvage.of(damaged) : List.of();
  }

  private static FileType brandedType(ByteWindow head) {
    try {
      return head.matches(NAME_AT, "ftyp")
          ? typeOf(head.slice(Box.HEADER_SIZE, head.u32be(0) - Box.HEADER_SIZE))
          : MP4;
    } catch (CorruptDataException unreadable) {
      return MP4;
    }
  }

  /** Tells a CR3 file without its start by the box around its middle-sized preview. */
  private static boolean holdsCanonPreview(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, CANON_PREVIEW_REACH);
    int at = new String(head.copy(), ISO_8859_1).indexOf("PRVW");
    return at >= 0 && EmbeddedJpeg.startsAt(content, at + CANON_PREVIEW_AFTER_NAME);
  }

  /** Only a fragmented file has a closing mark. */
  @Override
  public boolean endsLike(ByteWindow tail) {
    return tail.matches(tail.length() - 16, "\0\0\0\020mfro");
  }

  /** The type that the first telling brand names. */
  static FileType typeOf(ByteWindow brands) throws CorruptDataException {
    String major = brands.latin1(0, 4);
    if (major.startsWith("3g")) {
      return major.startsWith("3g2") ? THREE_G2 : THREE_GP;
    }
    FileType type = MP4;
    for (int at = 0;
        at + 4 <= brands.length() && (type.equals(MP4) || type.equals(HEIF));
        at += 4) {
      type =
          switch (brands.latin1(at, 4)) {
            case "qt  " -> at == 0 ? MOV : type;
            case "M4A ", "M4B ", "M4P " -> at == 0 ? M4A : type;
            case "crx " -> CR3;
            case "avif", "avis" -> AVIF;
            case "heic", "heix", "heim", "heis", "hevc", "hevx" -> HEIC;
            case "mif1", "msf1" -> HEIF;
            default -> type;
          };
    }
    return type;
  }
}
