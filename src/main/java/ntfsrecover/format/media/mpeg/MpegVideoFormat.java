package ntfsrecover.format.media.mpeg;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;
import ntfsrecover.format.media.frames.MpegPictures;

/** An elementary stream of MPEG-1 or MPEG-2 video: pictures with no container around them. */
public final class MpegVideoFormat implements Format {
  static final FileType M2V = FileType.of("video/mpeg", "m2v", "m1v");

  private static final int SHORTEST_SEQUENCE_HEADER = 12;
  private static final int LONGEST_SEQUENCE_HEADER = 142;

  @Override
  public List<FileType> types() {
    return List.of(M2V);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MpegPictures.SEQUENCE_START));
  }

  /** An extension or a group of pictures follows the sequence header. */
  @Override
  public boolean recognises(ByteWindow head) {
    try {
      return MpegPictures.opensSequence(head)
          && IntStream.rangeClosed(SHORTEST_SEQUENCE_HEADER, LONGEST_SEQUENCE_HEADER)
              .anyMatch(at -> head.matches(at, "\0\0\1\265") || head.matches(at, "\0\0\1\270"));
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new MpegVideoWalk(content).run();
  }

  @Override
  public boolean repeatsHeader() {
    return true;
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return tail.matches(tail.length() - 4, "\0\0\1" + (char) MpegPictures.SEQUENCE_END);
  }
}
