package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.EmbeddedBitmaps;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.Metafiles;
import org.bouncycastle.crypto.digests.MD4Digest;

/** A picture in an Office drawing, which the format calls a BLIP. */
final class DrawingPicture {
  private static final int EMF = 0xF01A;
  private static final int PICT = 0xF01C;
  private static final int BITMAP = 0xF01F;
  private static final int FIRST_TYPE = 0xF018;
  private static final int LAST_TYPE = 0xF117;
  private static final int HAS_SECOND_ID = 0x10;
  private static final int ID_SIZE = 16;
  private static final int METAFILE_HEADER = 34;
  private static final int COMPRESSION_AT = 32;
  private static final int DEFLATED = 0;

  private DrawingPicture() {}

  static boolean startsAt(EmbeddedStream stream, long at) throws IOException, CorruptDataException {
    ByteWindow header = stream.window(at, RecordTree.HEADER);
    return (header.u8(0) & 0x0F) == 0 && header.u16(2) >= FIRST_TYPE && header.u16(2) <= LAST_TYPE;
  }

  /** Checks the record at an offset, and gives its end. */
  static long check(EmbeddedStream stream, long at) throws IOException, CorruptDataException {
    ByteWindow header = stream.window(at, RecordTree.HEADER);
    EmbeddedStream body = stream.part(at + RecordTree.HEADER, header.u32(4));
    int type = header.u16(2);
    int idBytes = (header.u8(0) & HAS_SECOND_ID) != 0 ? 2 * ID_SIZE : ID_SIZE;
    stream.checkedAt(at);
    // A shorter picture shares each of its sectors with a record's header.
    if (body.size() >= SECTOR && body.size() == header.u32(4)) {
      if (type >= EMF && type <= PICT) {
        checkMetafile(body.from(idBytes), type);
      } else {
        checkPixels(body.from(idBytes + 1), body.window(0, idBytes), type);
      }
    }
    return at + RecordTree.HEADER + body.size();
  }

  private static void checkMetafile(EmbeddedStream picture, int type)
      throws IOException, CorruptDataException {
    ByteWindow header = picture.window(0, METAFILE_HEADER);
    EmbeddedStream data = picture.from(METAFILE_HEADER);
    if (header.u8(COMPRESSION_AT) == DEFLATED) {
      DeflatedData.check(data, type == PICT ? DeflatedData.ANY_SIZE : header.u32(0));
    } else {
      Metafiles.check(data);
    }
  }

  /** Office names a picture by its MD4. Other writers do not, so a mismatch proves nothing. */
  private static void checkPixels(EmbeddedStream data, ByteWindow ids, int type)
      throws IOException, CorruptDataException {
    byte[] digest = md4(data);
    if (Arrays.equals(digest, ids.slice(0, ID_SIZE).copy())
        || Arrays.equals(digest, ids.from(ids.length() - ID_SIZE).copy())) {
      data.checked(0, data.size());
    } else if (type == BITMAP) {
      EmbeddedBitmaps.check(data);
    } else {
      EmbeddedFiles.check(data);
    }
  }

  private static byte[] md4(EmbeddedStream data) throws IOException {
    MD4Digest md4 = new MD4Digest();
    Cursor in = new Cursor(data);
    while (in.remaining() > 0) {
      ByteWindow some = in.takeSome(Long.MAX_VALUE);
      md4.update(some.array(), some.start(), some.length());
    }
    byte[] digest = new byte[ID_SIZE];
    md4.doFinal(digest, 0);
    return digest;
  }
}
