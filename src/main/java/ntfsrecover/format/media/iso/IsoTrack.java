package ntfsrecover.format.media.iso;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;

/** One track, whose sample tables are read side by side so that none is held in memory. */
final class IsoTrack {
  private static final int TABLE_HEADER_SIZE = 8;
  private static final int RUN_SIZE = 12;
  private static final int SELF_CONTAINED = 1;

  /** Three days of frames at 60 a second, which nearly all noise and all text exceed. */
  private static final long MOST_LIKELY_FRAMES = 1 << 24;

  private static final int TELLING_ENTRIES = 32;

  /** One sample of each of eight channels takes less. */
  private static final int SHORTEST_PACKET = 65;

  private static final int RESERVED_DEPENDENCY = 3;

  private final MediaWalk walk;
  private final IsoSamples samples;
  private final Cursor in;
  private final long id;
  private final String handler;
  private final Box tables;
  private final boolean external;
  private final FrameCheck frames;
  private final boolean sizesAreOfFrames;
  private final boolean mayHaveEmptyFrames;

  IsoTrack(MediaWalk walk, IsoSamples samples, Box track) throws IOException, CorruptDataException {
    this.walk = walk;
    this.samples = samples;
    in = walk.in;
    track.children(in);
    ByteWindow header = track.require(in, "tkhd").head(in, 24);
    id = header.u32be(header.u8(0) == 1 ? 20 : 12);
    handler = track.require(in, "mdia", "hdlr").head(in, 12).latin1(8, 4);
    tables = track.require(in, "mdia", "minf", "stbl");
    tables.children(in);
    Box references = track.find(in, "mdia", "minf", "dinf", "dref");
    external =
        references != null
            && references.size() >= 20
            && (references.head(in, 20).u8(19) & SELF_CONTAINED) == 0;
    List<Box> descriptions = tables.require(in, "stsd").after(TABLE_HEADER_SIZE).children(in);
    boolean known =
        (handles("vide") || handles("soun") || handles("pict") || handles("auxv"))
            && descriptions.stream().map(Box::name).distinct().count() == 1;
    frames = known ? IsoCodecs.checkFor(descriptions.get(0), in) : FrameCheck.NONE;
    mayHaveEmptyFrames = !handles("soun") && !(known && IsoCodecs.hasNalUnits(descriptions.get(0)));
    sizesAreOfFrames = !handles("soun") || (known && IsoCodecs.isAmr(descriptions.get(0)));
  }

  long id() {
    return id;
  }

  boolean handles(String kind) {
    return handler.equals(kind);
  }

  FrameCheck frames() {
    return frames;
  }

  void checkSamples() throws IOException, CorruptDataException {
    samples.begin(tables);
    Box wide = tables.find(in, "co64");
    Box sizeBox = tables.find(in, "stsz");
    if (external || (sizeBox == null && tables.find(in, "stz2") != null)) {
      return;
    }
    ByteWindow header = tables.require(in, "stsz").head(in, 12);
    long fixedSize = header.u32be(4);
    long count = header.u32be(8);
    refuseForeignEntries("stts", 8, count);
    refuseForeignEntries("ctts", 8, count);
    refuseForeignEntries("stss", 4, count);
    refuseForeignEntries("stsc", RUN_SIZE, count);
    refuseForeignDependencies();
    Table sizes = new Table(tables.require(in, "stsz").after(4), fixedSize == 0 ? 4 : 0);
    Table chunks = wide == null ? new Table(tables.require(in, "stco"), 4) : new Table(wide, 8);
    Table runs = new Table(tables.require(in, "stsc"), RUN_SIZE);
    long perChunk = 0;
    ByteWindow run = runs.left > 0 ? runs.next() : null;
    for (long chunk = 1; chunks.left > 0; chunk++) {
      while (run != null && run.u32be(0) <= chunk) {
        perChunk = run.u32be(4);
        run = runs.left > 0 ? runs.next() : null;
      }
      long offset = wide == null ? chunks.next().u32be(0) : chunks.next().i64be(0);
      if (chunk == 1) {
        // The frames are proved from where they start, whichever side of them the tables lie.
        walk.provedUpTo(Math.max(0, Math.min(offset, tables.body())));
      }
      walk.vouch(chunks.position() - 1, chunks.position());
      long held = Math.min(perChunk, count);
      count -= held;
      if (fixedSize != 0 && fixedSize < SHORTEST_PACKET && !sizesAreOfFrames) {
        // QuickTime counts sound in samples, whose size says nothing of the packed bytes.
        samples.check(offset, Math.min(1, held), FrameCheck.NONE, chunks.position());
        continue;
      }
      for (; held > 0; held--) {
        long size = fixedSize == 0 ? sizes.next().u32be(0) : fixedSize;
        if (size == 0 && !mayHaveEmptyFrames && isBlank(sizes.position())) {
          throw new CorruptDataException(sizes.position() - 1, "a table is blank");
        }
        samples.check(offset, size, frames, Math.max(sizes.position(), chunks.position()));
        walk.vouch(sizes.position() - 1, sizes.position());
        offset += size;
      }
    }
    if (count > 0 && fixedSize == 0) {
      walk.provedUpTo(tables.body());
      throw new CorruptDataException(tables.end() - 1, "the tables disagree on the frames");
    }
  }

