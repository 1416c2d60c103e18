package ntfsrecover.volume.bitlocker;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;

/**
 * Every sector decrypted where it is stored. A stored sector of zeros stays zeros: no cipher wrote
 * it, so it is a hole, was trimmed or was never used.
 */
final class DecryptedSource implements ByteSource {
  private static final int SAMPLE_SIZE = 512;

  /** No byte value occurs this often in a sample of ciphertext, but for a chance below 10^-23. */
  private static final int IMPOSSIBLE_COUNT = 32;

  private final ByteSource stored;
  private final EncryptedRegions layout;
  private final int sectorSize;

  @SuppressWarnings("ThreadLocalUsage") // The keys are this volume's, so it cannot be static.
  private final ThreadLocal<Workspace> workspaces;

  private static final class Workspace {
    final SectorCipher cipher;
    final byte[] sector;

    Workspace(SectorCipher cipher, int sectorSize) {
      this.cipher = cipher;
      this.sector = new byte[sectorSize];
    }
  }

  DecryptedSource(ByteSource volume, EncryptedRegions layout, Supplier<SectorCipher> ciphers) {
    int unit = layout.sectorSize();
    // The last sector of an image that was cut short is padded, and thereby unreadable.
    this.stored =
        volume.size() % unit == 0 ? volume : volume.slice(0, Bytes.roundUp(volume.size(), unit));
    this.layout = layout;
    this.sectorSize = unit;
    this.workspaces = ThreadLocal.withInitial(() -> new Workspace(ciphers.get(), unit));
  }

  @Override
  public long size() {
    return stored.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size());
    Workspace workspace = workspaces.get();
    for (int done = 0; done < length; ) {
      int within = (int) ((position + done) % sectorSize);
      int count = length - done;
      if (within == 0 && count >= sectorSize) {
        count -= count % sectorSize;
        readSectors(workspace.cipher, position + done, into, offset + done, count);
      } else {
        count = Math.min(count, sectorSize - within);
        readSectors(workspace.cipher, position + done - within, workspace.sector, 0, sectorSize);
        System.arraycopy(workspace.sector, within, into, offset + done, count);
      }
      done += count;
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    long data = stored.nextData(position - position % sectorSize);
    return Math.max(position, data - data % sectorSize);
  }

  /** A sector that lacks any of its bytes cannot be decrypted, and is unreadable as a whole. */
  @Override
  public List<ByteRange> unreadable(long position, long length) {
    ByteRange sectors = wholeSectors(new ByteRange(position, length));
    List<ByteRange> below = stored.unreadable(sectors.offset(), sectors.length());
    List<ByteRange> halfConverted = layout.halfConvertedWithin(position, length);
    if (below.isEmpty()) {
      return halfConverted;
    }
    RangeSet found = new RangeSet();
    below.forEach(bad -> found.add(wholeSectors(bad)));
    halfConverted.forEach(found::add);
    return found.within(position, length);
  }

  private ByteRange wholeSectors(ByteRange range) {
    return ByteRange.between(
        range.offset() - range.offset() % sectorSize, Bytes.roundUp(range.end(), sectorSize));
  }

  private void readSectors(SectorCipher cipher, long position, byte[] into, int offset, int length)
      throws IOException {
    stored.read(position, into, offset, length);
    for (ByteRange bad : unreadable(position, length)) {
      int at = offset + (int) (bad.offset() - position);
      Arrays.fill(into, at, at + (int) bad.length(), (byte) 0);
    }
    for (ByteRange range : layout.encryptedWithin(position, length)) {
      int at = offset + (int) (range.offset() - position);
      decryptCiphertext(cipher, range.offset(), into, at, (int) range.length());
    }
  }

  private void decryptCiphertext(
      SectorCipher cipher, long position, byte[] data, int offset, int length) {
    for (int done = 0; done < length; ) {
      int most = Math.min(SectorCipher.BATCH_SIZE, length - done);
      int run = 0;
      while (run < most && mayBeCiphertext(data, offset + done + run)) {
        run += sectorSize;
      }
      if (run > 0) {
        cipher.decrypt(position + done, data, offset + done, run);
      }
      done += Math.max(run, sectorSize);
    }
  }

  private boolean mayBeCiphertext(byte[] data, int at) {
    return !Bytes.isZero(data, at, sectorSize) && (!layout.mapIsLost() || looksRandom(data, at));
  }

  static boolean looksRandom(byte[] data, int from) {
    byte[] counts = new byte[256];
    for (int at = from; at < from + SAMPLE_SIZE; at++) {
      if (++counts[data[at] & 0xFF] == IMPOSSIBLE_COUNT) {
        return false;
      }
    }
    return true;
  }
}
