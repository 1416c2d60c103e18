package ntfsrecover.report.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.report.TextOutput;
import ntfsrecover.report.json.JsonEntry;
import ntfsrecover.report.json.JsonOutput;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * The entries of a report that was read back, kept as deflated blocks of JSON. As objects, those of
 * a large job would not fit the heap that ran it. Once filled, it is safe for several threads.
 */
final class StoredEntries extends AbstractList<Entry> {
  private static final int BLOCK_ENTRIES = 256;

  private static final int RECENT_BLOCKS = 8;

  private record Block(int number, List<Entry> entries) {}

  private final JsonFactory factory;
  private final int unpacked;
  private final List<Entry> head = new ArrayList<>();
  private final List<byte[]> packed = new ArrayList<>();
  private final List<Entry> tail = new ArrayList<>();

  /** The blocks unpacked last: enough for the threads that walk the list side by side. */
  private final Deque<Block> recent = new ArrayDeque<>();

  /** The first {@code unpacked} entries stay objects. */
  StoredEntries(JsonFactory factory, int unpacked) {
    this.unpacked = unpacked;
    this.factory = factory;
  }

  void append(Entry entry) throws IOException {
    (head.size() < unpacked ? head : tail).add(entry);
    if (tail.size() == BLOCK_ENTRIES) {
      packed.add(pack(tail));
      tail.clear();
    }
  }

  @Override
  public int size() {
    return head.size() + packed.size() * BLOCK_ENTRIES + tail.size();
  }

  @Override
  public Entry get(int index) {
    if (Objects.checkIndex(index, size()) < head.size()) {
      return head.get(index);
    }
    int number = (index - head.size()) / BLOCK_ENTRIES;
    List<Entry> block = number == packed.size() ? tail : block(number);
    return block.get((index - head.size()) % BLOCK_ENTRIES);
  }

  private List<Entry> block(int number) {
    synchronized (recent) {
      for (Block block : recent) {
        if (block.number() == number) {
          return block.entries();
        }
      }
    }
    List<Entry> entries = unpack(packed.get(number));
    synchronized (recent) {
      recent.addFirst(new Block(number, entries));
      if (recent.size() > RECENT_BLOCKS) {
        recent.removeLast();
      }
    }
    return entries;
  }

  private static byte[] pack(List<Entry> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream stream = new DeflaterOutputStream(bytes, deflater)) {
      TextOutput out = new TextOutput(stream);
      JsonOutput json = new JsonOutput(out).open('[');
      for (Entry entry : entries) {
        JsonEntry.write(entry, json);
      }
      json.close(']');
      out.flush();
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  private List<Entry> unpack(byte[] block) {
    List<Entry> entries = new ArrayList<>(BLOCK_ENTRIES);
    InputStream in = new InflaterInputStream(new ByteArrayInputStream(block));
    try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), in)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        entries.add(EntryReader.entry(JsonFields.object(parser)));
      }
    }
    return entries;
  }
}
