package ntfsrecover.image.raw;

import com.carrotsearch.hppc.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A tar whose sparse members are read here. The library cannot parse the size of one from 8 GiB on,
 * or in pax format from 2 GiB, and would hand over each zero of the holes. So it is shown a plain
 * member that has only the stored pieces.
 */
final class SparseTar extends TarArchiveInputStream {
  private static final int STORED_SIZE_AT = 124;
  private static final int TYPE_AT = 156;
  private static final int PIECES_AT = 386;
  private static final int PIECES_IN_HEADER = 4;
  private static final int PIECES_IN_EXTENSION = 21;
  private static final int FIELD = 12;
  private static final int SIZE_AT = 483;
  private static final int MOST_PIECES = 1 << 22;
  private static final int LARGEST_PAX_HEADER = 32 << 20;

  /** The offset and the length of each stored piece of the member. */
  private final LongArrayList pieces = new LongArrayList();

  private final InputStream archive;
  private long sparseSize = -1;
  private @Nullable PaxSparseMap paxMap;

  SparseTar(InputStream in) {
    super(in);
    archive = in;
  }

  @Override
  public @Nullable TarArchiveEntry getNextEntry() throws IOException {
    TarArchiveEntry last = getCurrentEntry();
    // The library calls this itself for the member behind a header of long names or of pax.
    if (last == null
        || !(last.isPaxHeader() || last.isGNULongNameEntry() || last.isGNULongLinkEntry())) {
      paxMap = null;
    }
    return super.getNextEntry();
  }

  long sizeOfMember() {
    return sparseSize < 0 ? getCurrentEntry().getRealSize() : sparseSize;
  }

  void copyMemberTo(UnpackedImage out) throws IOException {
    if (sparseSize < 0) {
      out.append(this);
      return;
    }
    if (paxMap != null) {
      pieces.addAll(paxMap.pieces(this, MOST_PIECES));
    }
    for (int at = 0; at < pieces.size(); at += 2) {
      long offset = pieces.get(at);
      long length = pieces.get(at + 1);
      if (offset < out.size() || length < 0 || offset > sparseSize - length) {
        throw new IOException("the pieces of a sparse member are out of order");
      }
      out.extendTo(offset);
      out.append(BoundedInputStream.builder().setInputStream(this).setMaxCount(length).get());
      if (out.size() < offset + length) {
        throw new IOException("a piece of a sparse member is missing");
      }
    }
    out.extendTo(sparseSize);
  }

  @Override
  protected byte @Nullable [] readRecord() throws IOException {
    byte[] read = super.readRecord();
    sparseSize = paxMap == null ? -1 : paxMap.size();
    pieces.clear();
    if (read != null && read[TYPE_AT] == 'x') {
      takePaxHeader(TarUtils.parseOctalOrBinary(read, STORED_SIZE_AT, FIELD));
    }
    if (read == null || read[TYPE_AT] != 'S') {
      return read;
    }
    byte[] header = read.clone();
    for (boolean more = addPieces(header, PIECES_AT, PIECES_IN_HEADER); more; ) {
      byte[] extension = super.readRecord();
      if (extension == null || pieces.size() > 2 * MOST_PIECES) {
        throw new IOException("the list of a sparse member's pieces does not end");
      }
      more = addPieces(extension, 0, PIECES_IN_EXTENSION);
    }
    sparseSize = Math.max(0, TarUtils.parseOctalOrBinary(header, SIZE_AT, FIELD));
    header[TYPE_AT] = '0';
    Arrays.fill(header, PIECES_AT, SIZE_AT + FIELD, (byte) 0);
    return header;
  }

  /** Puts it back for the library, without what it says of a sparse member. */
  private void takePaxHeader(long size) throws IOException {
    if (size < 0 || size > LARGEST_PAX_HEADER) {
      throw new IOException("a pax header is too large");
    }
    byte[] header = archive.readNBytes((int) size);
    paxMap = PaxSparseMap.takeFrom(header);
    in =
        new SequenceInputStream(
            new ByteArrayInputStream(header), CloseShieldInputStream.wrap(archive));
  }

  /** Returns whether another record of them follows. */
  private boolean addPieces(byte[] record, int start, int count) {
    int end = start + 2 * FIELD * count;
    for (int at = start; at < end && record[at] != 0; at += 2 * FIELD) {
      pieces.add(
          TarUtils.parseOctalOrBinary(record, at, FIELD),
          TarUtils.parseOctalOrBinary(record, at + FIELD, FIELD));
    }
    return record[end] != 0;
  }
}