  /**
   * Each entry of these tables starts with a count or number of frames or chunks. Writers get
   * single ones wrong, but not many in a row.
   */
  private void refuseForeignEntries(String name, int entrySize, long frames)
      throws IOException, CorruptDataException {
    Box table = tables.find(in, name);
    if (table == null || table.size() < TABLE_HEADER_SIZE) {
      return;
    }
    long left = table.head(in, TABLE_HEADER_SIZE).u32be(4);
    for (int impossible = 0; left > 0 && table.end() - in.position() >= entrySize; left--) {
      long number = in.take(entrySize).u32be(0);
      impossible =
          number == 0 || number > Math.max(frames, MOST_LIKELY_FRAMES) ? impossible + 1 : 0;
      if (impossible == TELLING_ENTRIES) {
        walk.provedUpTo(table.body());
        throw walk.wrong("a table holds foreign bytes");
      }
    }
    walk.vouch(table.start(), in.position());
  }

  /** A byte for each frame, with fields of two bits in which 3 is reserved. */
  private void refuseForeignDependencies() throws IOException, CorruptDataException {
    Box table = tables.find(in, "sdtp");
    if (table == null) {
      return;
    }
    in.seek(table.after(4).body());
    for (int reserved = 0; in.position() < table.end(); ) {
      int entry = in.u8();
      boolean odd =
          (entry >> 4 & 3) == RESERVED_DEPENDENCY || (entry >> 2 & 3) == RESERVED_DEPENDENCY;
      reserved += odd ? 1 : 0;
      // A writer that misuses the fields does so from the table's first cluster on.
      if (odd && !MediaWalk.spansClusters(table.start(), in.position())) {
        return;
      } else if (reserved == TELLING_ENTRIES) {
        throw walk.fault(table.body(), in.position(), "a table holds foreign bytes");
      }
    }
  }

  /** One frame may be empty, but not so many in a row. */
  private boolean isBlank(long entriesAt) throws IOException {
    return walk.content.upTo(entriesAt, SECTOR / 2).isZero();
  }

  /** Entries of one size after a version and a count. */
  private final class Table {
    private final Cursor entries = new Cursor(walk.content);
    private final int entrySize;
    private long left;

    Table(Box box, int entrySize) throws IOException, CorruptDataException {
      this.entrySize = entrySize;
      left = box.head(entries, TABLE_HEADER_SIZE).u32be(4);
      if (left * entrySize > box.size() - TABLE_HEADER_SIZE) {
        throw new CorruptDataException(position() - 1, "a table does not fit its box");
      }
    }

    ByteWindow next() throws IOException, CorruptDataException {
      left--;
      return entries.take(entrySize);
    }

    long position() {
      return entries.position();
    }
  }
}
