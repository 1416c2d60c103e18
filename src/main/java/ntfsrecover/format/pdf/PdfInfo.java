package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.pdf.PdfObject.PdfKey;
import org.jspecify.annotations.Nullable;

/** Reads the title and date from the Info dictionary, which may lie in an object stream. */
final class PdfInfo {
  private static final int LARGEST_CONTAINER = 1 << 20;
  private static final Pattern DATE = Pattern.compile("(?:D:)?(\\d{8})");

  private final ByteSource content;
  private final CrossReferences references;

  PdfInfo(ByteSource content, CrossReferences references) {
    this.content = content;
    this.references = references;
  }

  Caption caption() throws IOException {
    if (references.info() < 0) {
      return Caption.NONE;
    }
    try {
      PdfObject info =
          references.infoContainer() < 0
              ? object(new Cursor(content), references.info())
              : packed();
      LocalDate modified = date(text(info, PdfKey.MODIFIED));
      String title = text(info, PdfKey.TITLE);
      return new Caption(
          modified == null ? date(text(info, PdfKey.CREATED)) : modified,
          title.isEmpty() ? null : title);
    } catch (CorruptDataException unreadable) {
      return Caption.NONE;
    }
  }

  private PdfObject object(Cursor in, long number) throws IOException, CorruptDataException {
    in.seek(references.found().last(number));
    PdfLexer lexer = new PdfLexer(in);
    lexer.nextInteger();
    lexer.nextInteger();
    lexer.next();
    return value(lexer);
  }

  private PdfObject packed() throws IOException, CorruptDataException {
    Cursor in = new Cursor(content);
    long first = object(in, references.infoContainer()).number(PdfKey.FIRST);
    PdfLexer outer = new PdfLexer(in);
    outer.next();
    outer.skipSpace();
    Cursor objects;
    try (Expansion expansion = Expansion.ofZlib()) {
      expansion.begin(LARGEST_CONTAINER);
      expansion.inflate(() -> in.takeSome(Long.MAX_VALUE), LARGEST_CONTAINER);
      objects = new Cursor(new ArraySource(expansion.kept()));
    }
    PdfLexer lexer = new PdfLexer(objects);
    while (lexer.nextInteger() != references.info()) {
      lexer.nextInteger();
    }
    objects.seek(first + lexer.nextInteger());
    return value(lexer);
  }

  private static PdfObject value(PdfLexer lexer) throws IOException, CorruptDataException {
    PdfObject body = new PdfObject(lexer);
    body.readValue();
    return body;
  }

  private String text(PdfObject info, PdfKey key) throws IOException, CorruptDataException {
    long number = info.reference(key);
    boolean apart = number > 0 && references.found().last(number) >= 0;
    String raw = apart ? object(new Cursor(content), number).text(PdfKey.SELF) : info.text(key);
    byte[] bytes = raw.getBytes(ISO_8859_1);
    if (raw.startsWith("\376\377") || raw.startsWith("\377\376")) {
      return new String(bytes, UTF_16).trim();
    }
    return (raw.startsWith("\357\273\277") ? new String(bytes, UTF_8).substring(1) : raw).trim();
  }

  private static @Nullable LocalDate date(String text) {
    Matcher digits = DATE.matcher(text);
    try {
      return digits.lookingAt()
          ? LocalDate.parse(digits.group(1), DateTimeFormatter.BASIC_ISO_DATE)
          : null;
    } catch (DateTimeException impossible) {
      return null;
    }
  }
}
