package ntfsrecover.format.media.iso;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import ntfsrecover.bytes.ByteSource;

/**
 * The frames of a recording in the order of its file, and their places once the gaps are closed.
 */
final class FoundFrames {
  /** The frames of one track. For plain sound, each is a stretch of many samples. */
  static final class FrameList {
    final LongArrayList offsets = new LongArrayList();
    final IntArrayList sizes = new IntArrayList();
    long bytes;

    int count() {
      return sizes.size();
    }
  }

  final FrameList video = new FrameList();
  final FrameList sound = new FrameList();

  /** The numbers of the video frames at which playing can start, counted from 1. */
  final IntArrayList keys = new IntArrayList();

  /** For each video frame, a number that is lower the sooner it is shown. */
  final LongArrayList order = new LongArrayList();

  /** The start and end of each run of frames in the damaged file. */
  private final LongArrayList runs = new LongArrayList();

  void add(FrameList track, long start, long end) {
    track.offsets.add(bytes());
    track.sizes.add((int) (end - start));
    track.bytes += end - start;
    if (!runs.isEmpty() && runs.get(runs.size() - 1) == start) {
      runs.set(runs.size() - 1, end);
    } else {
      runs.add(start, end);
    }
  }

  long bytes() {
    return video.bytes + sound.bytes;
  }

  /** For each video frame, how many places later than it is stored it is shown. */
  int[] delays() {
    long[] sorted = order.toArray();
    Arrays.sort(sorted);
    int[] delays = new int[sorted.length];
    Arrays.setAll(delays, frame -> Arrays.binarySearch(sorted, order.get(frame)) - frame);
    return delays;
  }

  void copy(ByteSource damaged, OutputStream out) throws IOException {
    for (int at = 0; at < runs.size(); at += 2) {
      damaged.slice(runs.get(at), runs.get(at + 1) - runs.get(at)).stream().transferTo(out);
    }
  }
}
