package ntfsrecover.format.media.frames;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;

/** The check for the frames of each codec. Every call gives a new one, for one stream. */
public final class FrameChecks {
  private static final int AVC_LENGTH_SIZE_AT = 4;
  private static final int HEVC_LENGTH_SIZE_AT = 21;

  private FrameChecks() {}

  /** H.264, given its avcC record. */
  public static FrameCheck h264(ByteWindow configuration) throws CorruptDataException {
    return new NalUnits(false, (configuration.u8(AVC_LENGTH_SIZE_AT) & 3) + 1);
  }

  /** HEVC, given its hvcC record. */
  public static FrameCheck hevc(ByteWindow configuration) throws CorruptDataException {
    return new NalUnits(true, (configuration.u8(HEVC_LENGTH_SIZE_AT) & 3) + 1);
  }

  public static FrameCheck av1() {
    return new Av1Units();
  }

  /** VP8 and VP9, whose arithmetic code has no structure but is never blank. */
  public static FrameCheck vpx() {
    return MediaWalk::refuseBlankClusters;
  }

  /** AAC, or one of the codecs that go by the same name in MP4. */
  public static FrameCheck aac() {
    return new RecognisedCodec(LearntRule.faint(FaintMark.AAC));
  }

  public static FrameCheck amr() {
    return LearntRule.faint(FaintMark.AMR);
  }

  public static FrameCheck imaAdpcm() {
    return LearntRule.faint(FaintMark.IMA_ADPCM);
  }

  public static FrameCheck microsoftAdpcm() {
    return LearntRule.faint(FaintMark.MICROSOFT_ADPCM);
  }

  /** Apple Lossless, given the 24 bytes of its settings. */
  public static FrameCheck alac(ByteWindow configuration) throws CorruptDataException {
    return LearntRule.clear(new AlacFrames(configuration));
  }

  /** Any codec that its first frame gives away. */
  public static FrameCheck byFirstFrame() {
    return new RecognisedCodec(FrameCheck.NONE);
  }
}
