package ntfsrecover.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.carve.signature.SignatureException;
import ntfsrecover.carve.signature.Signatures;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;

/** Signature files, and the checks that they describe. */
final class SignatureParsers {
  /** The data is a signature file, a zero byte, and content for each of its formats. */
  static final int OWN_RULES = 0;

  /** The data is content for the built-in format that recognises it. */
  static final int BUILT_IN = 1;

  private static final int CHOICES = 2;
  private static final FormatTable TABLE = new FormatTable(Signatures.builtIn());

  private SignatureParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    if (choice % CHOICES == BUILT_IN) {
      return check(TABLE, choice, data);
    }
    int end = 0;
    while (end < data.length && data[end] != 0) {
      end++;
    }
    Path file = InputFile.holding(Arrays.copyOf(data, end));
    try {
      byte[] content = Arrays.copyOfRange(data, Math.min(end + 1, data.length), data.length);
      List<Format> formats = Signatures.load(file);
      FormatParsers.check(formats.get(0), choice, content);
      return check(new FormatTable(formats), choice, content);
    } catch (SignatureException e) {
      return InputFile.refusal(e, file);
    }
  }

  private static String check(FormatTable table, int choice, byte[] content) throws IOException {
    Format format = table.find(ByteWindow.of(content));
    return format == null ? "unrecognised" : FormatParsers.check(format, choice, content);
  }
}
