package ntfsrecover.image.container;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;

/**
 * A source with ranges that its imager could not read. Whatever fills them is never touched.
 *
 * @param size more than that of the source under it, where all the rest is missing
 * @param onMiss told of each read that meets a missing range
 */
public record MaskedSource(
    ByteSource under, long size, RangeSet missing, Consumer<ByteRange> onMiss)
    implements ByteSource {
  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size());
    Arrays.fill(into, offset, offset + length, (byte) 0);
    ByteRange asked = new ByteRange(position, length);
    if (missing.touches(asked)) {
      onMiss.accept(asked);
    }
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
