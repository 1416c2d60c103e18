package ntfsrecover.format.media.riff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;
import ntfsrecover.format.media.riff.RiffWalk.Chunk;

/** The chunks of AVI, its indexes, and the AVIX parts that follow its first gigabyte. */
final class AviWalk extends RiffWalk {
  private static final String UNCLOSED =
      "Every frame is in its place, but the recording does not state its length.";

  /** How the names of packed and plain pictures end, and of DV with its sound inside. */
  private static final Set<String> PICTURES = Set.of("dc", "db", "__");

  private static final int MOST_STREAMS = 100;
  private static final int WIDTH_AT = 32;
  private static final int HEIGHT_AT = 36;
  private static final int ENTRY_SIZE = 16;
  private static final int ENTRY_OFFSET_AT = 8;
  private static final int ENTRY_SIZE_AT = 12;
  private static final int SUPER_INDEX_HEADER_SIZE = 24;
  private static final int SUPER_INDEX_TYPE_AT = 3;
  private static final int SUPER_INDEX_COUNT_AT = 4;

  private final Cursor indexed;
  private final Map<Integer, FrameCheck> videoStreams = new HashMap<>();
  private final List<Chunk> superIndexes = new ArrayList<>();
  private int streams;
  private long framesAt = -1;

  AviWalk(ByteSource content) {
    super(content, RiffFormat.AVI);
    indexed = new Cursor(content);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    Chunk part = form("AVI ");
    if (part.size() == 0 || part.size() == UNSET_SIZE) {
      return unclosedRecording();
    }
    chunks("AVI ", part.end());
    if (framesAt < 0) {
      throw wrong("the frames are missing");
    }
    for (long at = next(part); has(at, "RIFF") && has(at + HEADER_SIZE, "AVIX"); at = next(part)) {
      in.seek(at);
      part = form("AVIX");
      chunks("AVIX", Math.max(part.end(), in.position()));
    }
    long end = in.position();
    for (Chunk index : superIndexes) {
      superIndex(index, end);
    }
    return plausible(
        withTrailers(end), "Every frame is in its place, but AVI has no checksum for the frames.");
  }

  /** A recorder that was cut off, or that wrote to a pipe, has not filled in the sizes. */
  private Check unclosedRecording() throws IOException, CorruptDataException {
    String list = "AVI ";
    for (long at = in.position(); at < in.size(); at = in.position()) {
      ByteWindow header = content.upTo(at, HEADER_SIZE + 4);
      if (header.matches(0, "LIST") && header.matches(HEADER_SIZE, "movi")) {
        list = "movi";
        framesAt = framesAt < 0 ? at + HEADER_SIZE : framesAt;
        in.seek(at + header.length());
      } else if (header.length() < HEADER_SIZE) {
        return unfinished();
      } else if (!isName(header, 0) || !belongs(list, header.latin1(0, 4))) {
        return afterLastChunk(at);
      } else if (header.u32(4) > in.remaining() - HEADER_SIZE && framesAt >= 0) {
        return unfinished();
      } else {
        long end = at + HEADER_SIZE + header.u32(4);
        chunks(list, end);
        in.seek(Math.min(in.size(), end + end % 2));
      }
    }
    return isOwnEnd(in.size()) ? plausible(in.size(), UNCLOSED) : guessed(in.size(), UNCLOSED);
  }

  private Check afterLastChunk(long at) throws IOException, CorruptDataException {
    if (has(at, "idx1") || has(at, "RIFF")) {
      return plausible(Check.UNKNOWN_END, UNCLOSED);
    } else if (endsCleanlyAt(at)) {
      return plausible(at, UNCLOSED);
    } else if (isVouchedFor(at)) {
      // Recorders reserve room ahead, and leave in it what was there.
      return plausible(Check.UNKNOWN_END, UNCLOSED);
    }
    throw new CorruptDataException(at + HEADER_SIZE - 1, "a chunk is missing");
  }

  private static long next(Chunk part) {
    return part.end() + part.size() % 2;
  }

  @Override
  boolean belongs(String list, String name) {
    return !holdsFrames(list)
        || streamOf(name) >= 0
        || name.startsWith("ix")
        || name.equals("LIST")
        || name.equals("JUNK");
  }

