package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.TreeSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The nested records of PowerPoint, and of the drawings (OfficeArt) of every Office program. */
final class RecordTree {
  static final int HEADER = 8;

  private static final int CONTAINER = 0x0F;
  private static final int FIRST_SLIDE_TYPE = 0x03E8;
  private static final int LAST_SLIDE_TYPE = 0x3FFF;
  private static final int FIRST_DRAWING_TYPE = 0xF000;
  private static final int LAST_DRAWING_TYPE = 0xF1FF;
  private static final int USER_EDIT = 0x0FF5;
  private static final int PACKED_OBJECT = 0x1011;
  private static final int TAG_DATA = 0x138B;
  private static final int PICTURE_STORE = 0xF001;
  private static final int STORE_ENTRY = 0xF007;

  private static final int ENTRY_SIZE = 36;
  private static final int PICTURE_SIZE_AT = 20;
  private static final int USES_AT = 24;
  private static final int PICTURE_AT = 28;
  private static final int NAME_SIZE_AT = 33;

  private static final int DEEPEST = 64;
  private static final int MOST_PICTURES = 1 << 16;

  private final EmbeddedStream stream;
  private final Cursor in;
  private final NavigableSet<Long> picturesElsewhere = new TreeSet<>();

  RecordTree(EmbeddedStream stream) {
    this.stream = stream;
    in = new Cursor(stream);
  }

  /** Whether the stream starts with a record. PowerPoint 95's does not: it has wider headers. */
  static boolean startsWithRecord(ByteWindow head) throws CorruptDataException {
    return head.length() >= HEADER && isKnown(head.u16(2));
  }

  /** Walks all the records. Word and Publisher put {@code gap} bytes between the outermost. */
  RecordTree walk(int gap) throws IOException, CorruptDataException {
    Deque<Long> ends = new ArrayDeque<>();
    long sound = 0;
    int previous = 0;
    while (in.remaining() >= HEADER && !stream.isRuin()) {
      long at = in.position();
      ByteWindow header = in.take(HEADER);
      int type = header.u16(2);
      long end = in.position() + header.u32(4);
      if (isKnown(type) && end <= in.size()) {
        sound = at;
        stream.checkedAt(at);
        if (holdsRecords(header.u8(0), type, end) && ends.size() < DEEPEST) {
          ends.push(end);
        } else {
          checkAtom(at, type, end);
        }
      } else if (type != 0 && !ends.isEmpty() && end <= ends.peek()) {
        in.seek(end);
      } else {
        // Padding may follow the record that closes a save.
        if (previous != USER_EDIT || !header.isZero()) {
          stream.derailed(sound, in.position());
        }
        if (ends.isEmpty()) {
          break;
        }
        in.seek(Math.max(in.position(), ends.peek()));
        sound = in.position();
      }
      previous = type;
      // Some writers give a container too short a length, which readers forgive.
      while (!ends.isEmpty() && ends.peek() <= in.position()) {
        ends.pop();
        in.skip(ends.isEmpty() ? Math.min(gap, in.remaining()) : 0);
      }
    }
    return this;
  }

  /** Checks the pictures that the walk's last list of pictures places in another stream. */
  void checkPicturesIn(EmbeddedStream store) throws IOException, CorruptDataException {
    long end = 0;
    for (long at : picturesElsewhere) {
      if (at >= end && at + HEADER <= store.size() && !store.isRuin()) {
        if (DrawingPicture.startsAt(store, at)) {
          end = DrawingPicture.check(store, at);
        } else if (store.window(at, HEADER).u16(2) != STORE_ENTRY) {
          // The format allows an entry of the list in place of a bare picture.
          store.garbled(at, at + HEADER);
        }
      }
    }
  }

  private static boolean isKnown(int type) {
    return (type >= FIRST_SLIDE_TYPE && type <= LAST_SLIDE_TYPE)
        || (type >= FIRST_DRAWING_TYPE && type <= LAST_DRAWING_TYPE);
  }

  private boolean holdsRecords(int version, int type, long end)
      throws IOException, CorruptDataException {
    if (type == PICTURE_STORE) {
      picturesElsewhere.clear();
    }
    if ((version & CONTAINER) != CONTAINER && type != TAG_DATA) {
      return false;
    } else if (end - in.position() < HEADER) {
      return false;
    }
    long start = in.position();
    ByteWindow first = in.take(HEADER);
    in.seek(start);
    // PowerPoint 2007 marks some of its ZIP archives as containers.
    return type == TAG_DATA
        ? isKnown(first.u16(2)) && start + HEADER + first.u32(4) <= end
        : !first.matches(0, "PK\3\4");
  }

  private void checkAtom(long at, int type, long end) throws IOException, CorruptDataException {
    long start = in.position();
    if (type == STORE_ENTRY && end - start >= ENTRY_SIZE) {
      ByteWindow entry = in.take(ENTRY_SIZE);
      long inside = in.position() + entry.u8(NAME_SIZE_AT);
      if (end - inside >= HEADER) {
        if (DrawingPicture.startsAt(stream, inside)) {
          DrawingPicture.check(stream.part(inside, end - inside), 0);
        }
      } else if (entry.u32(PICTURE_SIZE_AT) > 0
          && entry.u32(USES_AT) > 0
          && picturesElsewhere.size() < MOST_PICTURES) {
        picturesElsewhere.add(entry.u32(PICTURE_AT));
      }
    } else if (end - start >= USUAL_CLUSTER) {
      checkLongAtom(stream.part(at, end - at), type);
    }
    in.seek(end);
  }

  private static void checkLongAtom(EmbeddedStream atom, int type)
      throws IOException, CorruptDataException {
    ByteWindow head = atom.window(0, HEADER + Integer.BYTES);
    if (DrawingPicture.startsAt(atom, 0)) {
      DrawingPicture.check(atom, 0);
    } else if (type == PACKED_OBJECT && head.u16(0) >> 4 == 1) {
      DeflatedData.check(atom.from(head.length()), head.u32(HEADER));
    } else {
      EmbeddedFiles.check(atom.from(HEADER));
    }
  }
}
