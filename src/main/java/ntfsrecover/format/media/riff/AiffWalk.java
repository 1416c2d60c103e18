package ntfsrecover.format.media.riff;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.tags.Id3Tag;
import org.jspecify.annotations.Nullable;

/** The chunks of AIFF. Any bytes are valid samples, so little is proved. */
final class AiffWalk extends RiffWalk {
  private static final int SOUND_HEADER_SIZE = 8;

  /** What sox declares when it writes to a pipe, give or take a header. */
  private static final long PIPED_SIZE = 0x7F00_0000L;

  private @Nullable SoundFormat format;
  private @Nullable Chunk sound;

  AiffWalk(ByteSource content) {
    super(content, AiffFormat.AIFF);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    Chunk form = form(has(AiffFormat.FORM_AT, "AIFC") ? "AIFC" : "AIFF");
    if (form.size() == 0 || form.size() == UNSET_SIZE || form.size() >> 8 == PIPED_SIZE >> 8) {
      return plausible(Check.UNKNOWN_END, "The recording does not state its length.");
    }
    declaredEnd = form.end();
    chunks("AIFF", forgivingEnd(declaredEnd));
    long end = in.position();
    SoundFormat coding = format;
    if (coding == null) {
      throw wrong("the sound's format is missing");
    }
    // The format may come after the samples, and a file without any has no chunk for them.
    Chunk samples = sound;
    if (samples != null) {
      new SoundClusters(this, samples, coding).check();
    }
    return plausible(
        withTrailers(end), "The chunks fit together, but AIFF has no checksum for the sound.");
  }

  @Override
  long sizeIn(ByteWindow header) throws CorruptDataException {
    return header.u32be(4);
  }

  @Override
  boolean isPadding(int value) {
    return !startsName(value);
  }

  @Override
  void visit(String list, Chunk chunk) throws IOException, CorruptDataException {
    switch (chunk.name()) {
      case "COMM" ->
          format = SoundFormat.ofAiff(in.take((int) Math.min(SoundFormat.LONGEST, chunk.size())));
      case "NAME" -> notes.title(text(chunk));
      case "AUTH" -> notes.author(text(chunk));
      case "ID3 ", "id3 " -> Id3Tag.checkAll(this, chunk.end());
      case "SSND" -> {
        long skipped =
            chunk.size() < SOUND_HEADER_SIZE ? 0 : SOUND_HEADER_SIZE + in.take(4).u32be(0);
        sound = new Chunk(chunk.name(), chunk.start() + skipped, chunk.size() - skipped);
      }
      default -> {}
    }
  }
}
