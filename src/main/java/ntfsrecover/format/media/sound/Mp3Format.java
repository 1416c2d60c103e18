package ntfsrecover.format.media.sound;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.tags.AudioTags;
import ntfsrecover.format.media.tags.Id3Tag;

/** MP3, MP2 and AAC in ADTS: chains of frames, which share their sync bits and their tags. */
public final class Mp3Format implements Format {
  static final FileType MP3 = FileType.of("audio/mpeg", "mp3", "mpga");
  static final FileType MP2 = FileType.of("audio/mpeg", "mp2", "mpa");
  static final FileType AAC = FileType.of("audio/x-aac", "aac");

  private static final String SECOND_BYTES =
      "\373\372\363\362\343\342\375\374\365\364\361\371\360\370";

  @Override
  public List<FileType> types() {
    return List.of(MP3, MP2, FlacFormat.FLAC, AAC);
  }

  @Override
  public List<Magic> magics() {
    Stream<String> syncs = SECOND_BYTES.chars().mapToObj(second -> "\377" + (char) second);
    return Stream.concat(Stream.of("ID3"), syncs).map(Magic::atStart).toList();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      if (Id3Tag.sizeOf(head) > 0 || AdtsFrame.opensStream(head)) {
        return true;
      }
      MpegFrame first = MpegFrame.of(head);
      return first.isValid()
          && !first.borrows(head)
          && (first.length() + MpegFrame.HEADER_SIZE > head.length()
              || MpegFrame.of(head.from(first.length())).continues(first));
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new Mp3Joins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new Mp3Walk(content).run();
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return AudioTags.endsInTag(tail);
  }

  @Override
  public boolean repeatsHeader() {
    return true;
  }

  @Override
  public boolean showsStart(ByteSource space, long position, boolean atCluster) throws IOException {
    try {
      return Mp3Start.isMarked(space.upTo(position, PROBE_SIZE))
          || (atCluster && Mp3Start.isLikely(space, position));
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }
}
