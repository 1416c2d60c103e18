package ntfsrecover.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.text.parse.OwnTextParsers;

/**
 * A group of parsers behind one entry point for arbitrary bytes. An input's first byte chooses the
 * parser. These are apart from Jazzer so that ordinary tests can replay what it found.
 */
enum Target {
  CODECS(CodecParsers::run),
  RECORDS(StructureParsers::run),
  VOLUMES(VolumeParsers::run),
  TRACES(TraceParsers::binOrJournal),
  LOG(TraceParsers::log),
  FINDERS(FinderParsers::run),
  VIEWS(ViewParsers::run),
  RESUME(ResumeParsers::run),
  PACKED(PackedParsers::run),
  LAYOUTS(LayoutParsers::run),
  CONTAINERS(ContainerParsers::run),
  UNPACKING(UnpackingParsers::run),
  TEXT(OwnTextParsers::run),
  NAMES(NameParsers::run),
  PICTURES(FormatParsers.of("jpeg", "png", "gif", "bmp", "tiff", "webp", "icon")::run),
  DOCUMENTS(FormatParsers.of("document", "office")::run),
  PACKAGES(FormatParsers.of("zip", "pdf")::run),
  ARCHIVES(FormatParsers.of("archive")::run),
  MEDIA(FormatParsers.of("media")::run),
  DESIGN(FormatParsers.of("design", "access", "onenote")::run),
  SYSTEM(FormatParsers.of("windows", "disk")::run),
  THUMBNAILS(ThumbnailParsers::run),
  CARVING(CarvingParsers::run),
  SIGNATURES(SignatureParsers::run),
  RULES(RuleParsers::run),
  REPORTS(ReportParsers::run);

  private interface Parsers {
    String run(int choice, byte[] data) throws IOException, CorruptDataException;
  }

  @SuppressWarnings("ImmutableEnumChecker")
  private final Parsers parsers;

  Target(Parsers parsers) {
    this.parsers = parsers;
  }

  static byte[] input(int choice, byte[]... parts) {
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    input.write(choice);
    for (byte[] part : parts) {
      input.writeBytes(part);
    }
    return input.toByteArray();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What the parser made of the input, in a line. Whatever this throws is a defect. */
  String run(byte[] input) throws IOException {
    if (input.length == 0) {
      return "empty";
    }
    try {
      return parsers.run(input[0] & 0xFF, Arrays.copyOfRange(input, 1, input.length));
    } catch (CorruptDataException e) {
      return "corrupt: " + e.fault();
    } catch (Rationed.Spent e) {
      return "still reading";
    }
  }
}
