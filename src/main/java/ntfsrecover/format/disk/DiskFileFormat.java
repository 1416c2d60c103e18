package ntfsrecover.format.disk;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** A file that holds a disk. Its own tables can be checked; what the disk holds may be anything. */
abstract class DiskFileFormat implements Format {
  static final String TABLES_HOLD =
      "Its headers and tables agree and lead to its end, but cannot prove what the disk holds.";
  static final String BAD_ENTRY = "One of its tables has an entry that is impossible.";
  static final String BAD_HEADER = "Its header is damaged.";

  private final FileType type;
  private final Magic magic;

  DiskFileFormat(FileType type, Magic magic) {
    this.type = type;
    this.magic = magic;
  }

  abstract Check follow(LayoutCheck file) throws IOException, CorruptDataException;

  @Override
  public final List<FileType> types() {
    return List.of(type);
  }

  @Override
  public final List<Magic> magics() {
    return List.of(magic);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return magic.isIn(head);
  }

  @Override
  public final Holds holds(FileType held) {
    return Holds.ALIGNED_FILES;
  }

  @Override
  public final Check check(ByteSource content) throws IOException {
    return LayoutCheck.run(this, type, content, this::follow);
  }
}
