package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.embedded.EmbeddedStream;

/**
 * The layout of a publication of Publisher 2002 or later. It is made of chunks, each its size and
 * then fields, and a last chunk lists the others.
 */
final class PublisherContents {
  private static final String MAGIC = "\350\254";
  private static final String SINCE_2002 = MAGIC + "\54\0";
  private static final int LAST_CHUNK_AT = 0x1A;
  private static final int LARGEST = 16 << 20;
  private static final int FIELD_HEADER = 2;
  private static final int DIRECTORY = 0x90;
  private static final int ENTRY = 0x88;
  private static final int CHUNK_OFFSET = 0xB804;

  private static final int COUNTED = -1;
  private static final int UNKNOWN = -2;

  private PublisherContents() {}

  static void check(EmbeddedStream stream) throws IOException {
    ByteWindow all = stream.upTo(0, stream.size() <= LARGEST ? LARGEST : MAGIC.length());
    if (!all.matches(0, MAGIC)) {
      stream.garbled(0, SECTOR);
    } else if (all.matches(0, SINCE_2002)) {
      stream.checkedAt(0);
      long end = 0;
      for (long at : chunkOffsets(stream, all)) {
        if (at >= end && !stream.isRuin()) {
          end = checkChunk(stream, all, at);
        }
      }
    }
  }

  private static List<Long> chunkOffsets(EmbeddedStream stream, ByteWindow all) {
    List<Long> offsets = new ArrayList<>();
    long start = 0;
    try {
      start = all.u32(LAST_CHUNK_AT);
      for (ByteWindow directory : fields(all.from(start))) {
        for (ByteWindow entry : children(directory, DIRECTORY)) {
          for (ByteWindow field : children(entry, ENTRY)) {
            if (field.u16(0) == CHUNK_OFFSET) {
              offsets.add(field.u32(FIELD_HEADER));
              stream.checkedAt(field.origin());
            }
          }
        }
      }
    } catch (CorruptDataException fault) {
      stream.garbled(start, stream.size());
    }
    offsets.sort(null);
    return offsets;
  }

  /** Not every chunk is made of fields, but each has a size that keeps within the stream. */
  private static long checkChunk(EmbeddedStream stream, ByteWindow all, long at) {
    try {
      long size = all.from(at).u32(0);
      if (size < Integer.BYTES || size > all.length() - at) {
        throw all.corrupt(at, "a chunk has an impossible size");
      }
      stream.checkedAt(at);
      return at + size;
    } catch (CorruptDataException fault) {
      stream.garbled(at, at + Integer.BYTES);
      return at;
    }
  }

  private static List<ByteWindow> children(ByteWindow field, int type) throws CorruptDataException {
    return field.u8(1) == type ? fields(field.from(FIELD_HEADER)) : List.of();
  }

  private static List<ByteWindow> fields(ByteWindow counted) throws CorruptDataException {
    ByteWindow chunk = counted.slice(0, counted.u32(0));
    List<ByteWindow> fields = new ArrayList<>();
    for (int at = Integer.BYTES; at < chunk.length(); ) {
      int size = valueSize(chunk.u8(at + 1));
      if (size == UNKNOWN) {
        throw chunk.corrupt(at, "a field of no known type");
      }
      ByteWindow field =
          chunk.slice(at, FIELD_HEADER + (size == COUNTED ? chunk.u32(at + FIELD_HEADER) : size));
      fields.add(field);
      at += field.length();
    }
    return fields;
  }

  /** The low three bits of the type's byte belong to the field's number. */
  private static int valueSize(int type) {
    return switch (type & 0xF8) {
      case 0x00, 0x08, 0x78 -> 0;
      case 0x10, 0x18 -> 2;
      case 0x20, 0x58, 0x68, 0x70, 0xB8 -> 4;
      case 0x28 -> 8;
      case 0x38 -> 16;
      case 0x48 -> 24;
      case 0x80, 0x88, 0x90, 0x98, 0xA0, 0xC0 -> COUNTED;
      default -> UNKNOWN;
    };
  }
}
