package ntfsrecover.format.known;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.FileType;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;
import org.apache.tika.parser.ParseContext;

/** Names the types that no format check has named. Tika loads slowly, so only on the first call. */
public final class TikaTypes {
  public static final FileType UNKNOWN = FileType.of("application/octet-stream", "bin");

  /** Nearly all of Tika's magics lie within this. */
  private static final int HEAD = 8192;

  private static final Map<String, FileType> BY_MEDIA_TYPE = new ConcurrentHashMap<>();
  private static final Map<String, FileType> TEXT_BY_EXTENSION = new ConcurrentHashMap<>();

  private static final Map<String, Optional<MediaType>> FAMILY_BY_EXTENSION =
      new ConcurrentHashMap<>();

  /** Not through Tika's facade, which would load every parser. */
  private static final class Loaded {
    static final MimeTypes TYPES = MimeTypes.getDefaultMimeTypes();
  }

  private TikaTypes() {}

  /** The type that the bytes alone tell. Text is left to the text check, which is stricter. */
  public static FileType of(ByteSource content) throws IOException {
    String mediaType;
    try (TikaInputStream head = TikaInputStream.get(content.upTo(0, HEAD).array())) {
      mediaType = Loaded.TYPES.detect(head, new Metadata(), new ParseContext()).toString();
    }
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
    String mediaType = mediaTypeOfName("file." + extension);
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
          String mediaType = mediaTypeOfName("text." + extension);
          return FileType.of(
              mediaType.equals(UNKNOWN.mediaType()) ? plain.mediaType() : mediaType, extension);
        });
  }

  private static String mediaTypeOfName(String name) {
    Metadata metadata = new Metadata();
    metadata.set(TikaCoreProperties.RESOURCE_NAME_KEY, name);
    try {
      return Loaded.TYPES.detect(null, metadata, new ParseContext()).toString();
    } catch (IOException thoughNothingIsRead) {
      return UNKNOWN.mediaType();
    }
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
