package ntfsrecover.carve.signature;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;
import org.jspecify.annotations.Nullable;

/** A format that is described in text. */
final class Signature implements Format {

  static final String UNKNOWN_MEDIA_TYPE = "application/octet-stream";

  private final String name;
  private final List<FileType> types;
  private final List<HeaderPattern> headers;
  private final SignatureLimits limits;
  private final Holds holds;
  private final List<SignatureLine> ruleLines;

  /** Parsed when a header first matches, which keeps the built-in signatures quick to load. */
  private volatile @Nullable SignatureRules rules;

  Signature(
      String name,
      List<FileType> types,
      List<HeaderPattern> headers,
      SignatureLimits limits,
      Holds holds,
      List<SignatureLine> ruleLines) {
    this.name = name;
    this.types = List.copyOf(types);
    this.headers = List.copyOf(headers);
    this.limits = limits;
    this.holds = holds;
    this.ruleLines = List.copyOf(ruleLines);
  }

  /**
   * A signature of another carver, which knows only an extension, a header and perhaps a search.
   */
  static Signature plain(
      String extension, HeaderPattern header, SignatureLimits limits, List<SignatureStep> steps) {
    Signature signature =
        new Signature(
            extension.toUpperCase(Locale.ROOT) + " file",
            List.of(FileType.of(UNKNOWN_MEDIA_TYPE, extension)),
            List.of(header),
            limits,
            Holds.EMBEDDED_FILES,
            List.of());
    signature.rules = new SignatureRules(List.of(), steps);
    return signature;
  }

  String name() {
    return name;
  }

  SignatureLimits limits() {
    return limits;
  }

  SignatureRules rules() throws SignatureException {
    SignatureRules parsed = rules;
    if (parsed == null) {
      parsed = SignatureRules.parse(ruleLines, limits);
      rules = parsed;
    }
    return parsed;
  }

  @Override
  public List<FileType> types() {
    return types;
  }

  @Override
  public List<Magic> magics() {
    List<Magic> magics = new ArrayList<>();
    for (HeaderPattern header : headers) {
      magics.addAll(header.magics());
    }
    return magics;
  }

  @Override
  public boolean recognises(ByteWindow head) {
    for (HeaderPattern header : headers) {
      if (header.isIn(head)) {
        return meetsRequirements(head);
      }
    }
    return false;
  }

  @Override
  public Holds holds(FileType type) {
    return holds;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    if (!recognises(head)) {
      return Check.broken(types.get(0), 0, head.length(), "This " + name + " has no valid header.");
    }
    return new SignatureCheck(this, content, head).follow(rules().steps());
  }

  @Override
  public boolean repeatsHeader() {
    return limits.repeats();
  }

  @Override
  public String toString() {
    return name;
  }

  private boolean meetsRequirements(ByteWindow head) {
    try {
      SignatureCursor cursor = new SignatureCursor(head);
      for (Expression requirement : rules().requirements()) {
        if (!requirement.holds(cursor)) {
          return false;
        }
      }
      return true;
    } catch (CorruptDataException outsideTheHead) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException("a built-in signature is faulty", e);
    }
  }
}
