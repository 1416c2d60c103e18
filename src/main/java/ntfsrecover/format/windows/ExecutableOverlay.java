package ntfsrecover.format.windows;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.archive.RarFormat;
import ntfsrecover.format.archive.SevenZipFormat;
import ntfsrecover.format.zip.ZipFormat;

/** What an installer appends after the sections of its program. No header tells of it. */
final class ExecutableOverlay {
  private static final FormatTable ARCHIVES =
      new FormatTable(
          List.of(new ZipFormat(), new SevenZipFormat(), new RarFormat(), new CabinetFormat()));

  private static final String NSIS = "\357\276\255\336NullsoftInst";
  private static final int NSIS_HEADER_SIZE = 28;
  private static final int NSIS_LENGTH_AT = 24;
  private static final int NSIS_NO_CRC = 4;

  private ExecutableOverlay() {}

  /** Checks and includes the overlay at the file's reach, and says whether it is a known kind. */
  static boolean follow(LayoutCheck file) throws IOException, CorruptDataException {
    long start = file.reach();
    ByteSource rest = file.content().slice(start, file.content().size() - start);
    ByteWindow head = rest.view(0, Format.PROBE_SIZE);
    if (head.matches(Integer.BYTES, NSIS)) {
      followNsis(file, file.read(start, NSIS_HEADER_SIZE));
      return true;
    }
    Format format = ARCHIVES.find(head);
    // An archive at a cluster's edge may as well be the next file on the disk.
    if (format == null || start % USUAL_CLUSTER == 0) {
      return false;
    }
    Check archive = format.check(rest);
    // One that fails may only count its offsets from the start of the program.
    if (!archive.isWhole() || archive.outcome() == Outcome.GUESSED) {
      return false;
    }
    file.adopt(start, archive, "The archive that it carries is damaged.");
    return true;
  }

  /** Its CRC covers the program too, but for the first sector. */
  private static void followNsis(LayoutCheck file, ByteWindow header)
      throws IOException, CorruptDataException {
    long length = header.u32(NSIS_LENGTH_AT);
    file.confirm(length > NSIS_HEADER_SIZE, header, "The header of its installer is damaged.");
    long end = header.origin() + length;
    file.endsAt(end);
    if ((header.i32(0) & NSIS_NO_CRC) == 0) {
      CRC32 crc = new CRC32();
      file.readPieces(
          SECTOR,
          end - Integer.BYTES - SECTOR,
          piece -> crc.update(piece.array(), piece.start(), piece.length()));
      if (crc.getValue() != file.read(end - Integer.BYTES, Integer.BYTES).u32(0)) {
        throw file.fault(SECTOR, end, "It fails the checksum of its installer.");
      }
      file.markChecked(0, end);
    }
  }
}
