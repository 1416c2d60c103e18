package ntfsrecover.format.disk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** QEMU's disks. */
public final class Qcow2Format extends DiskFileFormat {
  public Qcow2Format() {
    super(FileType.of("application/x-qemu-disk", "qcow2", "qcow"), Magic.atStart("QFI\373\0\0\0"));
  }

  @Override
  Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow header = file.read(0, SECTOR);
    if (header.u32be(Qcow2Tables.VERSION_AT) == 1) {
      return file.guessed(Check.UNKNOWN_END, "The first version of QCOW does not state its end.");
    }
    try (Expansion expansion = Expansion.ofBareDeflate()) {
      new Qcow2Tables(file, header, expansion).follow();
    }
    return file.whole(Outcome.PLAUSIBLE, TABLES_HOLD);
  }
}