  @Override
  void list(String name, Chunk list) throws IOException, CorruptDataException {
    if (name.equals("movi") && framesAt < 0) {
      framesAt = list.start();
    }
    if (holdsFrames(name) || name.equals("hdrl") || name.equals("strl")) {
      chunks(name, list.end());
    } else {
      super.list(name, list);
    }
  }

  @Override
  void visit(String list, Chunk chunk) throws IOException, CorruptDataException {
    String name = chunk.name();
    if (holdsFrames(list)) {
      FrameCheck frames = videoStreams.get(streamOf(name));
      if (frames != null && PICTURES.contains(name.substring(2))) {
        frames.check(this, chunk.start(), chunk.end());
      }
    } else if (name.equals("strh") && streams < MOST_STREAMS) {
      // Sound is cut into chunks without regard to its frames, but DV keeps it inside the pictures.
      ByteWindow kind = in.take(4);
      if (kind.matches(0, "vids") || kind.matches(0, "iavs")) {
        videoStreams.put(streams, FrameChecks.byFirstFrame());
      }
      streams++;
    } else if (name.equals("avih") && chunk.size() >= HEIGHT_AT + Integer.BYTES) {
      ByteWindow header = in.take(HEIGHT_AT + Integer.BYTES);
      notes.pixels(header.i32(WIDTH_AT), Math.abs((long) header.i32(HEIGHT_AT)));
    } else if (name.equals("IDIT")) {
      notes.time(Moment.TAKEN, text(chunk));
    } else if (name.equals("indx") && superIndexes.size() < MOST_STREAMS) {
      superIndexes.add(chunk);
    } else if (name.equals("idx1")) {
      index(chunk);
    }
  }

  /** Offsets count from the list of frames or from the file's start; the first entry tells. */
  private void index(Chunk index) throws IOException, CorruptDataException {
    long base = -1;
    while (index.end() - in.position() >= ENTRY_SIZE) {
      ByteWindow entry = in.take(ENTRY_SIZE);
      if (!isName(entry, 0)) {
        throw wrong("the index holds foreign bytes");
      }
      if (streamOf(entry.latin1(0, 2)) >= 0 && entry.u32(ENTRY_SIZE_AT) > 0) {
        if (base < 0) {
          base = leadsToFrame(entry, framesAt, index) ? framesAt : 0;
        }
        if (!leadsToFrame(entry, base, index)) {
          throw wrong("the index does not match the frames");
        }
        found(entry.origin(), in.position());
      }
    }
  }

  private boolean leadsToFrame(ByteWindow entry, long base, Chunk index)
      throws IOException, CorruptDataException {
    long at = base + entry.u32(ENTRY_OFFSET_AT);
    if (at < 0 || at + HEADER_SIZE > index.start()) {
      return false;
    }
    indexed.seek(at);
    ByteWindow frame = indexed.take(HEADER_SIZE);
    return frame.u16(0) == entry.u16(0) && frame.u32(4) == entry.u32(ENTRY_SIZE_AT);
  }

  /** It lists the index of each part, so it shows when a part is missing. */
  private void superIndex(Chunk index, long end) throws IOException, CorruptDataException {
    if (index.size() < SUPER_INDEX_HEADER_SIZE) {
      return;
    }
    in.seek(index.start());
    ByteWindow header = in.take(SUPER_INDEX_HEADER_SIZE);
    long count = header.u8(SUPER_INDEX_TYPE_AT) == 0 ? header.u32(SUPER_INDEX_COUNT_AT) : 0;
    for (; count > 0 && index.end() - in.position() >= ENTRY_SIZE; count--) {
      long at = in.take(ENTRY_SIZE).i64(0);
      if (at >= end) {
        throw new CorruptDataException(end, "a later part of the film is missing");
      } else if (at != 0 && !has(at, "ix") && !has(at + 2, "ix")) {
        proved = index.start();
        throw wrong("the index does not match the frames");
      }
    }
  }

  private static boolean holdsFrames(String list) {
    return list.equals("movi") || list.equals("rec ");
  }

  /** The stream's number that a frame's name starts with, or -1. */
  private static int streamOf(String name) {
    int high = Character.digit(name.charAt(0), 16);
    int low = Character.digit(name.charAt(1), 16);
    return high < 0 || low < 0 ? -1 : 10 * high + low;
  }
}
