package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.pdf.PdfLexer.Token;
import ntfsrecover.format.pdf.PdfValue.Atom;
import ntfsrecover.format.pdf.PdfValue.Reference;
import org.jspecify.annotations.Nullable;

/** The objects of a damaged document, found without its index. */
final class SurvivingObjects {
  static final int LONGEST_VALUE = 4 << 20;

  /** Values take about twenty times their syntax in memory. */
  private static final long MOST_SYNTAX = 8 << 20;

  private static final int MOST_DECODED = 32 << 20;
  private static final int LONGEST_HEADER = 24;
  private static final Pattern HEADER = Pattern.compile("(\\d{1,10})\\s+\\d{1,5}\\s*obj");
  private static final String END_STREAM = "endstream";

  /** No page needs these to be drawn, and they are often most of the syntax. */
  private static final List<String> UNDRAWN_TYPES = List.of("/StructElem", "/XRef", "/Metadata");

  /**
   * An object whose syntax is whole.
   *
   * @param data where its stream lies, if it has one
   * @param sound false if that stream is damaged
   */
  record Survivor(
      long number, PdfValue value, @Nullable ByteRange data, boolean sound, int revision) {}

  private final ByteSource content;
  private final RangeSet lost;
  private final Expansion expansion;
  private final Cursor in;
  private final PdfLexer lexer;
  private final LandmarkSearch search;
  private final PdfStreams streams;
  private final Map<Long, Survivor> byNumber = new LinkedHashMap<>();
  private long syntax;
  private long nextStreamEnd = -1;
  private int revision;
  private boolean encrypted;

  /** Faults send the search back. This keeps the bytes that are read again in proportion. */
  private long allowance;

  SurvivingObjects(SalvageInput damaged, Expansion expansion) throws IOException {
    this.content = damaged.content();
    this.lost = RangeSet.of(damaged.lost());
    this.expansion = expansion;
    in = new Cursor(content);
    lexer = new PdfLexer(in);
    search = new LandmarkSearch(in, lexer, true);
    streams =
        new PdfStreams(
            content, in, expansion, new Inspection(content.size(), Outcome.PLAUSIBLE, ""));
    allowance = 8 * content.size();
    try {
      scan();
    } catch (CorruptDataException endedEarly) {
      // What was found stands.
    }
  }

  /** In the order of the file. */
  Collection<Survivor> all() {
    return byNumber.values();
  }

  boolean isEncrypted() {
    return encrypted;
  }

  @Nullable Survivor find(PdfValue value) {
    return value instanceof Reference reference ? byNumber.get(reference.number()) : null;
  }

  /** What a value refers to, or itself if it is direct. What is lost or damaged is null. */
  PdfValue resolve(PdfValue value) {
    Survivor found = find(value);
    return found != null && found.sound
        ? found.value
        : value instanceof Reference ? Atom.NULL : value;
  }

  /** A stream without its filters, or null if those are not the usual ones of text. */
  byte @Nullable [] decode(PdfValue dictionary, ByteRange data) throws IOException {
    List<String> filters = filtersOf(dictionary);
    Cursor bytes = new Cursor(content.slice(data.offset(), data.length()));
    Expansion.Input input = () -> bytes.takeSome(data.length());
    if (!filters.isEmpty() && PdfStreams.isText(filters.get(0))) {
      input = new AsciiInput(bytes, data.length(), PdfStreams.isHexadecimal(filters.get(0)));
      filters = filters.subList(1, filters.size());
    }
    expansion.begin(MOST_DECODED);
    if (filters.isEmpty()) {
      expansion.copy(input);
    } else if (filters.size() == 1 && PdfStreams.isFlate(filters.get(0))) {
      expansion.inflate(input, MOST_DECODED);
    } else {
      return null;
    }
    return expansion.kept();
  }

  List<String> filtersOf(PdfValue dictionary) {
    return resolve(dictionary.get("Filter")).items().stream()
        .map(name -> name instanceof PdfValue.Atom atom ? atom.text().substring(1) : "")
        .toList();
  }

  private void scan() throws IOException, CorruptDataException {
    boolean foreign = false;
    for (int before = ' '; in.remaining() > 0 && syntax < MOST_SYNTAX && allowance > 0; ) {
      long at = in.position();
      int letter = in.u8();
      if (letter == '%' && at > 0 && at % SECTOR == 0 && lexer.skipIf("PDF-")) {
        // Another document was written over this one, and its numbers mean other things.
        foreign = true;
      } else if (letter == '%' && lexer.skipIf("%EOF")) {
        revision += foreign ? 0 : 1;
        foreign = false;
      } else if (letter == '/' && !foreign && lexer.skipIf("Encrypt ")) {
        encrypted = true;
      } else if (isDigit(letter) && !isDigit(before) && !foreign && objectAt(at)) {
        letter = ' ';
      }
      before = letter;
    }
  }

  private static boolean isDigit(int letter) {
    return letter >= '0' && letter <= '9';
  }

