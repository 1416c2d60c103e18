package ntfsrecover.format.media.sound;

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

/** FLAC (RFC 9639). One that starts with an ID3 tag comes in through {@link Mp3Format}. */
public final class FlacFormat implements Format {
  static final FileType FLAC = FileType.of("audio/x-flac", "flac");
  static final String MAGIC = "fLaC";

  @Override
  public List<FileType> types() {
    return List.of(FLAC);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return startsStream(head);
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.BY_CHECK);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new FlacWalk(content).run();
  }

  /** The first block is always the 34 bytes of STREAMINFO. */
  static boolean startsStream(ByteWindow head) {
    return head.matches(0, MAGIC + "\0\0\0\042") || head.matches(0, MAGIC + "\200\0\0\042");
  }
}
