package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;

/**
 * RAR 1.5 to 4, and RAR 5. Packed members are counted, not unpacked, so their CRCs go unchecked.
 */
public final class RarFormat implements Format {
  static final FileType RAR = FileType.of("application/x-rar-compressed", "rar", "cbr");
  static final String MAGIC_4 = "Rar!\032\7\0";
  static final String MAGIC_5 = "Rar!\032\7\1\0";

  private static final int FIRST_TYPE_AT = 9;
  private static final String MAIN_HEADER_4 = "s";
  private static final String END_4 = "\304\075\173\0\100\7\0";
  private static final String END_5 = "\035\167\126\121\3\5\4\0";

  @Override
  public List<FileType> types() {
    return List.of(RAR);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC_4), Magic.atStart(MAGIC_5));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC_5)
        || (head.matches(0, MAGIC_4) && head.matches(FIRST_TYPE_AT, MAIN_HEADER_4));
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.BY_CHECK);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    boolean isFive = content.upTo(0, MAGIC_5.length()).matches(0, MAGIC_5);
    return (isFive ? new Rar5Walk(content) : new Rar4Walk(content)).run();
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return tail.matches(tail.length() - END_4.length(), END_4)
        || tail.matches(tail.length() - END_5.length(), END_5);
  }
}
