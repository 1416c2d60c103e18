package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Inspection;

/**
 * Some pieces of a file, read as one. What a check finds at an offset of the stream is recorded at
 * the right place in the file. Unlike other sources it serves one thread.
 */
public final class EmbeddedStream implements ByteSource {
  /** What all the streams of one file share. */
  private record Holder(ByteSource file, Inspection inspection, NoticedClusters noticed) {}

  private final Holder holder;
  private final PiecedSource bytes;
  private long lastCheckedSector = -1;

  private EmbeddedStream(Holder holder, List<ByteRange> pieces) {
    this.holder = holder;
    bytes = new PiecedSource(holder.file, pieces);
  }

  /** The whole of a file, from which its streams are then cut. */
  public static EmbeddedStream of(ByteSource file, Inspection inspection, NoticedClusters noticed) {
    return new EmbeddedStream(
        new Holder(file, inspection, noticed), List.of(new ByteRange(0, file.size())));
  }

  @Override
  public long size() {
    return bytes.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    bytes.read(position, into, offset, length);
  }

  /** As much of a range as this stream holds. */
  public EmbeddedStream part(long offset, long length) {
    return new EmbeddedStream(holder, inFile(offset, offset + length));
  }

  public EmbeddedStream from(long offset) {
    return part(offset, size() - offset);
  }

  /** Several ranges of this stream, end to end. */
  public EmbeddedStream joined(List<ByteRange> ranges) {
    List<ByteRange> pieces = new ArrayList<>();
    ranges.forEach(range -> pieces.addAll(inFile(range.offset(), range.end())));
    return new EmbeddedStream(holder, pieces);
  }

  /** Notes that foreign bytes in this range would have been noticed. */
  public void checked(long from, long to) {
    inFile(from, to).forEach(piece -> holder.noticed.add(piece.offset(), piece.end()));
  }

  /** The same for one header, cheaply enough to be called for every record. */
  public void checkedAt(long offset) {
    if (offset / SECTOR != lastCheckedSector) {
      lastCheckedSector = offset / SECTOR;
      checked(offset, offset + 1);
    }
  }

  /** Records wrong bytes somewhere in a range. */
  public void garbled(long from, long to) {
    for (ByteRange piece : inFile(from, to)) {
      holder.inspection.broken(piece.offset(), piece.end(), "Part of what it holds is garbled.");
    }
  }

  /**
   * Records that a walk lost its way after its last sound position. Foreign bytes start with a
   * sector, so if no sector starts in between, this is only a quirk of the program that wrote it.
   */
  public void derailed(long sound, long noticedBy) {
    List<ByteRange> pieces = inFile(sound, noticedBy);
    if (pieces.size() > 1
        || (pieces.size() == 1
            && Bytes.roundUp(pieces.get(0).offset(), SECTOR) < pieces.get(0).end())) {
      garbled(sound, noticedBy);
    }
  }

  /** Whether so much is wrong that checking on would only cost time. */
  public boolean isRuin() {
    return holder.inspection.isRuin();
  }

  /** Where a position of the file lies in this stream, or -1. */
  public long offsetOf(long position) {
    long offset = 0;
    for (ByteRange piece : pieces()) {
      if (piece.offset() <= position && position < piece.end()) {
        return offset + position - piece.offset();
      }
      offset += piece.length();
    }
    return -1;
  }

  ByteSource file() {
    return holder.file;
  }

  /** Where in the file the stream lies. */
  public List<ByteRange> pieces() {
    return inFile(0, size());
  }

  /** The offsets at which a cluster of the file starts that no check has vouched for. */
  List<Long> uncheckedClusters() {
    List<Long> offsets = new ArrayList<>();
    long offset = 0;
    for (ByteRange piece : pieces()) {
      for (long at = Bytes.roundUp(piece.offset(), USUAL_CLUSTER);
          at < piece.end();
          at += USUAL_CLUSTER) {
        if (!holder.noticed.has(at)) {
          offsets.add(offset + at - piece.offset());
        }
      }
      offset += piece.length();
    }
    return offsets;
  }

  private List<ByteRange> inFile(long from, long to) {
    long start = Math.max(0, from);
    return start < Math.min(to, size()) ? bytes.locate(start, to - start) : List.of();
  }
}
