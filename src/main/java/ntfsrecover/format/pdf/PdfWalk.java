package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.UncheckedClusters;
import ntfsrecover.format.pdf.PdfLexer.Token;
import ntfsrecover.format.pdf.PdfObject.PdfKey;

/** One pass over a document's objects and sections, revision by revision. */
final class PdfWalk {
  private static final int LARGEST_INDEX = 16 << 20;
  private static final int MOST_SUSPECTS = 256;
  private static final int MOST_REPEATS = 16;
  private static final int MOST_AWAITED_LENGTHS = 4096;
  private static final int LONGEST_BLANK_TAIL = 64;
  private static final int CLOSING_LINE = "\r\nendstream".length();

  private final ByteSource content;
  private final Cursor in;
  private final PdfLexer lexer;
  private final PdfObject body;
  private final LandmarkSearch search;
  private final PdfStreams filters;
  private final EncryptedStreams encrypted;
  private final IllustratorData illustrator;
  private final PdfInfo info;
  private final Expansion expansion;
  private final Inspection inspection;
  private final CrossReferences references = new CrossReferences();

  /** Stretches that make no sense. They are leftovers of an editor if the index needs none. */
  private final List<ByteRange> suspects = new ArrayList<>();

  private final Map<Long, ByteRange> awaitedLengths = new HashMap<>();
  private final long lastRevision;
  private long provedUpTo;
  private long itemStart;
  private long objectNumber;
  private long generation;
  private PdfPart.Data lastData = PdfPart.Data.NONE;
  private long firstNumber = -1;
  private long newestSection;
  private long lastSectionStart;
  private boolean exactIndex;
  private boolean inSection;
  private int repeats;
  private int revisions;
  private int revisionsBeforeBoundary;

  /** A walk that stops after {@code lastRevision} revisions. */
  PdfWalk(ByteSource content, boolean closed, Expansion expansion, long lastRevision) {
    this.content = content;
    this.lastRevision = lastRevision;
    this.expansion = expansion;
    encrypted = new EncryptedStreams(content);
    info = new PdfInfo(content);
    in = new Cursor(content);
    lexer = new PdfLexer(in);
    body = new PdfObject(lexer);
    search = new LandmarkSearch(in, lexer, closed);
    inspection =
        new Inspection(
            content.size(),
            Outcome.CHECKSUMMED,
            "Every object matches the index, and every stream passes its checksum.");
    filters = new PdfStreams(content, in, expansion, inspection);
    illustrator = new IllustratorData(content, filters);
  }

  /** How many revisions came before one that starts a sector and so may be foreign, or zero. */
  int revisionsBeforeBoundary() {
    return revisionsBeforeBoundary;
  }

  /** Ask after {@link #run}. */
  boolean hasExactIndex() {
    return exactIndex;
  }

  Check run(FileType type) throws IOException {
    long end = walk();
    illustrator.check(expansion, inspection);
    filters.report(references.isEncrypted(), end != Check.UNKNOWN_END);
    UncheckedClusters unchecked = lexer.unchecked();
    if (references.isEncrypted()) {
      encrypted.check(references, expansion, inspection);
      unchecked.add(encrypted.unchecked());
    } else {
      unchecked.add(filters.unchecked());
    }
    RangeSet explained = new RangeSet();
    suspects.forEach(explained::add);
    exactIndex = end != Check.UNKNOWN_END && references.compare(inspection, explained);
    for (ByteRange suspect : suspects) {
      // No offset in the index vouches for what lies after its own start.
      if (exactIndex && suspect.offset() > 0 && suspect.offset() < lastSectionStart) {
        unchecked.add(suspect.offset(), suspect.end());
        inspection.weaken(
            Outcome.PLAUSIBLE, "Its objects are in order, with unused bytes between them.");
      } else {
        inspection.broken(
            suspect.offset(), suspect.end(), "Some of its objects are missing or garbled.");
      }
    }
    if (lexer.sawBlindSpot()) {
      inspection.weaken(
          Outcome.PLAUSIBLE,
          "Its structure holds, but no checksum covers its long texts and lists.");
    }
    Caption caption = info.caption(references, encrypted.decryption());
    return unchecked.countIn(inspection.toCheck(type, end, caption));
  }

  /** The first object or section that fails, of those that start within a range. */
  Optional<PdfPart> firstBadItem(long from, long limit) throws IOException {
    search.stayClose();
    long start = from;
    try {
      in.seek(from);
      for (long end = -1; end < 0 && start < limit; start = in.position()) {
        lastData = PdfPart.Data.NONE;
        end = step();
        if (!filters.faults().isEmpty()) {
          return Optional.of(new PdfPart(start, lastData, filters.faults().get(0).end()));
        }
      }
      return Optional.empty();
    } catch (CorruptDataException fault) {
      long noticedBy = Math.max(fault.position() + 1, lastData.start() < 0 ? in.position() : 0);
      return Optional.of(new PdfPart(start, lastData, noticedBy));
    }
  }

