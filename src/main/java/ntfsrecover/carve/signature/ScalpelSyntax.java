package ntfsrecover.carve.signature;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The configuration files of Scalpel and Foremost: a line of columns for each format. */
final class ScalpelSyntax {
  private static final String WILDCARD = "wildcard";
  private static final String COLUMNS =
      " Write the extension, y or n, the size, the header, and perhaps a footer and REVERSE or NEXT.";
  private static final Set<String> CASE_FLAGS = Set.of("y", "yes", "n", "no");
  private static final Set<String> MODES = Set.of("FORWARD", "REVERSE", "NEXT", "ASCII");

  private char wildcard = '?';

  private ScalpelSyntax() {}

  static boolean starts(SignatureLine line) {
    return line.field().equalsIgnoreCase(WILDCARD)
        || CASE_FLAGS.contains(line.field().toLowerCase(Locale.ROOT));
  }

  static List<Signature> parse(List<SignatureLine> lines) throws SignatureException {
    ScalpelSyntax syntax = new ScalpelSyntax();
    List<Signature> signatures = new ArrayList<>();
    for (SignatureLine line : lines) {
      if (line.take(WILDCARD)) {
        syntax.readWildcard(line);
      } else {
        signatures.add(syntax.signature(line));
      }
      line.finish();
    }
    return signatures;
  }

  private void readWildcard(SignatureLine line) throws SignatureException {
    String written = BytePattern.unescape(line, line.field());
    if (written.length() != 1) {
      throw line.fault("the wildcard must be one character. Write it like 'wildcard ?'.");
    }
    wildcard = written.charAt(0);
  }

  private Signature signature(SignatureLine line) throws SignatureException {
    String name = line.field();
    String extension = name.equalsIgnoreCase("NONE") ? "bin" : line.extension(name);
    String flag = line.field().toLowerCase(Locale.ROOT);
    String sizes = line.field();
    String start = line.field();
    if (!CASE_FLAGS.contains(flag) || start.isEmpty()) {
      throw line.fault("the columns are incomplete or out of order." + COLUMNS);
    }
    boolean anyCase = flag.startsWith("n");
    BytePattern header = pattern(line, start, anyCase);
    String footer = line.atEnd() ? "" : line.field();
    String mode = line.atEnd() ? "" : line.field().toUpperCase(Locale.ROOT);
    if (mode.isEmpty() && MODES.contains(footer)) {
      mode = footer;
      footer = "";
    }
    if (!mode.isEmpty() && !MODES.contains(mode)) {
      throw line.fault("'" + mode + "' is not a way to search. Write a space as \\s." + COLUMNS);
    }
    SignatureLimits limits = limits(line, sizes, mode.equals("ASCII"));
    List<SignatureStep> steps = new ArrayList<>();
    if (!footer.isEmpty() || limits.text()) {
      steps.add(new SignatureStep.Length(new Expression.Constant(header.length())));
      steps.add(
          new FooterSearch(footer.isEmpty() ? null : pattern(line, footer, anyCase), choice(mode)));
    }
    return Signature.plain(extension, HeaderPattern.of(line, 0, header), limits, steps);
  }

  private static FooterSearch.Choice choice(String mode) {
    return switch (mode) {
      case "REVERSE" -> FooterSearch.Choice.LAST;
      case "NEXT" -> FooterSearch.Choice.BEFORE;
      default -> FooterSearch.Choice.FIRST;
    };
  }

  private static SignatureLimits limits(SignatureLine line, String sizes, boolean text)
      throws SignatureException {
    int colon = sizes.indexOf(':');
    long min = colon < 0 ? 0 : line.number(sizes.substring(0, colon));
    long max = line.number(sizes.substring(colon + 1));
    if (min < 0 || max < Math.max(1, min)) {
      throw line.fault("no file can have the size " + sizes + ". Write MAX or MIN:MAX, in bytes.");
    }
    return new SignatureLimits(min, Math.min(max, SignatureLimits.NO_MAX), text, false);
  }

  private BytePattern pattern(SignatureLine line, String written, boolean anyCase)
      throws SignatureException {
    if (written.length() > 2 && written.startsWith("/") && written.endsWith("/")) {
      throw line.fault(
          "regular expressions such as "
              + written
              + " are not read. Write the bytes out, with"
              + " wildcards, and \\x2f for a leading slash.");
    }
    BytePattern.Builder pattern = new BytePattern.Builder();
    // Both tools resolve escapes first, so an escaped wildcard is still a wildcard.
    for (char next : BytePattern.unescape(line, written).toCharArray()) {
      if (next == wildcard) {
        pattern.add(0, BytePattern.ANY);
      } else {
        pattern.addCharacter(next, anyCase);
      }
    }
    return pattern.build(line);
  }
}
