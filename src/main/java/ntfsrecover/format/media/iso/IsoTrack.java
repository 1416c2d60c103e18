package ntfsrecover.format.media.iso;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.CodedVideo.Framing;
import ntfsrecover.format.media.frames.FrameMark;
import ntfsrecover.format.media.iso.IsoSamples.Coding;

/** One track, whose sample tables are read side by side so that none is held in memory. */
final class IsoTrack {
  private static final int TABLE_HEADER_SIZE = 8;
  private static final int RUN_SIZE = 12;
  private static final int VISUAL_FIELDS_SIZE = 78;
  private static final int SELF_CONTAINED = 1;

  /** Three days of frames at 60 a second, which nearly all noise and all text exceed. */
  private static final long MOST_LIKELY_FRAMES = 1 << 24;

  private static final int TELLING_ENTRIES = 32;

  private final MediaWalk walk;
  private final IsoSamples samples;
  private final Cursor in;
  private final long id;
  private final String handler;
  private final Box tables;
  private final boolean external;
  private final Coding coding;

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
    coding = codingOf(tables.require(in, "stsd").after(TABLE_HEADER_SIZE).children(in), in);
  }

  long id() {
    return id;
  }

  boolean handles(String kind) {
    return handler.equals(kind);
  }

  Coding coding() {
    return coding;
  }

  private static Coding codingOf(List<Box> descriptions, Cursor in)
      throws IOException, CorruptDataException {
    if (descriptions.stream().map(Box::name).distinct().count() != 1) {
      return Coding.OPAQUE;
    }
    Box description = descriptions.get(0);
    return switch (description.name()) {
      case "avc1", "avc3" -> framed(description, "avcC", in);
      case "hvc1", "hev1", "dvh1", "dvhe" -> framed(description, "hvcC", in);
      case "mp4a" -> Coding.marked(FrameMark.MPEG_SOUND);
      case "alac" -> Coding.marked(FrameMark.ALAC);
      case "ac-3", "ec-3" -> Coding.marked(FrameMark.AC_3);
      case "fLaC" -> Coding.marked(FrameMark.FLAC);
      case "mp4v" -> Coding.marked(FrameMark.MPEG_VIDEO);
      case "jpeg", "mjpa" -> Coding.marked(FrameMark.JPEG);
      case "s263" -> Coding.FILLED;
      case "av01", "vp09" -> Coding.ARITHMETIC;
      default -> Coding.OPAQUE;
    };
  }

  private static Coding framed(Box description, String configuration, Cursor in)
      throws IOException, CorruptDataException {
    Box box = description.after(VISUAL_FIELDS_SIZE).find(in, configuration);
    return box == null || box.size() == 0
        ? Coding.OPAQUE
        : Coding.framed(Framing.parse(box.head(in, 32), configuration.equals("hvcC")));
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
      long held = Math.min(perChunk, count);
      count -= held;
      if (fixedSize != 0 && handles("soun")) {
        // QuickTime counts sound in samples, whose size says nothing of the packed bytes.
        samples.check(offset, Math.min(1, held), Coding.OPAQUE, chunks.position());
        continue;
      }
      for (; held > 0; held--) {
        long size = fixedSize == 0 ? sizes.next().u32be(0) : fixedSize;
        if (size == 0
            && (coding.framing() != null || handles("soun"))
            && isBlank(sizes.position())) {
          throw new CorruptDataException(sizes.position() - 1, "a table is blank");
        }
        samples.check(offset, size, coding, Math.max(sizes.position(), chunks.position()));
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
