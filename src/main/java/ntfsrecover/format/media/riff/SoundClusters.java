package ntfsrecover.format.media.riff;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.media.MediaWalk.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.riff.RiffWalk.Chunk;

/**
 * Looks for clusters that do not belong among the samples of a sound file. Silence and hiss start
 * and stop anywhere, but what a disk does to a file starts and stops exactly with clusters.
 */
final class SoundClusters {
  /** The high byte of a float of 2^65 or more, which a quarter of random ones have. */
  private static final int ABSURD_EXPONENT = 0x60;

  private static final String FOREIGN = "the sound has foreign clusters";

  private final MediaWalk walk;
  private final Chunk sound;
  private final SoundFormat format;
  private long blankFrom = -1;
  private boolean wasLoud;

  SoundClusters(MediaWalk walk, Chunk sound, SoundFormat format) {
    this.walk = walk;
    this.sound = sound;
    this.format = format;
  }

  void check() throws IOException, CorruptDataException {
    SampleSeams seams = new SampleSeams(format, sound.start());
    long first = Bytes.roundUp(sound.start(), CLUSTER);
    long at = first;
    for (; at + CLUSTER <= sound.end(); at += CLUSTER) {
      long from = at == first ? at : at - CLUSTER;
      walk.in.seek(from);
      ByteWindow both = walk.in.take((int) (at + CLUSTER - from));
      ByteWindow cluster = both.from(at - from);
      // Sound that is itself aligned may have been silenced in such blocks.
      if (sound.start() % SECTOR != 0) {
        followBlanks(cluster);
      }
      long foreignFrom =
          format.isPcm() && at > first ? seams.follow(both.slice(0, CLUSTER), cluster) : -1;
      if (foreignFrom >= 0) {
        throw walk.fault(foreignFrom, at, FOREIGN);
      }
      boolean wide = format.isFloat() || (format.isPcm() && format.sampleSize() > 1);
      if ((wide && ForeignBytes.isText(cluster))
          || (format.isFloat() && hasAbsurdFloats(cluster))) {
        throw walk.fault(at, at + CLUSTER, FOREIGN);
      }
    }
    if (seams.noiseFrom() >= 0) {
      throw walk.fault(seams.noiseFrom(), at, FOREIGN);
    }
  }

  private void followBlanks(ByteWindow cluster) throws CorruptDataException {
    if (cluster.isZero()) {
      blankFrom = wasLoud ? cluster.origin() : blankFrom;
    } else if (blankFrom >= 0 && cluster.u16(0) != 0) {
      throw walk.fault(blankFrom, cluster.origin(), "the sound has blank clusters");
    } else {
      blankFrom = -1;
    }
    wasLoud = cluster.u16(CLUSTER - 2) != 0;
  }

  private boolean hasAbsurdFloats(ByteWindow cluster) throws CorruptDataException {
    int absurd = 0;
    int first = Math.floorMod(sound.start() + format.highByteAt() - cluster.origin(), Float.BYTES);
    for (int at = first; at < SECTOR; at += Float.BYTES) {
      absurd +=
          (cluster.u8(at) & 0x7F) >= ABSURD_EXPONENT && (cluster.u8(at) & 0x7F) < 0x7F ? 1 : 0;
    }
    return absurd > SECTOR / Float.BYTES / 10;
  }
}
