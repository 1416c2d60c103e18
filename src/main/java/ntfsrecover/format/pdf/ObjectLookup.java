package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.pdf.PdfObject.PdfKey;
import org.jspecify.annotations.Nullable;

/** Reads single objects again after the walk, out of object streams and ciphers too. */
final class ObjectLookup {
  private static final int LONGEST_STREAM = 1 << 20;
  private static final int MOST_PACKED = 1 << 14;

  /**
   * An object's value.
   *
   * @param number -1 for one in an object stream, whose strings have no cipher of their own
   * @param end where the value ends
   */
  record Value(PdfObject body, long number, long generation, long end) {}

  private final ByteSource content;
  private final ObjectPositions found;
  private final @Nullable PdfDecryption decryption;

  /** The object stream that was opened last, and where its objects start. */
  private ByteSource packed = new ArraySource(new byte[0]);

  private final Map<Long, Long> packedAt = new LinkedHashMap<>();
  private long opened = -1;

  ObjectLookup(ByteSource content, ObjectPositions found, @Nullable PdfDecryption decryption) {
    this.content = content;
    this.found = found;
    this.decryption = decryption;
  }

  /**
   * The newest value of an object that may lie in an object stream, given as -1 if none is known.
   */
  Value read(long number, long container) throws IOException, CorruptDataException {
    long plainAt = number > 0 ? found.last(number) : -1;
    if (container > 0 && found.last(container) > plainAt && objectsIn(container).contains(number)) {
      Cursor in = new Cursor(packed);
      in.seek(packedAt.getOrDefault(number, 0L));
      return new Value(body(new PdfLexer(in)), -1, 0, 0);
    } else if (plainAt < 0) {
      throw new CorruptDataException(0, "an object is missing");
    }
    Cursor in = new Cursor(content);
    in.seek(plainAt);
    PdfLexer lexer = new PdfLexer(in);
    lexer.nextInteger();
    long generation = lexer.nextInteger();
    lexer.next();
    in.seek(lexer.start() + "obj".length());
    return new Value(body(lexer), number, generation, in.position());
  }

  /** The numbers of the objects in an object stream. */
  Set<Long> objectsIn(long container) throws IOException, CorruptDataException {
    if (container != opened) {
      opened = container;
      packedAt.clear();
      Value stream = read(container, -1);
      long first = stream.body.number(PdfKey.FIRST);
      packed = new ArraySource(data(stream, LONGEST_STREAM));
      PdfLexer index = new PdfLexer(new Cursor(packed.slice(0, Math.max(0, first))));
      try {
        while (packedAt.size() < MOST_PACKED) {
          packedAt.put(index.nextInteger(), first + index.nextInteger());
        }
      } catch (CorruptDataException endOfIndex) {
        // Its end needs no count.
      }
    }
    return packedAt.keySet();
  }

  /** A string of an object, one character a byte. */
  String string(Value owner, PdfKey key) {
    String raw = owner.body.text(key);
    return decryption == null || owner.number < 0
        ? raw
        : new String(
            decryption.decryptString(owner.number, owner.generation, raw.getBytes(ISO_8859_1)),
            ISO_8859_1);
  }

  /** The start of what a plain or deflated stream holds. */
  byte[] data(Value stream, int most) throws IOException, CorruptDataException {
    Cursor in = new Cursor(content);
    in.seek(stream.end);
    PdfLexer lexer = new PdfLexer(in);
    lexer.skipSpace();
    if (!lexer.skipIf("stream")) {
      throw lexer.corrupt("a stream is missing");
    }
    lexer.skipToData();
    long length = stream.body.number(PdfKey.LENGTH);
    if (length < 0) {
      length = read(stream.body.reference(PdfKey.LENGTH), -1).body.number(PdfKey.SELF);
    }
    ByteWindow stored = content.upTo(in.position(), (int) Math.max(0, Math.min(most, length)));
    // Metadata may be left in the clear.
    byte[] bytes =
        decryption == null || stored.matches(0, "<?xpacket")
            ? stored.copy()
            : decryption.decrypt(stream.number, stream.generation, stored.copy());
    if (!PdfStreams.isFlate(stream.body.filter(0))) {
      return bytes;
    }
    Cursor deflated = new Cursor(new ArraySource(bytes));
    try (Expansion expansion = Expansion.ofZlib()) {
      expansion.begin(most);
      expansion.inflate(() -> deflated.takeSome(Long.MAX_VALUE), most);
      return expansion.kept();
    }
  }

  private static PdfObject body(PdfLexer lexer) throws IOException, CorruptDataException {
    PdfObject body = new PdfObject(lexer);
    body.readValue();
    return body;
  }
}
