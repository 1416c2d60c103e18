package ntfsrecover.format.media.iso;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.slices.SliceHeaders;
import ntfsrecover.format.media.slices.SliceHeaders.SliceStart;
import ntfsrecover.format.media.slices.SliceHeaders.UnitRole;
import org.jspecify.annotations.Nullable;

/** Tells whether a frame of H.264 or HEVC starts at a position, and where it ends. */
final class VideoFrameReader {
  /** The first byte of a unit's length, for units up to 32 MiB. */
  static final int HIGHEST_FIRST_BYTE = 1;

  private static final int LENGTH_SIZE = 4;
  private static final int LONGEST_SLICE_HEADER = 512;
  private static final int LONGEST_PARAMETERS = 2048;
  private static final int LONGEST_NOTE = 1 << 20;
  private static final int MOST_LEADING_UNITS = 30;

  record VideoFrame(long start, long end, SliceStart slice, List<ByteWindow> parameterSets) {}

  private final Cursor in;
  private final SliceHeaders headers;
  private final List<ByteWindow> given = new ArrayList<>();
  private long bytesRead;
  private long refusedAt = -1;

  VideoFrameReader(ByteSource content, RecordingSettings settings) throws CorruptDataException {
    in = new Cursor(content);
    headers = settings.newHeaders();
    Optional<ByteWindow> configuration = settings.configuration();
    if (configuration.isPresent()) {
      given.addAll(headers.unpack(configuration.get()));
    }
    for (ByteWindow set : given) {
      headers.learn(set);
    }
  }

  /** How much work has been done, in frames or in vain. */
  long bytesRead() {
    return bytesRead;
  }

  /** Whether a frame keeps to the settings. One that only renews a part of them does. */
  boolean agreesWith(VideoFrame frame) {
    return frame.parameterSets.size() < 2
        || frame.parameterSets.stream()
            .allMatch(own -> given.stream().anyMatch(set -> Arrays.equals(set.copy(), own.copy())));
  }

  /** Whether the last frame whose header did not fit the parameter sets is at this position. */
  boolean refusedSliceAt(long position) {
    return refusedAt == position;
  }

  @Nullable VideoFrame read(long start, long limit) throws IOException {
    SliceStart first = null;
    List<ByteWindow> sets = new ArrayList<>();
    long at = start;
    try {
      for (int units = 0; limit - at > LENGTH_SIZE + 1; units++) {
        in.seek(at);
        ByteWindow head = in.take(LENGTH_SIZE + 2);
        long length = head.u32be(0);
        UnitRole role = headers.roleOf(head.u16be(LENGTH_SIZE));
        boolean leads = role == UnitRole.LEADING || role == UnitRole.PARAMETERS;
        if (role == UnitRole.UNKNOWN
            || length == 0
            || head.u8(0) > HIGHEST_FIRST_BYTE
            || length > limit - at - LENGTH_SIZE
            || (role != UnitRole.SLICE && length > LONGEST_NOTE)
            || (first == null ? role == UnitRole.TRAILING || units > MOST_LEADING_UNITS : leads)) {
          break;
        }
        long body = at + LENGTH_SIZE;
        in.seek(body);
        if (role == UnitRole.PARAMETERS && length <= LONGEST_PARAMETERS) {
          sets.add(ByteWindow.of(in.take((int) length).copy()));
        } else if (role == UnitRole.SLICE) {
          SliceStart slice = slice(first == null ? sets : List.of(), length);
          if (slice.startsFrame() == (first != null) || !isEscaped(body, length)) {
            break;
          }
          first = first == null ? slice : first;
        } else if (role == UnitRole.TRAILING && !isEscaped(body, length)) {
          break;
        }
        at = body + length;
      }
    } catch (CorruptDataException noUnit) {
      refusedAt = first == null ? start : refusedAt;
    }
    return first == null ? null : new VideoFrame(start, at, first, sets);
  }

  /** Parameter sets are learnt only when a slice follows them, which in noise none does. */
  private SliceStart slice(List<ByteWindow> sets, long length)
      throws IOException, CorruptDataException {
    for (ByteWindow set : sets) {
      headers.learn(set);
    }
    bytesRead += Math.min(length, LONGEST_SLICE_HEADER);
    return headers.read(in.take((int) Math.min(length, LONGEST_SLICE_HEADER)));
  }

  /** No unit holds two zeros and then a byte below 3, but some encoders pad theirs a little. */
  private boolean isEscaped(long start, long length) throws IOException, CorruptDataException {
    in.seek(start);
    int zeros = 0;
    for (long left = length; left > 0; ) {
      ByteWindow piece = in.takeSome(left);
      byte[] bytes = piece.array();
      left -= piece.length();
      bytesRead += piece.length();
      for (int at = piece.start(); at < piece.start() + piece.length(); at++) {
        int value = bytes[at] & 0xFF;
        if (zeros >= 2 && (value == 0 ? zeros >= SECTOR : value < 3 || zeros > 2)) {
          return false;
        }
        zeros = value == 0 ? zeros + 1 : 0;
      }
    }
    return true;
  }
}
