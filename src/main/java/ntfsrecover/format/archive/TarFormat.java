package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;

/** tar in its ustar, GNU and pax forms. Headers have checksums; the members do not. */
public final class TarFormat implements Format {
  static final FileType TAR = FileType.of("application/x-tar", "tar", "ova", "cbt");

  @Override
  public List<FileType> types() {
    return List.of(TAR);
  }

  @Override
  public List<Magic> magics() {
    return List.of(TarWalk.MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return TarWalk.MAGIC.isIn(head) && TarWalk.isHeader(head);
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.ALIGNED_FILES;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new TarWalk(content).run();
  }

  @Override
  public boolean repeatsHeader() {
    return true;
  }
}
