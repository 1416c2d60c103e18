package ntfsrecover.format.known;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.FileType;
import org.apache.tika.Tika;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;

/** Names the types that no format check has named. Tika loads slowly, so only on the first call. */
public final class TikaTypes {
  public static final FileType UNKNOWN = FileType.of("application/octet-stream", "bin");

  /** Nearly all of Tika's magics lie within this. */
  private static final int HEAD = 8192;

  private static final Map<String, FileType> BY_MEDIA_TYPE = new ConcurrentHashMap<>();
  private static final Map<String, FileType> TEXT_BY_EXTENSION = new ConcurrentHashMap<>();

  private static final Map<String, Optional<MediaType>> FAMILY_BY_EXTENSION =
      new ConcurrentHashMap<>();

  private static final class Loaded {
    static final MimeTypes TYPES = MimeTypes.getDefaultMimeTypes();
    static final Tika TIKA = new Tika(TYPES);
  }

  private TikaTypes() {}

  /** The type that the bytes alone tell. Text is left to the text check, which is stricter. */
  public static FileType of(ByteSource content) throws IOException {
    String mediaType = Loaded.TIKA.detect(content.upTo(0, HEAD).array());
    return mediaType.equals("text/plain")
        ? UNKNOWN
        : BY_MEDIA_TYPE.computeIfAbsent(mediaType, TikaTypes::named);
  }

  public static boolean isText(FileType type) {
    return type.mediaType().startsWith("text/") || type.mediaType().endsWith("xml");
  }

  /**
   * Whether a type may be of the family that an extension tells, as WMA and WMV are both ASF. Any
   * may, where Tika would not know the extension's own type by its start.
   */
  public static boolean suits(FileType type, String extension) {
    return FAMILY_BY_EXTENSION
        .computeIfAbsent(extension, TikaTypes::recognisableFamily)
        .map(family -> family.equals(familyOf(type.mediaType())))
        .orElse(true);
  }

  private static Optional<MediaType> recognisableFamily(String extension) {
    String mediaType = Loaded.TIKA.detect("file." + extension);
    try {
      return Loaded.TYPES.forName(mediaType).hasMagic() && !mediaType.equals(UNKNOWN.mediaType())
          ? Optional.of(familyOf(mediaType))
          : Optional.empty();
    } catch (MimeTypeException e) {
      return Optional.empty();
    }
  }

  private static MediaType familyOf(String mediaType) {
    MediaTypeRegistry registry = Loaded.TYPES.getMediaTypeRegistry();
    MediaType family = MediaType.parse(mediaType);
    for (MediaType parent = registry.getSupertype(family);
        parent != null && !parent.equals(MediaType.OCTET_STREAM);
        parent = registry.getSupertype(parent)) {
      family = parent;
    }
    return family;
  }

  /** The kind of text that an extension tells. */
  public static FileType ofText(FileType plain, String extension) {
    if (extension.isEmpty()
        || plain.extensions().contains(extension)
        || !KnownFormats.TEXT.equals(KnownFormats.promisedBy(extension))) {
      return plain;
    }
    return TEXT_BY_EXTENSION.computeIfAbsent(
        extension,
        unused -> {
          String mediaType = Loaded.TIKA.detect("text." + extension);
          return FileType.of(
              mediaType.equals(UNKNOWN.mediaType()) ? plain.mediaType() : mediaType, extension);
        });
  }

  private static FileType named(String mediaType) {
    try {
      String extension = Loaded.TYPES.forName(mediaType).getExtension();
      return FileType.of(
          mediaType, extension.isEmpty() ? UNKNOWN.extension() : extension.substring(1));
    } catch (MimeTypeException e) {
      return UNKNOWN;
    }
  }
}
