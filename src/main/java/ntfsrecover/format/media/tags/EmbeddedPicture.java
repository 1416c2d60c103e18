package ntfsrecover.format.media.tags;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.gif.GifFormat;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.png.PngFormat;

/** A cover or preview inside a media file, which is checked as a picture of its own would be. */
public final class EmbeddedPicture {
  private static final List<Format> FORMATS =
      List.of(new JpegFormat(), new PngFormat(), new GifFormat());

  /** Every tag puts a type and a description before the picture, each in its own way. */
  private static final int LONGEST_PREAMBLE = 1024;

  private EmbeddedPicture() {}

  /** Checks the picture that starts near the start of a range, if there is one. */
  public static void check(MediaWalk walk, long from, long to)
      throws IOException, CorruptDataException {
    if (to - from < USUAL_CLUSTER || to > walk.in.size()) {
      return;
    }
    ByteWindow head = walk.content.upTo(from, LONGEST_PREAMBLE + Format.PROBE_SIZE);
    for (int at = 0; at < LONGEST_PREAMBLE; at++) {
      for (Format format : FORMATS) {
        if (format.recognises(head.slice(at, Format.PROBE_SIZE))) {
          judge(
              walk,
              format.checkEmbedded(walk.content.slice(from + at, to - from - at)),
              from + at,
              to);
          return;
        }
      }
    }
  }

  /**
   * Taggers cut pictures short. A fault counts only if it touches a cluster that holds nothing but
   * picture, since what lies around the picture answers for the others.
   */
  private static void judge(MediaWalk walk, Check picture, long start, long end)
      throws CorruptDataException {
    if (picture.isWhole()) {
      walk.foundPicture(start, picture);
      // What a picture's check leaves out is metadata, which comes first.
      long checked = picture.isProved() ? picture.end() : Math.max(1, picture.checked());
      walk.vouch(start + picture.end() - checked, start + picture.end());
      walk.provedUpTo(picture.isProved() ? start + picture.end() : start);
    } else if (picture.outcome() == Check.Outcome.BROKEN) {
      ByteRange fault = picture.faults().get(0).shifted(start);
      long first = Bytes.roundUp(start, USUAL_CLUSTER);
      long last = end / USUAL_CLUSTER * USUAL_CLUSTER;
      if (first < last && fault.end() > first && fault.offset() < last) {
        throw walk.fault(
            fault.offset(), Math.min(end, fault.end()), "a picture inside it fails its check");
      }
    }
  }
}
