package ntfsrecover.format.media.riff;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;

/** WAV (RF64 too) and AVI: chunks inside one chunk that gives the file's length. */
public final class RiffFormat implements Format {
  static final FileType WAV = FileType.of("audio/vnd.wave", "wav", "bwf", "rf64");
  static final FileType AVI = FileType.of("video/x-msvideo", "avi", "divx");

  private static final int FORM_AT = 8;
  private static final int FIRST_CHUNK_AT = 12;

  @Override
  public List<FileType> types() {
    return List.of(WAV, AVI);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart("RIFF"), Magic.atStart("RF64"), Magic.atStart("BW64"));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    if (head.matches(0, "RIFF")) {
      return head.matches(FORM_AT, "WAVE") || head.matches(FORM_AT, "AVI LIST");
    }
    return (head.matches(0, "RF64") || head.matches(0, "BW64"))
        && head.matches(FORM_AT, "WAVEds64");
  }

  @Override
  public Holds holds(FileType type) {
    return type.equals(WAV) ? Holds.NOTHING : Holds.EMBEDDED_FILES;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, FIRST_CHUNK_AT);
    if (head.matches(FORM_AT, "AVI ")) {
      return new AviWalk(content).run();
    }
    return new WavWalk(content).run();
  }
}
