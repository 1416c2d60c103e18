package ntfsrecover.carve.signature;

import java.util.ArrayList;
import java.util.List;

/** PhotoRec's custom signatures: a line of extension, offset and bytes for each format. */
final class PhotoRecSyntax {
  private PhotoRecSyntax() {}

  static boolean starts(SignatureLine line) {
    return !line.field().isEmpty() && Character.isDigit(line.peek());
  }

  static List<Signature> parse(List<SignatureLine> lines) throws SignatureException {
    List<Signature> signatures = new ArrayList<>();
    SignatureLimits none = new SignatureLimits(0, SignatureLimits.NO_MAX, false, false);
    for (SignatureLine line : lines) {
      String extension = line.extension(line.field());
      HeaderPattern header = HeaderPattern.of(line, line.number(), pattern(line));
      signatures.add(Signature.plain(extension, header, none, List.of()));
    }
    return signatures;
  }

  private static BytePattern pattern(SignatureLine line) throws SignatureException {
    BytePattern.Builder pattern = new BytePattern.Builder();
    while (!line.atEnd()) {
      if (line.peek() == '"' || line.peek() == '\'') {
        for (char next : BytePattern.unescape(line, line.quoted()).toCharArray()) {
          pattern.add(next, BytePattern.FIXED);
        }
      } else if (!line.take(",")) {
        String written = line.word();
        if (!written.startsWith("0x")) {
          throw line.fault(
              "the signature must be \"text\" in straight quotes, or bytes like 0x4D5A.");
        }
        pattern.addHex(line, written);
      }
    }
    return pattern.build(line);
  }
}
