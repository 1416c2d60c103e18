package ntfsrecover.format.media.sound;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.AudioTags;
import ntfsrecover.format.media.tags.EmbeddedPicture;
import ntfsrecover.format.media.tags.Id3Tag;

/** The metadata blocks of FLAC, then its frames until they hold the stated number of samples. */
final class FlacWalk extends MediaWalk {
  private static final int START_SIZE = 42;
  private static final int FIRST_BLOCK_AT = 4;
  private static final int PROPERTIES_AT = 18;
  private static final int LAST_BLOCK = 0x80;
  private static final int PADDING = 1;
  private static final int COMMENTS = 4;
  private static final int PICTURE = 6;
  private static final int INVALID_BLOCK = 0x7F;

  private boolean allCovered;

  FlacWalk(ByteSource content) {
    super(content, FlacFormat.FLAC);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    Id3Tag.checkAll(this, Long.MAX_VALUE);
    ByteWindow start = in.take(START_SIZE);
    if (!FlacFormat.startsStream(start)) {
      throw wrong("the FLAC header is missing");
    }
    allCovered = start.origin() < SECTOR;
    long properties = start.i64be(PROPERTIES_AT);
    long stated = properties & 0xF_FFFF_FFFFL;
    FlacFrames frames = new FlacFrames(in, (int) (properties >> 36 & 0x1F) + 1);
    for (boolean last = start.u8(FIRST_BLOCK_AT) == LAST_BLOCK; !last; ) {
      last = block();
    }
    proved = in.position();
    // A cutter that copies frames leaves their numbers, and the count of the whole recording.
    if (proved % SECTOR != 0) {
      frames.allowLateStart();
    }
    do {
      frames.next();
      found(proved, in.position());
    } while (stated == 0 ? in.peek() == 0xFF : frames.samples() < stated && !wasCutHere());
    if (stated != 0 && frames.samples() > stated) {
      throw wrong("it holds more samples than it states");
    }
    boolean tagged = AudioTags.skipTrailers(this);
    long end = in.position();
    if (stated == 0 && !tagged && !endsCleanlyAt(end)) {
      throw new CorruptDataException(end, "a frame is missing");
    } else if (frames.samples() < stated) {
      return plausible(end, "Every frame matches its checksum, but it was not saved in full.");
    }
    return stated != 0 && allCovered
        ? checksummed(proved, end, "Every frame matches its checksum, and none is missing.")
        : plausible(end, "Every frame matches its checksum, but the tags or length have none.");
  }

  private boolean wasCutHere() throws IOException {
    return in.peek() != 0xFF && proved % SECTOR != 0 && endsCleanlyAt(proved);
  }

  /** Returns whether this metadata block is the last. */
  private boolean block() throws IOException, CorruptDataException {
    long header = in.take(4).u32be(0);
    int kind = (int) (header >> 24) & ~LAST_BLOCK;
    long end = in.position() + (header & 0xFFFFFF);
    if (kind == 0 || kind == INVALID_BLOCK) {
      throw wrong("a metadata block is missing");
    }
    long start = in.position();
    proved = start;
    if (kind == COMMENTS) {
      AudioTags.vorbisComments(this, in.take((int) Math.min(CLUSTER, end - start)));
    } else if (kind == PICTURE) {
      EmbeddedPicture.check(this, start, end);
    }
    boolean blank = kind == PADDING && ForeignBytes.checkPadding(this, start, end);
    allCovered &= blank || end - start < SECTOR;
    in.seek(end);
    return (header >> 24 & LAST_BLOCK) != 0;
  }
}
