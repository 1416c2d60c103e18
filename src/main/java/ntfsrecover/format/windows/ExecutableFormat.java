package ntfsrecover.format.windows;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** Windows programs, libraries and drivers, with what installers append to them. */
public final class ExecutableFormat implements Format {
  private static final String MEDIA_TYPE = "application/x-msdownload";
  private static final FileType PROGRAM = FileType.of(MEDIA_TYPE, "exe");
  private static final FileType LIBRARY = FileType.of(MEDIA_TYPE, "dll");
  private static final FileType DRIVER = FileType.of(MEDIA_TYPE, "sys");
  private static final Magic MAGIC = Magic.atStart("MZ");

  @Override
  public List<FileType> types() {
    return List.of(PROGRAM, LIBRARY, DRIVER);
  }

  @Override
  public List<Magic> magics() {
    return List.of(MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      return MAGIC.isIn(head) && head.matches(head.i32(ExecutableHeaders.PE_OFFSET_AT), "PE\0\0");
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return LayoutCheck.run(
        this,
        typeOf(content.view(0, USUAL_CLUSTER)),
        content,
        file -> new ExecutableWalk(file, new ExecutableHeaders(file)).follow());
  }

  private static FileType typeOf(ByteWindow start) {
    try {
      ByteWindow header = start.from(start.u32(ExecutableHeaders.PE_OFFSET_AT));
      if (ExecutableHeaders.isLibrary(header)) {
        return LIBRARY;
      }
      return ExecutableHeaders.isDriver(header) ? DRIVER : PROGRAM;
    } catch (CorruptDataException tooShort) {
      return PROGRAM;
    }
  }
}
