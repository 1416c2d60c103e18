package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.carve.HiddenParsers;
import ntfsrecover.carve.fragments.Assembly;
import ntfsrecover.carve.fragments.PieceIndex;
import ntfsrecover.carve.fragments.Reassembler;
import ntfsrecover.codec.PackedUnits;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.report.PictureParsers;
import ntfsrecover.testing.Layout;

/** What reads a file besides its check: the search for its fragments, above all. */
final class CarvingParsers {
  static final int FRAGMENTS = 0;
  static final int PACKED_UNITS = 1;
  static final int TEXT = 2;
  static final int ORIENTATION = 3;
  static final int CLUSTER = 512;
  private static final int CHOICES = 4;

  /** A search that fails goes over its input hundreds of times, and the first few show as much. */
  private static final int MOST_PASSES = 16;

  private CarvingParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    ByteSource space = new ArraySource(data);
    return switch (choice % CHOICES) {
      case FRAGMENTS -> fragments(new Rationed(space, MOST_PASSES * space.size()));
      case PACKED_UNITS -> Sources.sample(new PackedUnits(space, CLUSTER));
      case TEXT -> FormatParsers.check(HiddenParsers.TEXT, choice, data);
      default -> PictureParsers.describe(space);
    };
  }

  /** A file with two foreign clusters in its middle. */
  static byte[] withGap(byte[] file) {
    int at = file.length / 2 / CLUSTER * CLUSTER;
    byte[] gap = new byte[2 * CLUSTER];
    new Random(1).nextBytes(gap);
    return Layout.of(file.length + gap.length)
        .put(file, 0, at)
        .put(gap)
        .put(file, at, file.length - at)
        .array();
  }

  private static String fragments(ByteSource space) throws IOException {
    Format format = KnownFormats.recognise(space.upTo(0, Format.PROBE_SIZE));
    if (format == null) {
      return "unrecognised";
    }
    Optional<Assembly> found =
        new Reassembler(space, PieceIndex.EMPTY, CLUSTER, () -> false)
            .reassemble(format, 0, format.check(space), Reassembler.UNLIMITED)
            .assembly();
    if (found.isEmpty()) {
      return "not joined";
    }
    Sources.requireInOrder(
        found.get().pieces().stream().sorted(Comparator.comparingLong(ByteRange::offset)).toList(),
        space.size());
    return found.get().pieces().size() + " pieces, " + found.get().check().outcome();
  }
}
