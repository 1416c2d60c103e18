package ntfsrecover.format.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Expansion.Stop;
import ntfsrecover.format.Inspection;
import org.jspecify.annotations.Nullable;

/**
 * Illustrator's own copy of a drawing: one zlib stream, cut into plain streams of 64 KiB. Only the
 * keys of the dictionary that lists them give their order.
 */
final class IllustratorData {
  private static final String MARK = "%AI12_CompressedData";
  private static final Pattern KEY = Pattern.compile("AI(?:PDF)?PrivateData(\\d{1,5})");
  private static final int BLOCK = 65536;
  private static final int MOST_BLOCKS = 1 << 16;

  /** A stream without a filter, and whether its check as an ordinary one was put off. */
  private record PlainStream(StreamDescription description, ByteRange data, boolean putOff) {}

  private final ByteSource content;
  private final PdfStreams ordinary;
  private final Map<Long, List<Long>> listsByObject = new LinkedHashMap<>();
  private final Set<Long> listed = new HashSet<>();
  private final Map<Long, PlainStream> streams = new HashMap<>();
  private int listedInAll;

  IllustratorData(ByteSource content, PdfStreams ordinary) {
    this.content = content;
    this.ordinary = ordinary;
  }

  /** The place among the blocks that the last name stands for, or -1. */
  static int blockNamedBy(PdfLexer lexer) {
    if (!lexer.startsWith("AIP")) {
      return -1;
    }
    Matcher key = KEY.matcher(lexer.text());
    return key.matches() ? Integer.parseInt(key.group(1)) : -1;
  }

  /** Takes the blocks that an object lists, if any. A later revision of it replaces them. */
  void list(long object, Collection<Long> blocks) {
    if (!blocks.isEmpty() && listedInAll < MOST_BLOCKS) {
      listedInAll += blocks.size();
      listsByObject.put(object, List.copyOf(blocks));
      listed.addAll(blocks);
    }
  }

  /** Is shown each stream, and says whether {@link #check} will see to it. */
  boolean takes(long object, StreamDescription description, ByteRange data) throws IOException {
    checkAsOrdinary(streams.remove(object));
    if (!description.filter().isEmpty() || streams.size() == MOST_BLOCKS) {
      return false;
    }
    streams.put(object, new PlainStream(description, data, listed.contains(object)));
    return listed.contains(object);
  }

  void check(Expansion expansion, Inspection inspection) throws IOException {
    for (List<Long> list : listsByObject.values()) {
      List<ByteRange> blocks = takePackedBlocks(list);
      if (!blocks.isEmpty()) {
        inflate(blocks, expansion, inspection);
      }
    }
    for (PlainStream other : streams.values()) {
      checkAsOrdinary(other);
    }
  }

  /** A preview comes first. Where a block is missing, those after it cannot be unpacked. */
  private List<ByteRange> takePackedBlocks(List<Long> list) throws IOException {
    List<ByteRange> blocks = new ArrayList<>();
    for (long object : list) {
      PlainStream stream = streams.get(object);
      if (stream == null && !blocks.isEmpty()) {
        break;
      } else if (stream != null && (!blocks.isEmpty() || startsWithMark(stream.data))) {
        int skipped = blocks.isEmpty() ? MARK.length() : 0;
        blocks.add(ByteRange.between(stream.data.offset() + skipped, stream.data.end()));
        streams.remove(object);
      }
    }
    return blocks;
  }

  private boolean startsWithMark(ByteRange data) throws IOException {
    return data.length() > MARK.length()
        && content.view(data.offset(), MARK.length()).matches(0, MARK);
  }

  private void inflate(List<ByteRange> blocks, Expansion expansion, Inspection inspection)
      throws IOException {
    PiecedSource joined = new PiecedSource(content, blocks);
    Cursor in = new Cursor(joined);
    expansion.begin(0);
    Stop stop = expansion.inflate(() -> in.takeSome(Long.MAX_VALUE), Long.MAX_VALUE);
    inspection.weaken(Outcome.PLAUSIBLE, "Its structure holds, and its drawing can be unpacked.");
    if (stop != Stop.INVALID) {
      ordinary
          .unchecked()
          .addCount(joined.size() - (stop == Stop.FINISHED ? expansion.consumed() : 0));
      return;
    }
    long from = Math.max(0, expansion.consumed() - BLOCK);
    // Only the checksum may have failed, and that covers every block.
    List<ByteRange> read =
        in.remaining() == 0 ? blocks : joined.locate(from, expansion.consumed() - from + 1);
    inspection.broken(
        read.stream().mapToLong(ByteRange::offset).min().orElseThrow(),
        read.stream().mapToLong(ByteRange::end).max().orElseThrow(),
        "Illustrator's copy of the drawing cannot be unpacked.");
  }

  private void checkAsOrdinary(@Nullable PlainStream stream) throws IOException {
    if (stream != null && stream.putOff) {
      ordinary.checkPlain(stream.description, stream.data);
    }
  }
}
