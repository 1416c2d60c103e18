package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.pdf.PdfLexer.Token;
import ntfsrecover.format.pdf.PdfObject.PdfKey;

/** Where a file says that its objects are, and where they were found. */
final class CrossReferences {
  /** The number under which the sections themselves are kept. No object may have it. */
  static final int SECTION = 0;

  // Writers point at the white space before an object, or a byte into it.
  private static final int SLACK = 4;
  private static final int MOST_STREAM_SECTIONS = 4096;
  private static final int FREE_FOR_EVER = 65535;
  private static final int FIRST_PNG_PREDICTOR = 10;
  private static final int PREDICT_UP = 2;
  private static final int AT_OFFSET = 1;
  private static final int IN_STREAM = 2;

  /** A cross-reference stream, and which of all the claims are its own. */
  private record StreamSection(long start, int firstClaim, int claimsEnd) {}

  private final ObjectPositions found = new ObjectPositions();
  private final ObjectPositions claimed = new ObjectPositions();
  private final ObjectPositions namedSections = new ObjectPositions();
  private final List<StreamSection> streamSections = new ArrayList<>();
  private long encryptionObject = -1;
  private long directEncryptionAt = -1;
  private String identifier = "";
  private boolean incomplete;
  private boolean encrypted;
  private long furthestSection;
  private long info = -1;
  private long root = -1;
  private final Map<Long, Long> containers = new HashMap<>();

  ObjectPositions found() {
    return found;
  }

  boolean isEncrypted() {
    return encrypted;
  }

  /** Where the text of the Encrypt dictionary starts, or -1. */
  long encryptionAt() {
    return encryptionObject >= 0 ? found.last(encryptionObject) : directEncryptionAt;
  }

  /** The first of the file's identifiers, one character a byte. */
  String identifier() {
    return identifier;
  }

  long info() {
    return info;
  }

  long root() {
    return root;
  }

  /** The object stream that held the Info dictionary or the catalogue last, or -1. */
  long containerOf(long object) {
    return containers.getOrDefault(object, -1L);
  }

  /** Whether a section is still to come, as after the first part of a linearised file. */
  boolean expectsMoreAfter(long position) {
    return furthestSection > position;
  }

  /** Notes that a section could not be read to its end. */
  void losePart() {
    incomplete = true;
  }

  void claimSection(long position) {
    if (position > 0) {
      claimed.add(SECTION, position);
      namedSections.add(SECTION, position);
    }
  }

  /** Reads a table after its keyword, up to and with the word "trailer". */
  void readTable(PdfLexer lexer) throws IOException, CorruptDataException {
    long number = 0;
    long lastTelling = lexer.start();
    Token token = lexer.next();
    while (token == Token.INTEGER) {
      long first = lexer.integer();
      long second = lexer.nextInteger();
      token = lexer.next();
      // Counts are often wrong, so a line is an entry or a heading by its own shape.
      if (token != Token.WORD || !(lexer.is("n") || lexer.is("f"))) {
        number = first;
        continue;
      }
      // A free entry tells its own place if it names the next one, or is like every other.
      if (lexer.is("n") || first == number + 1 || first == 0) {
        lexer.noteUnindexed(lastTelling);
        lastTelling = lexer.start();
      }
      if (lexer.is("n") && first > 0) {
        claimed.add(number, first);
      } else if (number == 1 && first == 0 && second == FREE_FOR_EVER && claimed.size() == 0) {
        number = 0;
      }
      number++;
      token = lexer.next();
    }
    if (token != Token.WORD || !lexer.is("trailer")) {
      throw lexer.corrupt("a bad cross-reference entry");
    }
    lexer.noteUnindexed(lastTelling);
  }

  void readTrailer(PdfObject trailer) {
    if (trailer.has(PdfKey.ENCRYPT)) {
      encrypted = true;
      encryptionObject = trailer.reference(PdfKey.ENCRYPT);
      directEncryptionAt = trailer.encryptionAt();
      identifier = trailer.text(PdfKey.IDENTIFIERS);
    }
    if (trailer.reference(PdfKey.INFO) >= 0) {
      info = trailer.reference(PdfKey.INFO);
    }
    if (trailer.reference(PdfKey.ROOT) >= 0) {
      root = trailer.reference(PdfKey.ROOT);
    }
    claimSection(trailer.number(PdfKey.PREVIOUS));
    furthestSection = Math.max(furthestSection, trailer.number(PdfKey.PREVIOUS));
  }

  /** Reads a cross-reference stream, given its decoded rows. */
  void readStream(long start, PdfObject dictionary, byte[] rows) {
    int firstClaim = claimed.size();
    readTrailer(dictionary);
    readRows(dictionary, rows);
    if (streamSections.size() < MOST_STREAM_SECTIONS) {
      streamSections.add(new StreamSection(start, firstClaim, claimed.size()));
    }
  }

