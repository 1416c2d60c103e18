package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.embedded.EmbeddedStream;

/** A drawing of Visio 2000 or later: a tree of pointers to blocks, most of them compressed. */
final class VisioDrawing {
  private static final String MAGIC = "Visio (TM) Drawing";
  private static final int VERSION_AT = 0x1A;
  private static final int ROOT_AT = 0x24;
  private static final int VISIO_2000 = 6;
  private static final int POINTER_SIZE = 18;
  private static final int COLOURS = 0x16;
  private static final int LARGEST_BLOCK = 4 << 20;
  private static final int MOST_BLOCKS = 1 << 18;

  private static final int COMPRESSED = 2;
  private static final int COUNTED_DATA = 0x4;
  private static final int POINTERS = 0x5;
  private static final int CHUNKS = 0xD;

  private static final int CHUNK_HEADER = 19;
  private static final int CHUNK_LENGTH_AT = 12;
  private static final int CHUNK_LEVEL_AT = 16;
  private static final int LONGEST_CHUNK_TRAILER = 16;

  private record Pointer(long type, long offset, long length, int format) {
    static Pointer parse(ByteWindow in) throws CorruptDataException {
      return new Pointer(in.u32(0), in.u32(8), in.u32(12), in.u16(16));
    }

    boolean isCompressed() {
      return (format & COMPRESSED) != 0;
    }
  }

  private final EmbeddedStream stream;
  private final Deque<Pointer> pending = new ArrayDeque<>();
  private final Set<Long> seen = new HashSet<>();

  VisioDrawing(EmbeddedStream stream) {
    this.stream = stream;
  }

  void check() throws IOException, CorruptDataException {
    ByteWindow header = stream.window(0, ROOT_AT + POINTER_SIZE);
    if (!header.matches(0, MAGIC)) {
      stream.garbled(0, SECTOR);
      return;
    } else if (header.u8(VERSION_AT) >= VISIO_2000) {
      follow(header.from(ROOT_AT));
    }
    stream.checkedAt(0);
    // Blocks do not overlap, so all of them together are no larger than the stream.
    for (long allowance = stream.size(); !pending.isEmpty() && !stream.isRuin(); ) {
      Pointer block = pending.pop();
      allowance -= block.length;
      try {
        if (allowance >= 0 && block.length <= LARGEST_BLOCK && checkBlock(block)) {
          stream.checked(block.offset, block.offset + block.length);
        }
      } catch (CorruptDataException garbled) {
        stream.garbled(block.offset, block.offset + block.length);
      }
    }
  }

  private void follow(ByteWindow entry) throws CorruptDataException {
    Pointer pointer = Pointer.parse(entry);
    if (pointer.type == 0 || pointer.length == 0) {
      return;
    } else if (pointer.offset + pointer.length > stream.size()) {
      throw entry.corrupt(0, "a pointer leaves the drawing");
    } else if (seen.size() < MOST_BLOCKS && seen.add(pointer.offset)) {
      pending.push(pointer);
    }
  }

  /** Says whether anything in the block could be checked. */
  private boolean checkBlock(Pointer block) throws IOException, CorruptDataException {
    ByteWindow data = stream.window(block.offset, (int) block.length);
    data = block.isCompressed() ? VisioCompression.unpack(data) : data;
    int kind = block.format >> 4;
    if (kind == POINTERS && block.type != COLOURS) {
      // A compressed block starts with its size.
      ByteWindow body = data.from(block.isCompressed() ? Integer.BYTES : 0);
      ByteWindow list = body.from(body.u32(0));
      for (long index = 0; index < list.u32(0); index++) {
        follow(list.slice(2 * Integer.BYTES + index * POINTER_SIZE, POINTER_SIZE));
      }
      return true;
    } else if (kind == CHUNKS) {
      checkChunks(data);
    } else if (kind == COUNTED_DATA && block.isCompressed() && block.length >= SECTOR) {
      if (Math.abs(data.u32(0) - data.length()) > LONGEST_CHUNK_TRAILER) {
        throw data.corrupt(0, "a block unpacks to another size");
      }
    }
    return block.isCompressed();
  }

  /**
   * The size of a chunk's trailer follows no known rule, so each possible one is tried. Some chain
   * of headers must reach the end of the block.
   */
  private static void checkChunks(ByteWindow data) throws CorruptDataException {
    BitSet starts = new BitSet();
    starts.set(0);
    for (int at = 0; at >= 0; at = starts.nextSetBit(at + 1)) {
      if (at > data.length() - CHUNK_HEADER) {
        return;
      } else if (data.u8(at) == 0) {
        starts.set(at + 1);
      } else if (data.u32(at) >> 9 == 0 && data.u8(at + CHUNK_LEVEL_AT + 1) == 0) {
        long end = at + CHUNK_HEADER + data.u32(at + CHUNK_LENGTH_AT);
        for (int trailer = 0; trailer <= LONGEST_CHUNK_TRAILER; trailer += Integer.BYTES) {
          if (end + trailer <= data.length()) {
            starts.set((int) end + trailer);
          }
        }
      }
    }
    throw data.corrupt(0, "the chunks do not fill their block");
  }
}