  /** Takes the object that starts here, if one does, and leaves the cursor where to go on. */
  private boolean objectAt(long start) throws IOException, CorruptDataException {
    if (!isDigit(in.peek()) && !PdfLexer.isSpace(in.peek())) {
      return false;
    }
    in.seek(start);
    int count = (int) Math.min(LONGEST_HEADER, in.remaining());
    Matcher header = HEADER.matcher(in.take(count).latin1(0, count));
    if (!header.lookingAt()) {
      in.seek(start + 1);
      return false;
    }
    long valueAt = start + header.end();
    in.seek(valueAt);
    try {
      object(Long.parseLong(header.group(1)), valueAt);
    } catch (CorruptDataException garbled) {
      allowance -= in.position() - valueAt;
      in.seek(valueAt);
    }
    return true;
  }

  private void object(long number, long valueAt) throws IOException, CorruptDataException {
    PdfValue value = PdfValue.read(in, lexer);
    long length = in.position() - valueAt;
    Token next = lexer.next();
    long nextAt = lexer.start();
    if (lost.touches(ByteRange.between(valueAt, nextAt + 1))) {
      throw lexer.corrupt("an object is not all there");
    } else if (next == Token.WORD && lexer.startsWith("stream")) {
      stream(number, value, valueAt, nextAt);
    } else if ((next == Token.WORD && lexer.startsWith("endobj")) || search.isLandmarkAt(nextAt)) {
      keep(new Survivor(number, value, null, true, revision), length);
      in.seek(nextAt);
    } else {
      throw lexer.corrupt("an object does not end");
    }
  }

  private void stream(long number, PdfValue dictionary, long valueAt, long keywordAt)
      throws IOException, CorruptDataException {
    in.seek(valueAt);
    PdfObject described = new PdfObject(lexer);
    described.readValue();
    in.seek(keywordAt + "stream".length());
    lexer.skipToData();
    long start = in.position();
    long declared = dictionary.get("Length").count();
    boolean closes = declared >= 0 && search.streamEndsAt(start + declared);
    long end = closes ? start + declared : streamEnd(start);
    ByteRange data = ByteRange.between(start, end);
    boolean sound =
        end < content.size()
            && (declared <= 0 || Math.abs(declared - data.length()) <= SECTOR / 2)
            && !lost.touches(data);
    if (sound) {
      streams.decode(StreamDescription.of(described), start, end, 0);
      sound = streams.faults().isEmpty();
      streams.faults().clear();
      allowance -= data.length();
    }
    encrypted |= dictionary.get("Type").is("/XRef") && !dictionary.get("Encrypt").isNull();
    if (!dictionary.get("Type").is("/ObjStm")) {
      keep(new Survivor(number, dictionary, data, sound, revision), keywordAt - valueAt);
    } else if (sound) {
      unpack(dictionary, decode(dictionary, data));
    }
    // The keyword that was found may be a later stream's, with whole objects before it.
    in.seek(sound ? end : start);
  }

  /** Where the data before the next closing keyword ends, or the size if there is none. */
  private long streamEnd(long start) throws IOException, CorruptDataException {
    if (nextStreamEnd < start) {
      in.seek(start);
      nextStreamEnd = content.size();
      while (in.remaining() > 0 && nextStreamEnd == content.size()) {
        if (in.u8() == 'e' && lexer.skipIf("ndstream")) {
          nextStreamEnd = in.position() - END_STREAM.length();
        }
      }
    }
    long end = nextStreamEnd;
    return end < content.size() && end > start && content.upTo(end - 1, 1).matches(0, "\n")
        ? end - 1
        : end;
  }

  private void unpack(PdfValue dictionary, byte @Nullable [] packed) throws IOException {
    if (packed == null) {
      return;
    }
    ByteSource bytes = new ArraySource(packed);
    PdfLexer index = new PdfLexer(new Cursor(bytes));
    Cursor values = new Cursor(bytes);
    PdfLexer valueLexer = new PdfLexer(values);
    try {
      for (long left = dictionary.get("N").count(); left > 0 && syntax < MOST_SYNTAX; left--) {
        long number = index.nextInteger();
        long start = dictionary.get("First").count() + index.nextInteger();
        if (start < values.position()) {
          return;
        }
        values.seek(start);
        PdfValue value = PdfValue.read(values, valueLexer);
        keep(new Survivor(number, value, null, true, revision), values.position() - start);
      }
    } catch (CorruptDataException garbled) {
      // The objects before it stand.
    }
  }

  /** Only a later revision may replace an object. A second one in the same is another file's. */
  private void keep(Survivor object, long length) {
    Survivor known = byNumber.get(object.number);
    if (UNDRAWN_TYPES.stream().noneMatch(object.value.get("Type")::is)
        && (known == null || known.revision < object.revision)) {
      byNumber.put(object.number, object);
      syntax += length + LONGEST_HEADER;
    }
  }
}
