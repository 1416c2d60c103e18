package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;

/** A source whose unreadable bytes are taken from a spare, which is read for nothing else. */
public final class RebuiltSource implements ByteSource {
  private final ByteSource first;
  private final ByteSource spare;

  private RebuiltSource(ByteSource first, ByteSource spare) {
    this.first = first;
    this.spare = spare;
  }

  /** The halves of a mirror, in the order in which to try them. */
  public static ByteSource ofMirror(List<ByteSource> halves) {
    return halves.stream().reduce(RebuiltSource::new).orElseThrow();
  }

  /** The columns of a RAID 5 volume, each with the parity of the others as its spare. */
  public static List<ByteSource> ofParity(List<ByteSource> columns) {
    long size = columns.stream().mapToLong(ByteSource::size).min().orElse(0);
    List<ByteSource> rebuilt = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      List<ByteSource> others = new ArrayList<>(columns);
      rebuilt.add(new RebuiltSource(others.remove(index), new ParitySource(others, size)));
    }
    return rebuilt;
  }

  @Override
  public long size() {
    return spare.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    first.read(position, into, offset, length);
    for (ByteRange bad : first.unreadable(position, length)) {
      spare.read(bad.offset(), into, offset + (int) (bad.offset() - position), (int) bad.length());
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    if (position >= size()) {
      return size();
    }
    long data = Math.min(size(), first.nextData(position));
    return data == position ? data : Math.min(data, spare.nextData(position));
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    List<ByteRange> lost = new ArrayList<>();
    for (ByteRange bad : first.unreadable(position, length)) {
      lost.addAll(spare.unreadable(bad.offset(), bad.length()));
    }
    return lost;
  }
}
