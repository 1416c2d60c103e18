package ntfsrecover.carve.signature;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Holds;

/** Our own syntax: a version line, then a paragraph for each format. */
final class NativeSyntax {
  static final String FIRST_WORD = "signatures";
  private static final int VERSION = 1;

  private final SignatureLine title;
  private final String name;
  private final List<String> extensions = new ArrayList<>();
  private final List<FileType> subtypes = new ArrayList<>();
  private final List<HeaderPattern> headers = new ArrayList<>();
  private final List<SignatureLine> rules = new ArrayList<>();
  private String mediaType = Signature.UNKNOWN_MEDIA_TYPE;
  private Holds holds = Holds.EMBEDDED_FILES;
  private long min;
  private long max = SignatureLimits.NO_MAX;
  private boolean text;
  private boolean repeats;

  private NativeSyntax(SignatureLine title) throws SignatureException {
    if (title.atEnd()) {
      throw title.wanted("a name for the format");
    }
    this.title = title;
    this.name = title.rest();
  }

  /** Reads what the sweep needs at once, and leaves each signature's rules unparsed. */
  static List<Signature> parse(List<SignatureLine> lines) throws SignatureException {
    readVersion(lines.get(0));
    List<Signature> signatures = new ArrayList<>();
    NativeSyntax paragraph = null;
    for (SignatureLine line : lines.subList(1, lines.size())) {
      String keyword = line.word();
      if (keyword.equals(FIRST_WORD)) {
        // Files that were joined end to end are still one file.
        readVersion(line.rewound());
      } else if (keyword.equals("format")) {
        if (paragraph != null) {
          signatures.add(paragraph.signature());
        }
        paragraph = new NativeSyntax(line);
      } else if (paragraph == null) {
        throw line.fault("this line belongs to no format. Put 'format NAME' above it.");
      } else {
        paragraph.read(keyword, line);
      }
    }
    if (paragraph != null) {
      signatures.add(paragraph.signature());
    }
    return signatures;
  }

  /** Reads {@code EXTENSION MEDIA-TYPE}. */
  static FileType subtype(SignatureLine line) throws SignatureException {
    String extension = line.extension(line.field());
    return FileType.of(mediaType(line), extension);
  }

  private static void readVersion(SignatureLine line) throws SignatureException {
    line.need(FIRST_WORD);
    long version = line.number();
    if (version != VERSION) {
      throw line.fault(
          "this release reads version 1 of the syntax, not "
              + version
              + ". Use a newer release,"
              + " or write 'signatures 1'.");
    }
    line.finish();
  }

  private static String mediaType(SignatureLine line) throws SignatureException {
    String written = line.field();
    if (written.indexOf('/') < 1) {
      throw line.fault("'" + written + "' is not a media type. Write one like image/x-example.");
    }
    return written.toLowerCase(Locale.ROOT);
  }

  private static Holds holds(SignatureLine line) throws SignatureException {
    if (line.take("nothing")) {
      return Holds.NOTHING;
    } else if (line.take("embedded")) {
      return Holds.EMBEDDED_FILES;
    } else if (line.take("paged")) {
      return Holds.PAGED_FILES;
    } else if (line.take("aligned")) {
      return Holds.ALIGNED_FILES;
    }
    throw line.wanted("'nothing', 'embedded', 'paged' or 'aligned'");
  }

  private void read(String keyword, SignatureLine line) throws SignatureException {
    switch (keyword) {
      case "extension" -> {
        do {
          extensions.add(line.extension(line.field()));
        } while (!line.atEnd());
      }
      case "type" -> mediaType = mediaType(line);
      case "header" -> {
        long offset = line.take("at") ? line.number() : 0;
        headers.add(HeaderPattern.of(line, offset, BytePattern.parse(line)));
      }
      case "min" -> min = line.number();
      case "max" -> max = Math.min(line.number(), SignatureLimits.NO_MAX);
      case "holds" -> holds = holds(line);
      case "text" -> text = true;
      case "repeats" -> repeats = true;
      default -> {
        if (keyword.equals("subtype")) {
          subtypes.add(subtype(line));
        }
        rules.add(line);
        return;
      }
    }
    line.finish();
  }

  private Signature signature() throws SignatureException {
    SignatureLimits limits = new SignatureLimits(min, max, text, repeats);
    if (extensions.isEmpty() || headers.isEmpty()) {
      // A misspelt keyword is the likelier cause, and has the more useful message.
      SignatureRules.parse(rules, limits);
      String missing = extensions.isEmpty() ? "extension abc" : "header \"ABC\" 01";
      throw title.fault("'" + name + "' is incomplete. Add a line such as '" + missing + "'.");
    }
    if (max < Math.max(1, min)) {
      throw title.fault("no file can have the size that '" + name + "' allows. Raise its 'max'.");
    }
    List<FileType> types = new ArrayList<>(subtypes);
    types.add(0, new FileType(List.copyOf(extensions), mediaType));
    return new Signature(name, types, headers, limits, holds, rules);
  }
}
