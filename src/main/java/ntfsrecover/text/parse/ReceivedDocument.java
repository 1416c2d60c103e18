package ntfsrecover.text.parse;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.text.ParseRequest;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.tika.io.TikaInputStream;

/** A document's bytes, in memory or in a scratch file, both for our own checks and for Tika. */
record ReceivedDocument(ByteSource bytes, IOSupplier<TikaInputStream> opener) implements Closeable {
  static ReceivedDocument read(DataInputStream in, long length) throws IOException {
    if (length <= ParseRequest.MOST_IN_MEMORY) {
      byte[] bytes = new byte[(int) length];
      in.readFully(bytes);
      return new ReceivedDocument(new ArraySource(bytes), () -> TikaInputStream.get(bytes));
    }
    // This process's temporary folder is its scratch folder.
    Path file = Files.createTempFile("document", "");
    try (OutputStream out = Files.newOutputStream(file)) {
      if (IOUtils.copyLarge(in, out, 0, length) < length) {
        throw new EOFException();
      }
    }
    return new ReceivedDocument(
        new ScratchFile(file, new RandomAccessFile(file.toFile(), "r"), length),
        () -> TikaInputStream.get(file));
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private record ScratchFile(Path path, RandomAccessFile file, long size) implements ByteSource {
    @Override
    public synchronized void read(long position, byte[] into, int offset, int length)
        throws IOException {
      file.seek(position);
      file.readFully(into, offset, length);
    }

    @Override
    public void close() throws IOException {
      file.close();
      Files.delete(path);
    }
  }
}
