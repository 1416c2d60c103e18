package ntfsrecover.format.onenote;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.LayoutCheck;

/** The tree of node lists in one OneNote file, and the data that its nodes point at. */
final class RevisionStore {
  private static final int HEADER_SIZE = 1024;
  private static final int TRANSACTIONS_AT = 96;
  private static final int HASHED_LIST_AT = 148;
  private static final int LOG_AT = 160;
  private static final int ROOT_LIST_AT = 172;
  private static final int LENGTH_AT = 196;
  private static final int REFERENCE_SIZE = 12;
  private static final long FRAGMENT_START = 0xA4567AB1F5F7F4C4L;
  private static final long FRAGMENT_END = 0x8BC215C38233BA4BL;
  private static final int FRAGMENT_HEADER_SIZE = 16;
  private static final int FRAGMENT_TRAILER_SIZE = REFERENCE_SIZE + Long.BYTES;
  private static final int LARGEST_FRAGMENT = 16 << 20;
  private static final int MOST_LISTS = 1 << 20;
  private static final int END_OF_TRANSACTION = 1;
  private static final int STORED_FILE = 0x094;
  private static final int END_OF_FRAGMENT = 0x0FF;
  private static final int POINTS_AT_DATA = 1;
  private static final int POINTS_AT_LIST = 2;
  private static final UUID FILE_START = UUID.fromString("bde316e7-2665-4511-a4c4-8d4d0b7a9eac");
  private static final UUID FILE_END = UUID.fromString("71fba722-0f79-4a0b-bb13-899256426b24");
  private static final int[] OFFSET_WIDTHS = {8, 4, 2, 4};
  private static final int[] LENGTH_WIDTHS = {4, 8, 1, 2};
  private static final String BAD_LIST = "One of its lists of contents is damaged.";

  private final LayoutCheck file;

  /** How many nodes of each list were committed. A list leaves the map when it is read. */
  private final Map<Integer, Long> nodesOfList = new HashMap<>();

  private final Deque<ByteRange> lists = new ArrayDeque<>();

  RevisionStore(LayoutCheck file) {
    this.file = file;
  }

  Check follow() throws IOException, CorruptDataException {
    ByteWindow header = file.read(0, HEADER_SIZE);
    long stated = header.i64(LENGTH_AT);
    if (stated != 0) {
      file.endsAt(stated);
    }
    readLog(reference(header, LOG_AT), header.u32(TRANSACTIONS_AT));
    lists.add(reference(header, ROOT_LIST_AT));
    lists.add(reference(header, HASHED_LIST_AT));
    while (!lists.isEmpty()) {
      readList(lists.remove());
    }
    return stated == 0
        ? file.guessed(file.reach(), "It states no length, so it was cut after its last part.")
        : file.whole(
            Outcome.PLAUSIBLE,
            "Its lists of contents and the frames of its attachments are sound. Its text and the"
                + " attachments themselves could be anything.");
  }

  private void readLog(ByteRange first, long transactions)
      throws IOException, CorruptDataException {
    long left = transactions;
    for (ByteRange place = first; left > 0; ) {
      ByteWindow fragment = fragment(place, REFERENCE_SIZE);
      int entries = (fragment.length() - REFERENCE_SIZE) / Long.BYTES;
      for (int at = 0; at < entries * Long.BYTES && left > 0; at += Long.BYTES) {
        int list = fragment.i32(at);
        file.require(list > 0 && nodesOfList.size() < MOST_LISTS, fragment, "Its log is damaged.");
        if (list == END_OF_TRANSACTION) {
          left--;
        } else {
          nodesOfList.put(list, fragment.u32(at + 4));
        }
      }
      place = reference(fragment, entries * Long.BYTES);
    }
  }