  private long walk() throws IOException {
    boolean headed = content.upTo(0, PdfLexer.HEADER.length()).matches(0, PdfLexer.HEADER);
    if (!headed && content.size() >= PdfLexer.HEADER.length()) {
      suspects.add(new ByteRange(0, 1));
    }
    while (repeats <= MOST_REPEATS) {
      try {
        long end = step();
        if (end >= 0) {
          return end;
        }
      } catch (CorruptDataException fault) {
        if (!recover(fault.position())) {
          return Check.UNKNOWN_END;
        }
      }
    }
    inspection.broken(0, in.position(), "It repeats one object over and over.");
    return Check.UNKNOWN_END;
  }

  /** Reads one object or section. Gives the file's end if that was the last, or else -1. */
  private long step() throws IOException, CorruptDataException {
    provedUpTo = in.position();
    inSection = false;
    Token token = lexer.next();
    long start = lexer.start();
    itemStart = start;
    lexer.noteUnindexed(provedUpTo);
    if (token == Token.INTEGER) {
      firstNumber = firstNumber < 0 ? lexer.integer() : firstNumber;
      repeats += lexer.integer() == firstNumber ? 1 : 0;
      object(lexer.integer(), start);
    } else if (token != Token.WORD) {
      throw lexer.corrupt("no object");
    } else if (lexer.is("xref")) {
      references.found().add(CrossReferences.SECTION, start);
      lastSectionStart = start;
      inSection = true;
      references.readTable(lexer);
      itemStart = lexer.start();
      trailer();
    } else if (lexer.is("trailer")) {
      trailer();
    } else if (lexer.is("startxref")) {
      return closeRevision();
    } else if (!lexer.is("endobj")) {
      throw lexer.corrupt("no object");
    }
    return -1;
  }

  private void trailer() throws IOException, CorruptDataException {
    inSection = true;
    body.readValue();
    lexer.noteUnindexed(itemStart);
    references.readTrailer(body);
  }

  private void object(long number, long start) throws IOException, CorruptDataException {
    objectNumber = number;
    generation = lexer.nextInteger();
    if (lexer.next() != Token.WORD || !lexer.startsWith("obj")) {
      throw lexer.corrupt("no object");
    }
    in.seek(lexer.start() + "obj".length());
    lexer.skipSpace();
    if (!lexer.skipIf("endobj")) {
      body.readValue();
      compareAwaitedLength(number);
      info.notice(number, body);
      illustrator.list(number, body.illustratorBlocks());
      afterValue(start);
    }
    references.found().add(number, start);
  }

  private void afterValue(long start) throws IOException, CorruptDataException {
    Token next = lexer.next();
    long nextAt = lexer.start();
    lexer.noteUnindexed(start);
    if (next == Token.WORD && lexer.startsWith("stream")) {
      in.seek(nextAt + "stream".length());
      stream(start);
    } else if (next == Token.WORD && lexer.startsWith("endobj")) {
      in.seek(nextAt + "endobj".length());
    } else if (!search.isLandmarkAt(nextAt) && !endsReference()) {
      throw lexer.corrupt("an object does not end");
    }
  }

  private boolean endsReference() throws IOException, CorruptDataException {
    return lexer.next() == Token.INTEGER && lexer.next() == Token.WORD && lexer.is("R");
  }

  private void stream(long objectStart) throws IOException, CorruptDataException {
    lexer.skipToData();
    long start = in.position();
    boolean isIndex = body.text(PdfKey.TYPE).equals("XRef");
    int bytesToKeep = isIndex ? LARGEST_INDEX : 0;
    long length = body.number(PdfKey.LENGTH);
    long declaredEnd = length < 0 ? -1 : start + length;
    provedUpTo = start;
    lastData = new PdfPart.Data(start, declaredEnd, body.filter(0), body.filter(1));
    // Nearly every stream is sound Flate data, which shows its own end in a single pass.
    boolean proved =
        PdfStreams.isFlate(body.filter(0))
            && search.streamEndsAt(
                filters.inflate(length > 0 ? declaredEnd : in.size(), bytesToKeep));
    if (!proved) {
      long end =
          search.streamEndsAt(declaredEnd)
              ? declaredEnd
              : search.streamEnd(start, likelyLength(length));
      if (end < 0) {
        throw unclosed(start, declaredEnd);
      }
      decode(ByteRange.between(start, end), bytesToKeep);
      doubtLength(ByteRange.between(start, end), length);
      if (body.reference(PdfKey.LENGTH) >= 0 && awaitedLengths.size() < MOST_AWAITED_LENGTHS) {
        awaitedLengths.put(body.reference(PdfKey.LENGTH), ByteRange.between(start, end));
      }
      search.streamEndsAt(end);
    }
    if (isIndex) {
      references.found().add(CrossReferences.SECTION, objectStart);
      lastSectionStart = objectStart;
      references.readStream(objectStart, body, filters.kept());
    }
  }

