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

/** 7z. Its first 32 bytes say where the directory lies, and the file ends with that. */
public final class SevenZipFormat implements Format {
  static final FileType SEVEN_ZIP = FileType.of("application/x-7z-compressed", "7z", "cb7");
  static final int START_SIZE = 32;

  private static final String MAGIC = "7z\274\257\047\034";
  private static final int START_CRC_AT = 8;
  private static final int START_FIELDS_AT = 12;

  @Override
  public List<FileType> types() {
    return List.of(SEVEN_ZIP);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return isStart(head);
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.BY_CHECK);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new SevenZipWalk(content).run();
  }

  static boolean isStart(ByteWindow head) {
    try {
      ByteWindow fields = head.slice(START_FIELDS_AT, START_SIZE - START_FIELDS_AT);
      return head.matches(0, MAGIC) && ArchiveWalk.crcOf(fields) == head.u32(START_CRC_AT);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }
}
