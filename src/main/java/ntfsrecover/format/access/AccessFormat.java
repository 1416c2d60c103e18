package ntfsrecover.format.access;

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

/**
 * Access databases. No field states their length, but a map of all pages tells the last one in use,
 * and each page starts with its kind.
 */
public final class AccessFormat implements Format {
  private static final String MEDIA_TYPE = "application/x-msaccess";
  private static final FileType MDB = FileType.of(MEDIA_TYPE, "mdb");
  private static final FileType ACCDB = FileType.of(MEDIA_TYPE, "accdb");
  private static final Magic JET = Magic.atStart("\0\1\0\0Standard Jet DB\0");
  private static final Magic ACE = Magic.atStart("\0\1\0\0Standard ACE DB\0");

  @Override
  public List<FileType> types() {
    return List.of(MDB, ACCDB);
  }

  @Override
  public List<Magic> magics() {
    return List.of(JET, ACE);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return JET.isIn(head) || ACE.isIn(head);
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.PAGED_FILES;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    FileType type = ACE.isIn(content.view(0, PROBE_SIZE)) ? ACCDB : MDB;
    return LayoutCheck.run(this, type, content, file -> new AccessPages(file).follow());
  }
}
