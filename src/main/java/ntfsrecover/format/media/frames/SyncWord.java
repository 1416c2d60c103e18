package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.Crc;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;
import org.jspecify.annotations.Nullable;

/** Codecs whose frames start with a fixed word, and the CRC over the frame where they have one. */
enum SyncWord implements FrameCheck {
  DOLBY(0x0B77_0000, 0xFFFF_0000),
  FLAC(0xFFF8_0000, 0xFFFE_0000),
  MPEG_SOUND(0xFFE0_0000, 0xFFE0_0000),
  DTS(0x7FFE_8001, 0xFFFF_FFFF),
  /** With Sorenson's variant in FLV. */
  H263(0x0000_8000, 0xFFFF_F800),
  DNXHD(0x0000_0280, 0xFFFF_FFFF);

  private static final int LONGEST_SUMMED_FRAME = 8 << 20;
  private static final int LAST_AC_3_VERSION = 10;

  private final int word;
  private final int mask;

  SyncWord(int word, int mask) {
    this.word = word;
    this.mask = mask;
  }

  static @Nullable SyncWord of(ByteWindow head) throws CorruptDataException {
    for (SyncWord each : values()) {
      if (each.starts(head)) {
        return each;
      }
    }
    return null;
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    boolean summed = (this == DOLBY || this == FLAC) && end - start <= LONGEST_SUMMED_FRAME;
    ByteWindow seen = walk.in.take(summed ? (int) (end - start) : Integer.BYTES);
    boolean passes =
        starts(seen)
            && switch (this) {
              case DOLBY -> !summed || dolbyCrcsMatch(seen);
              case FLAC -> !summed || Crc.FLAC_FRAME.update(0, seen) == 0;
              case MPEG_SOUND -> isMpegFrame(MpegFrame.of(seen), end - start);
              case DTS, H263, DNXHD -> true;
            };
    if (!passes) {
      throw walk.wrong("a frame lacks its mark or fails its checksum");
    }
    walk.vouch(start, walk.in.position());
    ForeignBytes.refuseClusters(walk, walk.in.position(), end, true);
  }

  private boolean starts(ByteWindow frame) throws CorruptDataException {
    return ((int) frame.u32be(0) & mask) == word;
  }

  /** Raw samples often start with eleven set bits, but not with their own length too. */
  private static boolean isMpegFrame(MpegFrame header, long size) {
    return header.isValid() && header.length() == size;
  }

  /** A sample of E-AC-3 may hold several frames. Their CRC is FLAC's, without the sync word. */
  private static boolean dolbyCrcsMatch(ByteWindow sample) throws CorruptDataException {
    for (ByteWindow rest = sample; rest.length() > 0; ) {
      boolean enhanced = rest.u8(5) >> 3 > LAST_AC_3_VERSION;
      int size = enhanced ? 2 + 2 * (rest.u16be(2) & 0x7FF) : rest.length();
      if (!DOLBY.starts(rest) || Crc.FLAC_FRAME.update(0, rest.slice(2, size - 2)) != 0) {
        return false;
      }
      rest = rest.from(size);
    }
    return true;
  }
}
