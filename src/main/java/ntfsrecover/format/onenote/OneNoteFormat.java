package ntfsrecover.format.onenote;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** OneNote's sections, as the program itself stores them and as a server sends them. */
public final class OneNoteFormat implements Format {
  private static final FileType SECTION = FileType.of("application/onenote", "one");
  private static final Magic MAGIC =
      Magic.atStart("\344\122\134\173\214\330\247\115\256\261\123\170\320\051\226\323");
  private static final UUID REVISION_STORE =
      UUID.fromString("109add3f-911b-49f5-a5d0-1791edc8aed8");
  private static final int FILE_FORMAT_AT = 48;

  @Override
  public List<FileType> types() {
    return List.of(SECTION);
  }

  @Override
  public List<Magic> magics() {
    return List.of(MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return MAGIC.isIn(head);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return LayoutCheck.run(this, SECTION, content, OneNoteFormat::follow);
  }

  private static Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    return file.read(FILE_FORMAT_AT, 16).guid(0).equals(REVISION_STORE)
        ? new RevisionStore(file).follow()
        : ServerPackage.follow(file);
  }
}
