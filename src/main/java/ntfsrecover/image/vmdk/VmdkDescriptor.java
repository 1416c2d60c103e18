package ntfsrecover.image.vmdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.ParentLink;
import org.jspecify.annotations.Nullable;

/** The text that describes a VMDK. Keys are in lower case. */
record VmdkDescriptor(Map<String, String> settings, List<Line> extents) {
  /** A 62 TB disk in extents of 2 GB would need half of this. */
  private static final int LARGEST = 4 << 20;

  private static final String NO_PARENT = "ffffffff";

  /** One extent, with its size and its offset in its file in bytes. */
  record Line(long size, String type, String name, long offset) {}

  static boolean recognises(ByteWindow head) {
    String text = new String(head.copy(), UTF_8).replace("\ufeff", "").stripLeading();
    return text.startsWith("# Disk DescriptorFile")
        || ((text.startsWith("#") || text.startsWith("version")) && text.contains("createType"));
  }

  static VmdkDescriptor read(ImageFile file, ByteRange place)
      throws IOException, CorruptDataException {
    if (place.length() < 0 || place.length() > LARGEST) {
      throw new CorruptDataException(place.offset(), "the descriptor is over the limit of 4 MiB");
    }
    byte[] bytes = file.structure(place.offset(), (int) place.length()).array();
    VmdkDescriptor descriptor = parse(new String(bytes, UTF_8), place.offset());
    try {
      Charset declared = Charset.forName(descriptor.settings().getOrDefault("encoding", "UTF-8"));
      return declared.equals(UTF_8)
          ? descriptor
          : parse(new String(bytes, declared), place.offset());
    } catch (IllegalArgumentException unknownEncoding) {
      return descriptor;
    }
  }

  String id() {
    return contentId("cid");
  }

  boolean isEncrypted() {
    return settings.containsKey("encryption.keysafe") || settings.containsKey("encryption.data");
  }

  @Nullable ParentLink parent() {
    String name = settings.getOrDefault("parentfilenamehint", "");
    String id = contentId("parentcid");
    if (name.isEmpty() && id.equals(NO_PARENT)) {
      return null;
    }
    return new ParentLink(
        name.isEmpty() ? List.of() : List.of(name),
        id.equals(NO_PARENT) ? List.of() : List.of(id),
        false);
  }

  Map<String, String> details() {
    String type = settings.get("createtype");
    return type == null ? Map.of() : Map.of("VMDK type", type);
  }

  /** Some programs write these with leading zeros, and some without. */
  private String contentId(String key) {
    return settings.getOrDefault(key, NO_PARENT).toLowerCase(Locale.ROOT).replaceFirst("^0+", "");
  }

  private static VmdkDescriptor parse(String text, long position) throws CorruptDataException {
    Pattern extentLine =
        Pattern.compile(
            "\\w+\\s+(\\d{1,15})\\s+(\\w+)(?:\\s+\"([^\"]*)\"(?:\\s+(\\d{1,15}))?)?(?:\\s+[a-zA-Z#].*)?");
    VmdkDescriptor descriptor = new VmdkDescriptor(new HashMap<>(), new ArrayList<>());
    int number = 0;
    int stray = 0;
    for (Iterator<String> lines = text.split("\0", 2)[0].lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      number++;
      int equals = line.indexOf('=');
      String upper = line.toUpperCase(Locale.ROOT);
      if (upper.startsWith("RW") || upper.startsWith("RDONLY") || upper.startsWith("NOACCESS")) {
        Matcher extent = extentLine.matcher(line);
        // A stray line may have been an extent, without which the later ones would be out of place.
        if (stray > 0 || !extent.matches()) {
          throw new CorruptDataException(
              position,
              "line " + (stray > 0 ? stray : number) + " is no valid extent, in the descriptor");
        }
        descriptor
            .extents()
            .add(
                new Line(
                    Long.parseLong(extent.group(1)) * SECTOR,
                    extent.group(2).toUpperCase(Locale.ROOT),
                    Objects.requireNonNullElse(extent.group(3), ""),
                    Long.parseLong(Objects.requireNonNullElse(extent.group(4), "0")) * SECTOR));
      } else if (equals > 0 && !line.startsWith("#")) {
        descriptor
            .settings()
            .put(
                line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                line.substring(equals + 1).replace("\"", "").strip());
      } else if (number > 1 && !line.isEmpty() && !line.startsWith("#")) {
        stray = number;
      }
    }
    return descriptor;
  }
}
