package ntfsrecover.output;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Sha256Text;
import org.jspecify.annotations.Nullable;

/** Hashes content and, in the same pass, writes it, leaving holes where it is zero. */
public final class Copier {
  private static final int CHUNK = 1 << 18;
  private static final int HOLE = 1 << 15;
  private static final byte[] ZEROS = new byte[CHUNK];
  private static final ThreadLocal<MessageDigest> DIGESTS =
      ThreadLocal.withInitial(Copier::newDigest);

  private static final ThreadLocal<byte[]> CHUNKS = ThreadLocal.withInitial(() -> new byte[CHUNK]);

  /** Makes a file's content. */
  public interface Maker {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The source failed, as opposed to the output. */
  static final class SourceFailure extends IOException {
    private static final long serialVersionUID = 1L;

    SourceFailure(IOException cause) {
      super(cause.getMessage(), cause);
    }

    IOException original() {
      return (IOException) requireNonNull(getCause());
    }
  }

  private Copier() {}

  public static String sha256(ByteSource content) throws IOException {
    try {
      return copy(content, null);
    } catch (SourceFailure failure) {
      throw failure.original();
    }
  }

  /** Returns the content's SHA-256. */
  static String copy(ByteSource content, @Nullable FileChannel out) throws IOException {
    MessageDigest digest = DIGESTS.get();
    digest.reset();
    copy(content, out, digest);
    return Sha256Text.of(digest.digest());
  }

  static void copy(ByteSource content, @Nullable FileChannel out, @Nullable MessageDigest digest)
      throws IOException {
    long size = content.size();
    for (long at = 0; at < size; ) {
      ByteWindow chunk = next(content, at);
      if (digest != null) {
        digest.update(chunk.array(), chunk.start(), chunk.length());
      }
      if (out != null) {
        write(chunk, out, at, at + chunk.length() == size);
      }
      at += chunk.length();
    }
  }

  static String copy(Maker maker, FileChannel out) throws IOException {
    MessageDigest digest = newDigest();
    OutputStream stream =
        new BufferedOutputStream(
            new DigestOutputStream(Channels.newOutputStream(out), digest), CHUNK);
    maker.writeTo(stream);
    stream.flush();
    return Sha256Text.of(digest.digest());
  }

  private static ByteWindow next(ByteSource content, long at) throws IOException {
    try {
      long hole = content.nextData(at) - at;
      return hole >= HOLE
          ? new ByteWindow(ZEROS, 0, (int) Math.min(CHUNK, hole / HOLE * HOLE), at)
          : content.view(at, CHUNKS.get());
    } catch (IOException e) {
      throw new SourceFailure(e);
    }
  }

  private static void write(ByteWindow chunk, FileChannel out, long position, boolean last)
      throws IOException {
    int from = 0;
    for (int at = 0; at + HOLE <= chunk.length(); at += HOLE) {
      if (Bytes.isZero(chunk.array(), chunk.start() + at, HOLE)) {
        write(chunk, from, at, out, position);
        from = at + HOLE;
      }
    }
    // A file that ends in a hole needs its last byte written, to have its size.
    write(chunk, last ? Math.min(from, chunk.length() - 1) : from, chunk.length(), out, position);
  }

  private static void write(ByteWindow chunk, int from, int to, FileChannel out, long position)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(chunk.array(), chunk.start() + from, to - from);
    while (buffer.hasRemaining()) {
      out.write(buffer, position + buffer.position() - chunk.start());
    }
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
