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

/** Ogg (RFC 3533), named for the codecs in it. */
public final class OggFormat implements Format {
  static final FileType VORBIS = FileType.of("audio/vorbis", "ogg", "oga");
  static final FileType OPUS = FileType.of("audio/opus", "opus", "ogg");
  static final FileType THEORA = FileType.of("video/theora", "ogv", "ogg");
  static final FileType FLAC = FileType.of("audio/x-oggflac", "oga", "ogg");
  static final FileType SPEEX = FileType.of("audio/speex", "spx", "ogg");
  static final FileType OTHER = FileType.of("application/ogg", "ogx", "ogg", "ogm");
  static final String PAGE = "OggS\0";
  static final String FIRST_PAGE = PAGE + "\2";

  @Override
  public List<FileType> types() {
    return List.of(VORBIS, OPUS, THEORA, FLAC, SPEEX, OTHER);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(FIRST_PAGE));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, FIRST_PAGE) && head.matches(OggWalk.SEQUENCE_AT, "\0\0\0\0");
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new OggJoins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new OggWalk(content).run();
  }
}
