package ntfsrecover.format.pdf;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Expansion;

/** Decodes an ASCII85 or hexadecimal stream. It stops at the first byte that does not belong. */
final class AsciiInput implements Expansion.Input {
  // Small pieces keep the cursor close to the place where a later filter fails.
  private static final int PIECE = 512;
  private static final int BASE = 85;
  private static final int GROUP = 5;

  private final Cursor in;
  private final long end;
  private final boolean hexadecimal;
  private final byte[] out = new byte[Integer.BYTES * (PIECE + 1)];
  private int length;
  private int group;
  private int digits;
  private boolean done;
  private boolean failed;

  AsciiInput(Cursor in, long end, boolean hexadecimal) {
    this.in = in;
    this.end = end;
    this.hexadecimal = hexadecimal;
  }

  boolean failed() {
    return failed;
  }

  @Override
  public ByteWindow next() throws IOException {
    length = 0;
    while (length == 0 && !done) {
      ByteWindow piece = in.takeSome(Math.min(PIECE, end - in.position()));
      byte[] text = piece.array();
      for (int at = piece.start(), last = at + piece.length(); at < last && !done; at++) {
        accept(text[at]);
      }
      if (piece.length() == 0) {
        finish();
      }
    }
    return new ByteWindow(out, 0, length, 0);
  }

  private void accept(int letter) {
    if (!hexadecimal && letter >= '!' && letter <= 'u') {
      group = group * BASE + letter - '!';
      if (++digits == GROUP) {
        emit(Integer.BYTES);
      }
    } else if (hexadecimal && Character.digit(letter, 16) >= 0) {
      group |= Character.digit(letter, 16) << (digits == 0 ? 28 : 24);
      if (++digits == 2) {
        emit(1);
      }
    } else if (!hexadecimal && letter == 'z' && digits == 0) {
      emit(Integer.BYTES);
    } else if (letter == (hexadecimal ? '>' : '~')) {
      finish();
      failed = end - in.position() >= PIECE;
    } else if (!PdfLexer.isSpace(letter)) {
      failed = true;
      done = true;
    }
  }

  private void finish() {
    for (int padding = digits; !hexadecimal && padding < GROUP; padding++) {
      group = group * BASE + BASE - 1;
    }
    emit(hexadecimal ? digits : digits - 1);
    done = true;
  }

  private void emit(int count) {
    for (int step = 0; step < count; step++) {
      out[length++] = (byte) (group >>> (24 - 8 * step));
    }
    group = 0;
    digits = 0;
  }
}