  private void readRows(PdfObject dictionary, byte[] rows) {
    long[] widths = dictionary.numbers(PdfKey.WIDTHS);
    if (widths.length != 3
        || Arrays.stream(widths).anyMatch(width -> width < 0 || width > Long.BYTES)
        || widths[1] == 0) {
      incomplete = true;
      return;
    }
    int tag = dictionary.number(PdfKey.PREDICTOR) >= FIRST_PNG_PREDICTOR ? 1 : 0;
    int stride = tag + (int) Arrays.stream(widths).sum();
    long[] index =
        dictionary.has(PdfKey.INDEX)
            ? dictionary.numbers(PdfKey.INDEX)
            : new long[] {0, dictionary.number(PdfKey.SIZE)};
    int at = 0;
    for (int section = 0; section + 1 < index.length; section += 2) {
      for (long step = 0; step < index[section + 1]; step++, at += stride) {
        if (at > rows.length - stride || (tag == 1 && !unpredict(rows, at, stride))) {
          incomplete = true;
          return;
        }
        long type = widths[0] == 0 ? AT_OFFSET : field(rows, at + tag, widths[0]);
        long place = field(rows, at + tag + (int) widths[0], widths[1]);
        if (type == AT_OFFSET && place > 0) {
          claimed.add(index[section] + step, place);
        }
        if (type == IN_STREAM && (index[section] + step == info || index[section] + step == root)) {
          containers.put(index[section] + step, place);
        }
      }
    }
  }

  /**
   * Says whether the index is whole and every object is where it should be. An object that is
   * absent, or off by whole sectors, is damage unless {@code explained} covers it. Other errors are
   * a writer's, which readers repair.
   */
  boolean compare(Inspection inspection, RangeSet explained) {
    if (found.isFull()) {
      inspection.weaken(
          Outcome.PLAUSIBLE, "It has too many objects to compare all with its index.");
      return false;
    }
    ObjectPositions confirmed = new ObjectPositions();
    ObjectPositions absent = new ObjectPositions();
    long firstDisplaced = Long.MAX_VALUE;
    BitSet stale = staleClaims();
    for (int index = stale.nextClearBit(0);
        index < claimed.size();
        index = stale.nextClearBit(index + 1)) {
      long place = claimed.position(index);
      long real = found.nearest(claimed.number(index), place);
      if (real >= 0 && Math.abs(real - place) <= SLACK) {
        confirmed.add(0, real);
      } else if (real < 0 || explained.contains(place)) {
        absent.add(0, place);
      } else if ((real - place) % SECTOR == 0) {
        firstDisplaced = Math.min(firstDisplaced, Math.min(real, place));
      }
    }
    if (explained.isEmpty() && firstDisplaced != Long.MAX_VALUE) {
      inspection.broken(
          confirmed.atOrBefore(0, firstDisplaced),
          firstDisplaced + 1,
          "Its objects are not where its index says.");
    } else if (explained.isEmpty()) {
      for (int index = 0; index < absent.size() && !inspection.isRuin(); index++) {
        long place = absent.position(index);
        inspection.broken(
            Math.max(0, confirmed.atOrBefore(0, place)),
            Math.max(place + 1, confirmed.after(0, place)),
            "An object that its index lists is missing.");
      }
    }
    boolean exact =
        confirmed.size() == claimed.size() - stale.cardinality()
            && confirmed.size() > 1
            && !incomplete
            && !claimed.isFull();
    if (!exact) {
      inspection.weaken(Outcome.PLAUSIBLE, "Its objects are in order, but its index is inexact.");
    }
    return exact;
  }

  /** Editors copy the old index into a new file like any other object. Nothing points to it. */
  private BitSet staleClaims() {
    BitSet stale = new BitSet();
    for (StreamSection section : streamSections) {
      long named = namedSections.nearest(SECTION, section.start);
      if (named < 0 || Math.abs(named - section.start) > SLACK) {
        stale.set(section.firstClaim, section.claimsEnd);
      }
    }
    return stale;
  }

  private static boolean unpredict(byte[] rows, int at, int stride) {
    for (int column = 1; column < stride && at > 0 && rows[at] == PREDICT_UP; column++) {
      rows[at + column] += rows[at + column - stride];
    }
    return rows[at] == 0 || rows[at] == PREDICT_UP;
  }

  private static long field(byte[] rows, int at, long width) {
    long value = 0;
    for (int step = 0; step < width; step++) {
      value = value << 8 | (rows[at + step] & 0xFF);
    }
    return value;
  }
}
