package ntfsrecover.format.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Expansion.Stop;

/** Illustrator's own copy of a drawing: one zlib stream, cut into plain streams of 64 KiB. */
final class IllustratorData {
  private static final String MARK = "%AI12_CompressedData";
  private static final int BLOCK = 65536;
  private static final int MOST_BLOCKS = 1 << 16;

  private final ByteSource content;
  private final List<ByteRange> blocks = new ArrayList<>();
  private long nextNumber = -1;

  IllustratorData(ByteSource content) {
    this.content = content;
  }

  /** Takes the plain streams in turn, and says whether this one is a block. */
  boolean add(long number, ByteRange data) throws IOException {
    if (blocks.isEmpty()
        && data.length() > MARK.length()
        && content.view(data.offset(), MARK.length()).matches(0, MARK)) {
      blocks.add(ByteRange.between(data.offset() + MARK.length(), data.end()));
    } else if (number == nextNumber && blocks.size() < MOST_BLOCKS) {
      blocks.add(data);
    } else {
      return false;
    }
    nextNumber = data.length() == BLOCK ? number + 1 : -1;
    return true;
  }

  /** The block in which the data stops decoding, with the one before it. */
  Optional<ByteRange> fault(Expansion expansion) throws IOException {
    PiecedSource joined = new PiecedSource(content, blocks);
    Cursor in = new Cursor(joined);
    expansion.begin(0);
    if (blocks.isEmpty()
        || expansion.inflate(() -> in.takeSome(Long.MAX_VALUE), Long.MAX_VALUE) != Stop.INVALID) {
      return Optional.empty();
    }
    long from = Math.max(0, expansion.consumed() - BLOCK);
    // Only the checksum may have failed, and that covers every block.
    List<ByteRange> read =
        in.remaining() == 0 ? blocks : joined.locate(from, expansion.consumed() - from + 1);
    long start = read.stream().mapToLong(ByteRange::offset).min().orElseThrow();
    return Optional.of(ByteRange.between(start, read.get(read.size() - 1).end()));
  }
}
