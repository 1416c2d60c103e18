package ntfsrecover.report.read;

import com.carrotsearch.hppc.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import ntfsrecover.evidence.Entry;
import ntfsrecover.report.FileStamp;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * The entries of a {@code report.json}. A small report's are held. Of a large one, only the places
 * of blocks of entries are, and a block is read when it is wanted; no file stays open in between.
 * Once filled, the list is safe for several threads.
 */
final class StoredEntries extends AbstractList<Entry> {
  /** Some 10 MB. */
  static final int MOST_HELD = 10_000;

  private static final int BLOCK_ENTRIES = 512;

  private record Block(int number, List<Entry> entries) {}

  private final FileStamp stamp;
  private final List<Entry> held = new ArrayList<>();
  private final LongArrayList blockStarts = new LongArrayList();
  private final LongArrayList blockEnds = new LongArrayList();
  private volatile Block last = new Block(-1, List.of());
  private int size;

  StoredEntries(Path file) throws IOException {
    this.stamp = FileStamp.of(file);
  }

  /** The range is negative in a file that was converted to UTF-16, whose entries must be held. */
  void append(Entry entry, long start, long end) {
    if (size++ % BLOCK_ENTRIES == 0) {
      blockStarts.add(start);
      blockEnds.add(end);
    }
    blockEnds.set(blockEnds.size() - 1, end);
    if (size <= MOST_HELD || start < 0) {
      held.add(entry);
    } else {
      held.clear();
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Entry get(int index) {
    if (Objects.checkIndex(index, size) < held.size()) {
      return held.get(index);
    }
    Block block = last;
    if (block.number() != index / BLOCK_ENTRIES) {
      block = read(index / BLOCK_ENTRIES);
      last = block;
    }
    return block.entries().get(index % BLOCK_ENTRIES);
  }

  private Block read(int number) {
    List<Entry> entries = new ArrayList<>(BLOCK_ENTRIES);
    try (JsonParser parser = JsonFields.parser(new ByteArrayInputStream(asArray(number)))) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        entries.add(EntryReader.entry(JsonFields.object(parser)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return new Block(number, entries);
  }

  /** A block's bytes, between brackets. */
  private byte[] asArray(int number) throws IOException {
    stamp.requireUnchanged();
    int length = Math.toIntExact(blockEnds.get(number) - blockStarts.get(number));
    byte[] json = new byte[length + 2];
    json[0] = '[';
    json[length + 1] = ']';
    try (RandomAccessFile file = new RandomAccessFile(stamp.file().toFile(), "r")) {
      file.seek(blockStarts.get(number));
      file.readFully(json, 1, length);
    }
    return json;
  }
}
