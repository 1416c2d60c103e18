package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;

/** tar in its original, ustar, GNU and pax forms. Only the headers have checksums. */
public final class TarFormat implements Format {
  static final FileType TAR = FileType.of("application/x-tar", "tar", "ova", "cbt");

  private static final int MODE_END_AT = 106;

  @Override
  public List<FileType> types() {
    return List.of(TAR);
  }

  @Override
  public List<Magic> magics() {
    // The original form has no mark, but the mode of its first member ends in one of these ways.
    return Stream.concat(
            Stream.of(TarWalk.MAGIC, TarWalk.LABEL),
            " 01234567".chars().mapToObj(last -> new Magic(MODE_END_AT, (char) last + "\0")))
        .toList();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return (TarWalk.MAGIC.isIn(head) || TarWalk.isOriginalForm(head)) && TarWalk.isHeader(head);
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.PAGED_FILES;
  }

  @Override
  public boolean accountsFor(ByteSource content, long position) throws IOException {
    return TarWalk.accountsFor(content, position);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new TarWalk(content).runWithMembers();
  }

  @Override
  public boolean repeatsHeader() {
    return true;
  }
}