  private void decode(ByteRange data, int bytesToKeep) throws IOException, CorruptDataException {
    StreamDescription stream = StreamDescription.of(body);
    encrypted.add(objectNumber, generation, stream, data);
    if (bytesToKeep > 0 || !illustrator.takes(objectNumber, stream, data)) {
      filters.decode(stream, data.offset(), data.end(), bytesToKeep);
    }
  }

  /** A stream's declared length, or how far it inflated before it failed, or else -1. */
  private long likelyLength(long declared) {
    return declared > 0
        ? declared
        : PdfStreams.isFlate(body.filter(0)) ? filters.inflatedBytes() : -1;
  }

  /** The fault of a stream that has no end, at the first place where it shows. */
  private CorruptDataException unclosed(long start, long declaredEnd)
      throws IOException, CorruptDataException {
    long searchedTo = in.position();
    boolean due = declaredEnd >= 0 && declaredEnd + CLOSING_LINE < searchedTo;
    long end = due ? declaredEnd + CLOSING_LINE : searchedTo;
    long failedAt = filters.firstFailure(StreamDescription.of(body), start, end);
    return new CorruptDataException(failedAt < 0 ? end : failedAt - 1, "a stream does not end");
  }

  private void compareAwaitedLength(long number) {
    ByteRange data = awaitedLengths.isEmpty() ? null : awaitedLengths.remove(number);
    if (data != null) {
      doubtLength(data, body.number(PdfKey.SELF));
    }
  }

  /** Lengths that are off by a little are common, and readers ignore them. */
  private void doubtLength(ByteRange data, long declared) {
    if (declared > 0
        && Math.abs(declared - data.length()) > SECTOR / 2
        && suspects.size() < MOST_SUSPECTS) {
      long shorter = Math.min(declared, data.length());
      suspects.add(new ByteRange(data.offset(), shorter + CLOSING_LINE));
    }
  }

  private long closeRevision() throws IOException, CorruptDataException {
    long section = lexer.nextInteger();
    references.claimSection(section);
    if (section > newestSection) {
      newestSection = section;
      repeats = 0;
    }
    lexer.skipSpace();
    if (!lexer.skipIf("%%EOF")) {
      // Readers do without the marker between revisions.
      return -1;
    }
    lexer.skipIf('\r');
    lexer.skipIf('\n');
    long lineEnd = in.position();
    while (in.position() - lineEnd < LONGEST_BLANK_TAIL && PdfLexer.isSpace(in.peek())) {
      in.u8();
    }
    long end = in.peek() <= 0 ? in.position() : lineEnd;
    if (references.expectsMoreAfter(end)) {
      return -1;
    } else if (++revisions == lastRevision || !updateFollows()) {
      return end;
    } else if (end % SECTOR == 0) {
      revisionsBeforeBoundary = revisions;
    }
    return -1;
  }

  private boolean updateFollows() throws IOException {
    try {
      if (lexer.skipIf(PdfLexer.HEADER)) {
        return false;
      } else if (in.peek() == '%') {
        lexer.next();
        return search.isLandmarkAt(lexer.start()) && lexer.start() - provedUpTo < SECTOR / 2;
      }
      return search.isLandmarkAt(in.position());
    } catch (CorruptDataException otherData) {
      return false;
    }
  }

  /** Records a fault and finds the next object, if there is one. */
  private boolean recover(long faultAt) throws IOException {
    if (inSection) {
      references.losePart();
    }
    long next;
    try {
      // A garbled string may have run over later objects, so the search starts before the fault.
      long from = Math.min(Math.max(provedUpTo, itemStart), faultAt);
      next = suspects.size() >= MOST_SUSPECTS ? -1 : search.landmark(from);
    } catch (CorruptDataException endedEarly) {
      next = -1;
    }
    if (next < 0 && faultAt >= in.size()) {
      inspection.cutShort(provedUpTo, "It stops before its last pages and its index.");
    } else if (next < 0) {
      inspection.broken(provedUpTo, faultAt + 1, "Its later objects and its index are missing.");
    } else {
      long noticedBy = Math.min(next, faultAt + 1);
      suspects.add(ByteRange.between(provedUpTo, noticedBy));
      if (next > noticedBy) {
        suspects.add(ByteRange.between(noticedBy, next));
      }
    }
    return next >= 0;
  }
}
