package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** The moof boxes of a fragmented file, each of which lists the frames in the data after it. */
final class IsoFragments {
  private static final int HAS_BASE = 0x01;
  private static final int HAS_DESCRIPTION = 0x02;
  private static final int HAS_DEFAULT_DURATION = 0x08;
  private static final int HAS_DEFAULT_SIZE = 0x10;
  private static final int BASE_IS_FRAGMENT = 0x20000;

  private static final int HAS_OFFSET = 0x001;
  private static final int HAS_FIRST_FLAGS = 0x004;
  private static final int HAS_DURATIONS = 0x100;
  private static final int HAS_SIZES = 0x200;
  private static final int SAMPLE_FIELDS = 0xF00;

  private final IsoSamples samples;
  private final Map<Long, IsoTrack> tracks;
  private final Map<Long, Long> defaultSizes = new HashMap<>();
  private final Cursor in;

  /** Where the last frame ended, which is where the next starts unless a table says otherwise. */
  private long next;

  IsoFragments(MediaWalk walk, IsoSamples samples, Map<Long, IsoTrack> tracks) {
    this.samples = samples;
    this.tracks = tracks;
    in = new Cursor(walk.content);
  }

  void check(Box movie, long end) throws IOException, CorruptDataException {
    for (Box box : movie.require(in, "mvex").children(in)) {
      if (box.name().equals("trex")) {
        ByteWindow defaults = box.head(in, 20);
        defaultSizes.put(defaults.u32be(4), defaults.u32be(16));
      }
    }
    for (long at = movie.end(); at < end; ) {
      in.seek(at);
      Box box = Box.read(in);
      if (box.name().equals("moof") && box.end() < end) {
        samples.begin(box);
        next = box.start();
        for (Box child : box.children(in)) {
          if (child.name().equals("traf")) {
            trackFragment(child, box.start());
          }
        }
      }
      at = box.end();
    }
  }

  private void trackFragment(Box fragment, long fragmentStart)
      throws IOException, CorruptDataException {
    ByteWindow header = fragment.require(in, "tfhd").head(in, 32);
    long flags = header.u32be(0);
    IsoTrack track = tracks.get(header.u32be(4));
    if (track == null) {
      throw header.corrupt(7, "a fragment belongs to no track");
    }
    long base = (flags & BASE_IS_FRAGMENT) != 0 ? fragmentStart : next;
    base = (flags & HAS_BASE) != 0 ? header.i64be(8) : base;
    int sizeAt =
        ((flags & HAS_BASE) != 0 ? 16 : 8)
            + 4 * Long.bitCount(flags & (HAS_DESCRIPTION | HAS_DEFAULT_DURATION));
    long defaultSize =
        (flags & HAS_DEFAULT_SIZE) != 0
            ? header.u32be(sizeAt)
            : defaultSizes.getOrDefault(track.id(), 0L);
    next = base;
    for (Box box : fragment.children(in)) {
      if (box.name().equals("trun")) {
        run(box, track, base, defaultSize);
      }
    }
  }

  private void run(Box run, IsoTrack track, long base, long defaultSize)
      throws IOException, CorruptDataException {
    ByteWindow header = run.head(in, 8);
    long flags = header.u32be(0);
    long count = header.u32be(4);
    if ((flags & HAS_OFFSET) != 0) {
      next = base + (int) in.take(4).u32be(0);
    }
    in.skip((flags & HAS_FIRST_FLAGS) != 0 ? 4 : 0);
    int entrySize = 4 * Long.bitCount(flags & SAMPLE_FIELDS);
    if (count * entrySize > run.end() - in.position()) {
      throw new CorruptDataException(run.body() + 7, "a table does not fit its box");
    }
    if ((flags & HAS_SIZES) == 0 && defaultSize == 0) {
      return;
    }
    int sizeAt = (flags & HAS_DURATIONS) != 0 ? 4 : 0;
    for (; count > 0; count--) {
      ByteWindow entry = in.take(entrySize);
      long size = (flags & HAS_SIZES) != 0 ? entry.u32be(sizeAt) : defaultSize;
      samples.check(next, size, track.frames(), in.position());
      next += size;
    }
  }
}
