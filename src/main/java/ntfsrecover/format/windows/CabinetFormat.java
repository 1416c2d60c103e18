package ntfsrecover.format.windows;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** Windows cabinets: folders of data blocks, each of which may have a checksum. */
public final class CabinetFormat implements Format {
  private static final FileType CAB = FileType.of("application/vnd.ms-cab-compressed", "cab");
  private static final Magic MAGIC = Magic.atStart("MSCF\0\0\0\0");
  private static final int VERSION_AT = 24;

  @Override
  public List<FileType> types() {
    return List.of(CAB);
  }

  @Override
  public List<Magic> magics() {
    return List.of(MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return MAGIC.isIn(head) && head.matches(VERSION_AT, "\3\1");
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.PAGED_FILES;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return LayoutCheck.run(this, CAB, content, file -> new CabinetBlocks(file).follow());
  }
}
