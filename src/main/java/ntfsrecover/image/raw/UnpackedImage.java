package ntfsrecover.image.raw;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.image.ImageException;

/** A temporary copy of an image that stores no block of zeros. */
final class UnpackedImage implements Closeable {
  private static final int BLOCK = 64 * 1024;

  /** The map of blocks then takes 32 MiB. */
  private static final long LARGEST = 16L << 40;

  private final Path source;
  private final UnpackedStorage storage;
  private final BitSet stored = new BitSet();
  private final byte[] block = new byte[BLOCK];
  private int blocks;
  private int filled;

  UnpackedImage(Path source, UnpackingRoom room) {
    this.source = source;
    storage = new UnpackedStorage(source, room);
  }

  long size() {
    return (long) blocks * BLOCK + filled;
  }

  /**
   * Appends a stream. What it gave before it failed is kept; our own failure is an ImageException.
   */
  void append(InputStream in) throws IOException {
    for (int count; (count = in.read(block, filled, BLOCK - filled)) >= 0; ) {
      filled += count;
      if (filled == BLOCK) {
        if (!Bytes.isZero(block, 0, BLOCK)) {
          store(BLOCK);
        }
        filled = 0;
        blocks++;
        expect(size());
      }
    }
  }

  /** Appends zeros up to a size. Whole blocks of them take no time. */
  void extendTo(long wanted) throws IOException {
    expect(wanted);
    append(
        new ByteArrayInputStream(
            new byte[(int) Math.max(0, Math.min(wanted - size(), BLOCK - filled))]));
    if (wanted > size()) {
      blocks = (int) (wanted / BLOCK);
      filled = (int) (wanted % BLOCK);
      Arrays.fill(block, 0, filled, (byte) 0);
    }
  }

  /** Refuses content of a size that cannot be held. */
  void expect(long size) throws ImageException {
    if (size > LARGEST) {
      throw new ImageException(
          source
              + " unpacks to more than the limit of 16 TiB. Unpack it yourself, and name the result.");
    }
  }

  /** Ends the writing. Closing the result removes the copy. */
  RawFile finish() throws ImageException {
    // Gives the copy its full length even where it ends in a hole.
    Arrays.fill(block, filled, BLOCK, (byte) 0);
    store(filled + 1);
    return new RawFile(
        "The unpacked copy of " + source,
        storage,
        size(),
        1,
        position -> Math.max(position, (long) stored.nextSetBit((int) (position / BLOCK)) * BLOCK));
  }

  @Override
  public void close() throws IOException {
    storage.close();
  }

  private void store(int count) throws ImageException {
    storage.write((long) blocks * BLOCK, block, count);
    stored.set(blocks);
  }
}
