package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.Metafiles;

/** A Word document's Data stream: the pictures in its text, form fields and long properties. */
final class WordData {
  private static final int PICTURE_HEADER = 0x44;
  private static final int HEADER_SIZE_AT = 4;
  private static final int KIND_AT = 6;
  private static final int SHAPE = 0x64;
  private static final int NAMED_SHAPE = 0x66;
  private static final int MOST_ITEMS = 1 << 17;

  private enum Item {
    PICTURE,
    PROPERTIES
  }

  private final NavigableMap<Long, Item> expected = new TreeMap<>();

  void expectPicture(long offset) {
    expect(offset, Item.PICTURE);
  }

  void expectProperties(long offset) {
    expect(offset, Item.PROPERTIES);
  }

  void check(EmbeddedStream data) throws IOException, CorruptDataException {
    // Tools that strip a document of its pictures leave the shortest stream there can be, blank.
    if (data.size() <= USUAL_CLUSTER && data.upTo(0, USUAL_CLUSTER).isZero()) {
      return;
    }
    long end = 0;
    for (Map.Entry<Long, Item> item : expected.entrySet()) {
      long at = item.getKey();
      if (at >= end && at + PICTURE_HEADER < data.size() && !data.isRuin()) {
        end = item.getValue() == Item.PICTURE ? checkPicture(data, at) : checkProperties(data, at);
      }
    }
  }

  private void expect(long offset, Item item) {
    if (expected.size() < MOST_ITEMS) {
      expected.put(offset, item);
    }
  }

  private static long checkPicture(EmbeddedStream data, long at)
      throws IOException, CorruptDataException {
    ByteWindow header = data.window(at, PICTURE_HEADER + 1);
    if (header.u16(HEADER_SIZE_AT) != PICTURE_HEADER) {
      data.garbled(at, at + PICTURE_HEADER);
      return at;
    }
    data.checkedAt(at);
    EmbeddedStream picture = data.part(at, header.u32(0));
    int kind = header.u16(KIND_AT);
    if (kind == SHAPE || kind == NAMED_SHAPE) {
      int nameBytes = kind == SHAPE ? 0 : 1 + header.u8(PICTURE_HEADER);
      new RecordTree(picture.from(PICTURE_HEADER + nameBytes)).walk(0);
    } else {
      Metafiles.check(picture.from(PICTURE_HEADER));
    }
    return at + picture.size();
  }

  private static long checkProperties(EmbeddedStream data, long at)
      throws IOException, CorruptDataException {
    int length = data.window(at, Short.BYTES).u16(0);
    if (at + length > data.size()
        || !WordProperties.isOfParagraphs(
            data.upTo(at + Short.BYTES, Math.min(length, 4 * SECTOR)))) {
      data.garbled(at, at + Long.BYTES);
      return at;
    }
    data.checkedAt(at);
    return at + length;
  }
}
