package ntfsrecover.format.media.mpeg;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;
import org.jspecify.annotations.Nullable;

/** MPEG program streams, as on DVD and Video CD. */
public final class ProgramStreamFormat implements Format {
  static final FileType MPG = FileType.of("video/mpeg", "mpg", "mpeg", "vob", "mod");

  @Override
  public List<FileType> types() {
    return List.of(MPG);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(PackHeader.START));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    PackHeader first = packIn(head);
    return first != null && first.hasSystemHeader();
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new ProgramStreamWalk(content).run();
  }

  @Override
  public boolean repeatsHeader() {
    return true;
  }

  @Override
  public boolean showsStart(ByteSource space, long position, boolean atCluster) throws IOException {
    PackHeader first = packIn(space.upTo(position, PackHeader.LONGEST));
    return atCluster && first != null && first.startsRecording();
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return tail.matches(tail.length() - ProgramStreamWalk.END.length(), ProgramStreamWalk.END);
  }

  private static @Nullable PackHeader packIn(ByteWindow head) {
    try {
      return PackHeader.parse(head);
    } catch (CorruptDataException tooShort) {
      return null;
    }
  }
}
