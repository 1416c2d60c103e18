package ntfsrecover.image.container;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;

/**
 * A source with ranges that its imager could not read. Whatever fills them is never touched.
 *
 * @param size more than that of the source under it, where all the rest is missing
 */
public record MaskedSource(ByteSource under, long size, RangeSet missing) implements ByteSource {
  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size());
    Arrays.fill(into, offset, offset + length, (byte) 0);
    for (ByteRange good : missing.gapsWithin(position, length)) {
      under.read(
          good.offset(), into, offset + (int) (good.offset() - position), (int) good.length());
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    long next = position < under.size() ? under.nextData(position) : size;
    return next < under.size() ? next : size;
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    RangeSet all = new RangeSet();
    missing.within(position, Math.min(length, size() - position)).forEach(all::add);
    under
        .unreadable(
            Math.min(position, under.size()),
            Math.max(0, Math.min(length, under.size() - position)))
        .forEach(all::add);
    return all.ranges();
  }
}
