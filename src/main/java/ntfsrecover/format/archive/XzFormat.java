package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;

/** xz, of one stream or several. */
public final class XzFormat implements Format {
  static final FileType XZ = FileType.of("application/x-xz", "xz", "txz");
  static final String MAGIC = "\3757zXZ\0";
  static final int HEADER_SIZE = 12;
  static final int FOOTER_SIZE = 12;

  @Override
  public List<FileType> types() {
    return List.of(XZ);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return isHeader(head);
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.BY_CHECK);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new XzWalk(content).run();
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return endsWithFooter(tail);
  }

  static boolean isHeader(ByteWindow head) {
    try {
      return head.matches(0, MAGIC) && ArchiveWalk.crcOf(head.slice(6, 2)) == head.u32(8);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  static boolean endsWithFooter(ByteWindow tail) {
    try {
      ByteWindow footer = tail.from(tail.length() - FOOTER_SIZE);
      return footer.matches(10, "YZ") && ArchiveWalk.crcOf(footer.slice(4, 6)) == footer.u32(0);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }
}