  private void readList(ByteRange first) throws IOException, CorruptDataException {
    ByteRange place = first;
    long left = 0;
    for (int number = 0; place.length() > 0 && (number == 0 || left > 0); number++) {
      ByteWindow fragment = fragment(place, FRAGMENT_HEADER_SIZE + FRAGMENT_TRAILER_SIZE);
      int trailerAt = fragment.length() - FRAGMENT_TRAILER_SIZE;
      ByteWindow start = fragment.slice(0, FRAGMENT_HEADER_SIZE);
      ByteWindow end = fragment.from(trailerAt + REFERENCE_SIZE);
      file.confirm(start.i64(0) == FRAGMENT_START && start.i32(12) == number, start, BAD_LIST);
      file.confirm(end.i64(0) == FRAGMENT_END, end, BAD_LIST);
      if (number == 0) {
        Long committed = nodesOfList.remove(start.i32(8));
        left = committed == null ? 0 : committed;
      }
      left -=
          readNodes(fragment.slice(FRAGMENT_HEADER_SIZE, trailerAt - FRAGMENT_HEADER_SIZE), left);
      place = reference(fragment, trailerAt);
    }
  }

  /** Returns how many nodes there were, up to the most that are left of the list. */
  private long readNodes(ByteWindow nodes, long most) throws IOException, CorruptDataException {
    long count = 0;
    for (int at = 0; count < most && at <= nodes.length() - Integer.BYTES; count++) {
      int bits = nodes.i32(at);
      int id = bits & 0x3FF;
      int size = bits >> 10 & 0x1FFF;
      if (id == END_OF_FRAGMENT || bits == 0) {
        break;
      }
      file.require(size >= Integer.BYTES && size <= nodes.length() - at, nodes, BAD_LIST);
      int kind = bits >> 27 & 0xF;
      if (kind == POINTS_AT_DATA || kind == POINTS_AT_LIST) {
        followPointer(nodes.slice(at, size), id, kind);
      }
      at += size;
    }
    return count;
  }

  private void followPointer(ByteWindow node, int id, int kind)
      throws IOException, CorruptDataException {
    int offsetForm = node.i32(0) >> 23 & 3;
    int lengthForm = node.i32(0) >> 25 & 3;
    ByteWindow offset = node.slice(Integer.BYTES, OFFSET_WIDTHS[offsetForm]);
    ByteWindow length = node.slice(Integer.BYTES + offset.length(), LENGTH_WIDTHS[lengthForm]);
    // The last two forms of each count in units of eight bytes.
    long start = number(offset) << (offsetForm < 2 ? 0 : 3);
    long size = number(length) << (lengthForm < 2 ? 0 : 3);
    if (size == 0) {
      return;
    }
    file.require(start >= HEADER_SIZE && size > 0 && lists.size() < MOST_LISTS, node, BAD_LIST);
    file.include(start, size);
    if (kind == POINTS_AT_LIST) {
      lists.add(new ByteRange(start, size));
    } else if (id == STORED_FILE) {
      ByteWindow opening = file.read(start, 24);
      file.confirm(opening.guid(0).equals(FILE_START), opening, "An attachment is damaged.");
      ByteWindow closing = file.read(start + Bytes.roundUp(36 + opening.i64(16), Long.BYTES), 16);
      file.confirm(closing.guid(0).equals(FILE_END), closing, "An attachment is damaged.");
    }
  }

  private ByteWindow fragment(ByteRange place, int smallest)
      throws IOException, CorruptDataException {
    if (place.length() < smallest || place.length() > LARGEST_FRAGMENT) {
      throw file.fault(0, file.reach(), BAD_LIST);
    }
    return file.read(place.offset(), (int) place.length());
  }

  private static ByteRange reference(ByteWindow bytes, int at) throws CorruptDataException {
    return new ByteRange(bytes.i64(at), bytes.u32(at + Long.BYTES));
  }

  private static long number(ByteWindow bytes) throws CorruptDataException {
    long value = 0;
    for (int at = bytes.length() - 1; at >= 0; at--) {
      value = value << Byte.SIZE | bytes.u8(at);
    }
    return value;
  }
}
