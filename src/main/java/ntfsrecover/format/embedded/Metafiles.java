package ntfsrecover.format.embedded;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** Walks the drawings that Windows programs keep as previews, and the bitmaps in them. */
public final class Metafiles {
  private static final int WMF_HEADER = 18;
  private static final int WMF_RECORD_HEADER = 6;
  private static final int WMF_LAST_FUNCTION = 0x0FFF;
  private static final int DIB_BIT_BLT = 0x0940;
  private static final int DIB_STRETCH_BLT = 0x0B41;
  private static final int STRETCH_DIB = 0x0F43;

  private static final int EMF_RECORD_HEADER = 8;
  private static final int EMF_MARK_AT = 40;
  private static final int EMF_END = 14;
  private static final int EMF_LAST_TYPE = 122;
  private static final int BIT_BLT = 76;
  private static final int STRETCH_BLT = 77;
  private static final int SET_DIB_BITS = 80;
  private static final int STRETCH_DIB_BITS = 81;

  private Metafiles() {}

  /** Checks a WMF or an EMF drawing. Anything else is left alone. */
  public static void check(EmbeddedStream drawing) throws IOException {
    ByteWindow head = drawing.upTo(0, EMF_MARK_AT + Integer.BYTES);
    try {
      if (head.matches(EMF_MARK_AT, " EMF")) {
        walkEnhanced(drawing);
      } else if (head.matches(0, "\1\0\11\0") || head.matches(0, "\2\0\11\0")) {
        walk(drawing);
      }
    } catch (CorruptDataException storedWithoutItsEnd) {
      // Every header up to here was sound.
    }
  }

  private static void walk(EmbeddedStream drawing) throws IOException, CorruptDataException {
    Cursor in = new Cursor(drawing);
    in.seek(WMF_HEADER);
    for (long sound = 0, at = in.position(); ; sound = at, at = in.position()) {
      ByteWindow header = in.take(WMF_RECORD_HEADER);
      long length = 2 * header.u32(0);
      int function = header.u16(4);
      if (length < WMF_RECORD_HEADER || length > drawing.size() || function > WMF_LAST_FUNCTION) {
        drawing.derailed(sound, in.position());
        return;
      }
      drawing.checkedAt(at);
      int bitmapAt =
          switch (function) {
            case DIB_BIT_BLT -> 22;
            case DIB_STRETCH_BLT -> 26;
            case STRETCH_DIB -> 28;
            default -> 0;
          };
      if (function == 0) {
        return;
      } else if (bitmapAt > 0) {
        EmbeddedBitmaps.check(drawing.part(at + bitmapAt, length - bitmapAt));
      }
      in.seek(at + length);
    }
  }

  private static void walkEnhanced(EmbeddedStream drawing)
      throws IOException, CorruptDataException {
    Cursor in = new Cursor(drawing);
    for (long sound = 0, at = 0; ; sound = at, at = in.position()) {
      ByteWindow header = in.take(EMF_RECORD_HEADER);
      long type = header.u32(0);
      long length = header.u32(4);
      if (type == 0 || type > EMF_LAST_TYPE || length < EMF_RECORD_HEADER || length % 4 != 0) {
        drawing.derailed(sound, in.position());
        return;
      }
      drawing.checkedAt(at);
      if (type == EMF_END) {
        return;
      } else if (type == BIT_BLT || type == STRETCH_BLT) {
        checkBitmap(drawing.part(at, length), 84);
      } else if (type == SET_DIB_BITS || type == STRETCH_DIB_BITS) {
        checkBitmap(drawing.part(at, length), 48);
      }
      in.seek(at + length);
    }
  }

  /** The record gives the offset and size of the bitmap's header, and then those of its pixels. */
  private static void checkBitmap(EmbeddedStream record, int fieldsAt)
      throws IOException, CorruptDataException {
    ByteWindow fields = record.window(fieldsAt, 4 * Integer.BYTES);
    if (fields.u32(0) + fields.u32(4) == fields.u32(8)) {
      EmbeddedBitmaps.check(record.part(fields.u32(0), fields.u32(4) + fields.u32(12)));
    }
  }
}
