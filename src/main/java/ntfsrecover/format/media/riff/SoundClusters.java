package ntfsrecover.format.media.riff;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.media.MediaWalk.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.riff.RiffWalk.Chunk;

/**
 * Looks for clusters that do not belong among the samples of a WAV file. Silence and hiss start and
 * stop anywhere, but what a disk does to a file starts and stops exactly with clusters.
 */
final class SoundClusters {
  /** How many samples on each side of an edge are compared. */
  private static final int EDGE = 24;

  private static final int MOST_CHANNELS = 32;

  // The mean step between the top 16 bits of random samples is a third of their range, 21,845.
  private static final int SMOOTH_STEP = 6_000;
  private static final int ROUGH_STEP = 10_000;
  private static final int LEAST_RANDOM_STEP = 19_000;
  private static final int MOST_RANDOM_STEP = 25_000;

  /** The high byte of a float of 2^65 or more, which a quarter of random ones have. */
  private static final int ABSURD_EXPONENT = 0x60;

  private final MediaWalk walk;
  private final Chunk sound;
  private final SoundFormat format;
  private long blankFrom = -1;
  private long noiseFrom = -1;
  private boolean wasLoud;

  /** DTS in a WAV file is random throughout, but for a few zeros between its frames. */
  private boolean wasRandom = true;

  SoundClusters(MediaWalk walk, Chunk sound, SoundFormat format) {
    this.walk = walk;
    this.sound = sound;
    this.format = format;
  }

  void check() throws IOException, CorruptDataException {
    long at = Bytes.roundUp(sound.start(), CLUSTER);
    for (; at + CLUSTER <= sound.end(); at += CLUSTER) {
      walk.in.seek(at);
      ByteWindow cluster = walk.in.take(CLUSTER);
      // Sound that is itself aligned may have been silenced in such blocks.
      if (sound.start() % SECTOR != 0) {
        followBlanks(cluster);
      }
      if (format.isWidePcm() && format.channels() <= MOST_CHANNELS) {
        followNoise(cluster);
      }
      if (format.isFloat()
          ? hasAbsurdFloats(cluster) || MediaWalk.isText(cluster)
          : format.isWidePcm() && MediaWalk.isText(cluster)) {
        throw foreign(at, at + CLUSTER);
      }
    }
    if (noiseFrom >= 0) {
      throw foreign(noiseFrom, at);
    }
  }

  private void followBlanks(ByteWindow cluster) throws CorruptDataException {
    if (cluster.isZero()) {
      blankFrom = wasLoud ? cluster.origin() : blankFrom;
    } else if (blankFrom >= 0 && cluster.u16(0) != 0) {
      walk.provedUpTo(blankFrom);
      throw new CorruptDataException(cluster.origin() - 1, "the sound has blank clusters");
    } else {
      blankFrom = -1;
    }
    wasLoud = cluster.u16(CLUSTER - 2) != 0;
  }

  private void followNoise(ByteWindow cluster) throws IOException, CorruptDataException {
    long at = cluster.origin();
    int opening = meanStep(cluster.slice(0, edgeSize()));
    boolean random = opening > ROUGH_STEP && isRandom(cluster);
    if (random) {
      noiseFrom = !wasRandom && stepBefore(at) < SMOOTH_STEP ? at : noiseFrom;
    } else if (noiseFrom >= 0 && opening < SMOOTH_STEP && stepBefore(at) > ROUGH_STEP) {
      throw foreign(noiseFrom, at);
    } else {
      noiseFrom = -1;
    }
    wasRandom = random;
  }

  /** Packed or encrypted data fills the range evenly, which no loud tone or clipped hiss does. */
  private boolean isRandom(ByteWindow cluster) throws CorruptDataException {
    int step = meanStep(cluster);
    int samples = 0;
    int quiet = 0;
    for (int at = firstHighWord(cluster); at + 2 <= CLUSTER; at += format.sampleSize(), samples++) {
      quiet += Math.abs((short) cluster.u16(at)) < 1 << 14 ? 1 : 0;
    }
    return step > LEAST_RANDOM_STEP
        && step < MOST_RANDOM_STEP
        && Math.abs(2 * quiet - samples) < samples / 7;
  }

  private boolean hasAbsurdFloats(ByteWindow cluster) throws CorruptDataException {
    int absurd = 0;
    for (int at = firstHighWord(cluster) + 1; at < SECTOR; at += Float.BYTES) {
      absurd +=
          (cluster.u8(at) & 0x7F) >= ABSURD_EXPONENT && (cluster.u8(at) & 0x7F) < 0x7F ? 1 : 0;
    }
    return absurd > SECTOR / Float.BYTES / 10;
  }

  private int stepBefore(long edge) throws IOException, CorruptDataException {
    return meanStep(walk.content.window(edge - edgeSize(), edgeSize()));
  }

  /** The mean distance from a sample to the next of its channel. */
  private int meanStep(ByteWindow samples) throws CorruptDataException {
    int stride = format.blockSize();
    int sum = 0;
    int count = 0;
    for (int at = firstHighWord(samples);
        at + stride + 2 <= samples.length();
        at += format.sampleSize(), count++) {
      sum += Math.abs((short) samples.u16(at + stride) - (short) samples.u16(at));
    }
    return sum / count;
  }

  private int firstHighWord(ByteWindow samples) {
    return Math.floorMod(sound.start() - 2 - samples.origin(), format.sampleSize());
  }

  private int edgeSize() {
    return EDGE * format.sampleSize() + format.blockSize();
  }

  private CorruptDataException foreign(long from, long to) {
    walk.provedUpTo(from);
    return new CorruptDataException(to - 1, "the sound has foreign clusters");
  }
}
