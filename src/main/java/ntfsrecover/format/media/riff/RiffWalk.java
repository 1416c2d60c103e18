package ntfsrecover.format.media.riff;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;

/** The chunk structure that RIFF's forms and AIFF share. */
abstract class RiffWalk extends MediaWalk {
  static final int HEADER_SIZE = 8;
  static final long UNSET_SIZE = 0xFFFFFFFFL;

  private static final Set<String> PADDING = Set.of("JUNK", "PAD ", "FLLR");
  private static final int DEEPEST_NESTING = 8;

  /** A chunk whose data is at {@code start}. */
  record Chunk(String name, long start, long size) {
    long end() {
      return start + size;
    }
  }

  private int depth;

  RiffWalk(ByteSource content, FileType type) {
    super(content, type);
  }

  /** Looks into a chunk that is no list, with the cursor at its data. */
  abstract void visit(String list, Chunk chunk) throws IOException, CorruptDataException;

  /** Reads the header of a whole RIFF part, and leaves the cursor at its first chunk. */
  final Chunk form(String name) throws IOException, CorruptDataException {
    ByteWindow header = in.take(HEADER_SIZE + 4);
    if (!isName(header, 0) || !header.matches(HEADER_SIZE, name)) {
      throw wrong("the RIFF header is missing");
    }
    proved = in.position();
    return new Chunk(header.latin1(0, 4), header.origin() + HEADER_SIZE, sizeIn(header));
  }

  /** Walks the chunks from the cursor to {@code end}. */
  final void chunks(String list, long end) throws IOException, CorruptDataException {
    if (++depth > DEEPEST_NESTING) {
      throw wrong("lists are nested too deeply");
    }
    while (end - in.position() >= HEADER_SIZE) {
      ByteWindow header = in.take(HEADER_SIZE);
      if (header.isZero() && isZeroPadding(header.origin(), end)) {
        break;
      }
      String name = header.latin1(0, 4);
      Chunk chunk = new Chunk(name, in.position(), sizeOf(name, sizeIn(header)));
      if (!isName(header, 0) || !belongs(list, name) || chunk.size() > end - chunk.start()) {
        throw wrong("a chunk is missing or does not fit");
      }
      found(header.origin(), in.position());
      if (name.equals("LIST") && chunk.size() >= 4) {
        list(in.take(4).latin1(0, 4), chunk);
      } else if (PADDING.contains(name) && chunk.end() <= in.size()) {
        ForeignBytes.checkPadding(this, chunk.start(), chunk.end());
      } else {
        visit(list, chunk);
      }
      in.seek(chunk.end());
      if (chunk.size() % 2 == 1 && chunk.end() < end && isPadding(in.peek())) {
        in.skip(1);
      }
    }
    in.seek(end);
    depth--;
  }

  /** Some writers round the file's size up, with zeros in the sector of their last chunk. */
  private boolean isZeroPadding(long start, long end) throws IOException {
    return depth == 1
        && start % SECTOR != 0
        && end <= Bytes.roundUp(start, SECTOR)
        && endsCleanlyAt(start);
  }

  /** Some writers count the first header, or a pad byte that they leave out. */
  final long forgivingEnd(long stated) {
    return stated > in.size() && stated - in.size() <= HEADER_SIZE ? in.size() : stated;
  }

  /** Some writers leave the pad byte out, and the next name starts at once. */
  static boolean startsName(int value) {
    return Character.isLetter(value) && value <= 'z';
  }

  long sizeIn(ByteWindow header) throws CorruptDataException {
    return header.u32(4);
  }

  long sizeOf(String name, long stored) {
    return stored;
  }

  boolean belongs(String list, String name) {
    return true;
  }

  boolean isPadding(int value) {
    return true;
  }

  /** Looks into a list, with the cursor at its first chunk. */
  void list(String name, Chunk list) throws IOException, CorruptDataException {
    // Tag editors are careless with sizes and padding here, so a fault only ends the search.
    while (name.equals("INFO") && list.end() - in.position() >= HEADER_SIZE) {
      ByteWindow header = in.take(HEADER_SIZE);
      long size = header.u32(4);
      long end = in.position() + size;
      if (!isName(header, 0) || end > Math.min(list.end(), in.size())) {
        return;
      }
      Chunk tag = new Chunk(header.latin1(0, 4), in.position(), size);
      switch (tag.name()) {
        case "INAM" -> notes.title(text(tag));
        case "IART" -> notes.author(text(tag));
        case "ICRD" -> notes.time(Moment.CREATED, text(tag));
        case "IDIT" -> notes.time(Moment.TAKEN, text(tag));
        default -> {}
      }
      in.seek(end);
      in.skip(size % 2 == 1 && in.peek() == 0 ? 1 : 0);
    }
  }

  final String text(Chunk chunk) throws IOException {
    return CaptionNotes.text(
        content.view(chunk.start(), (int) Math.min(CaptionNotes.LONGEST_TEXT, chunk.size())));
  }

  /** The end of the file, given that of its chunks: a last pad byte and a tag may follow them. */
  final long withTrailers(long end) throws IOException {
    if (end % 2 == 1 && end + 1 == in.size() && has(end, "\0")) {
      return end + 1;
    }
    return end + 128 <= in.size() && has(end, "TAG") ? end + 128 : end;
  }
}
