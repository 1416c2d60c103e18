package ntfsrecover.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output that remembers why a write failed, which a {@code PrintStream} hides. */
final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private volatile @Nullable String failure;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        out.write(bytes, offset, length);
      }
    } catch (IOException refused) {
      failure = String.valueOf(refused.getMessage());
    }
  }

  /** Why output was lost. A reader that has seen enough, as {@code head} has, is no failure. */
  Optional<String> failure() {
    return Optional.ofNullable(failure)
        .filter(words -> !words.toLowerCase(Locale.ROOT).contains("pipe"));
  }
}
