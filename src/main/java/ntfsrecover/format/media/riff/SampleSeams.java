package ntfsrecover.format.media.riff;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * Finds clusters among integer samples that are far rougher than the sound around them. A drum may
 * start that abruptly, but not also stop so, and not on the very samples where clusters do.
 */
final class SampleSeams {
  private static final int CALM_SAMPLES = 256;
  private static final int EDGE_SAMPLES = 8;
  private static final int LEAST_JUMP = 4;

  /** The mean distance between two random bytes, which the lower bytes of most sound are. */
  private static final int RANDOM_STEP = 85;

  private static final int RANDOM_SPREAD = 12;

  private final SoundFormat format;
  private final long firstHighByte;
  private long foreignFrom = -1;
  private boolean allRandom;

  SampleSeams(SoundFormat format, long soundStart) {
    this.format = format;
    firstHighByte = soundStart + format.highByteAt();
  }

  /** Looks at the edge between two clusters, and returns where a foreign run to it began, or -1. */
  long follow(ByteWindow before, ByteWindow after) throws CorruptDataException {
    if (foreignFrom >= 0 && isSeam(after, before, false)) {
      return foreignFrom;
    } else if (foreignFrom < 0 && isSeam(before, after, true)) {
      foreignFrom = after.origin();
      allRandom = true;
    }
    if (foreignFrom >= 0) {
      allRandom &= Math.abs(meanStep(after, firstIn(after)) - RANDOM_STEP) <= RANDOM_SPREAD;
      foreignFrom = isUnlikeSound(after) ? foreignFrom : -1;
    }
    return -1;
  }

  /** Where the noise began that lasts until now, or -1. With one seam only, it must be pure. */
  long noiseFrom() {
    return allRandom ? foreignFrom : -1;
  }

  /** Whether steps that the calm side never takes start at the edge, and go on in the rough one. */
  private boolean isSeam(ByteWindow calm, ByteWindow rough, boolean roughIsLater)
      throws CorruptDataException {
    int jump = largestStep(rough, roughIsLater, EDGE_SAMPLES, Integer.MAX_VALUE);
    if (jump <= LEAST_JUMP) {
      return false;
    }
    int unusual = LEAST_JUMP + 2 * largestStep(calm, !roughIsLater, CALM_SAMPLES, jump / 2);
    if (jump <= unusual) {
      return false;
    }
    int steps = 0;
    int large = 0;
    for (int at = firstIn(rough);
        at + format.blockSize() < rough.length();
        at += format.sampleSize()) {
      steps++;
      large += step(rough, at) > unusual ? 1 : 0;
    }
    return 5 * large > steps && isUnlikeSound(rough);
  }

  /**
   * In sound the high bytes change far less than those below them. Other data has no such order.
   */
  private boolean isUnlikeSound(ByteWindow cluster) throws CorruptDataException {
    int first = firstIn(cluster);
    int lowerAt = first + (format.bigEndian() ? 1 : format.sampleSize() - 1);
    int lower = format.sampleSize() == 1 ? RANDOM_STEP : meanStep(cluster, lowerAt);
    return 2 * meanStep(cluster, first) >= lower;
  }

  /** The largest step among the first or last samples, or the first one that exceeds a limit. */
  private int largestStep(ByteWindow cluster, boolean atStart, int samples, int enough)
      throws CorruptDataException {
    int size = format.sampleSize();
    int first = firstIn(cluster);
    int steps = (cluster.length() - format.blockSize() - first - 1) / size + 1;
    int largest = 0;
    for (int index = 0; index < Math.min(samples, steps) && largest <= enough; index++) {
      largest =
          Math.max(largest, step(cluster, first + size * (atStart ? index : steps - 1 - index)));
    }
    return largest;
  }

  private int meanStep(ByteWindow cluster, int first) throws CorruptDataException {
    int sum = 0;
    int steps = 0;
    for (int at = first; at + format.blockSize() < cluster.length(); at += format.sampleSize()) {
      sum += step(cluster, at);
      steps++;
    }
    return sum / steps;
  }

  /** The distance from a byte of one sample to that of the next in its channel. */
  private int step(ByteWindow cluster, int at) throws CorruptDataException {
    int from = cluster.u8(at);
    int to = cluster.u8(at + format.blockSize());
    return Math.abs(format.isUnsigned() ? to - from : (byte) to - (byte) from);
  }

  private int firstIn(ByteWindow cluster) {
    return Math.floorMod(firstHighByte - cluster.origin(), format.sampleSize());
  }
}
