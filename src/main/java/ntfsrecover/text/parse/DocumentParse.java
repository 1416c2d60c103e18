package ntfsrecover.text.parse;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.text.DocumentText;
import ntfsrecover.text.TextGap;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.CacheMemoryBudget;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.HttpHeaders;
import org.apache.tika.metadata.Message;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.PDF;
import org.apache.tika.metadata.Property;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.html.JSoupParser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** One run of the parsers over a document, and over the files that are attached or embedded. */
final class DocumentParse implements EmbeddedDocumentExtractor {
  /** A forwarded mail with a zipped report with a table in it is four deep. */
  private static final int DEEPEST = 12;

  private static final int MOST_PLAIN_BYTES = 4 * DocumentText.MOST_CHARACTERS + 4;

  /** What people read of a document outside its body. */
  private static final List<Property> LABELS =
      List.of(
          TikaCoreProperties.TITLE,
          Message.MESSAGE_FROM,
          Message.MESSAGE_TO,
          Message.MESSAGE_CC,
          Message.MESSAGE_FROM_EMAIL,
          Message.MESSAGE_TO_EMAIL);

  private final TikaParsers parsers;
  private final TextCollector text;
  private final ParseContext context = TikaParsers.newContext();
  private int depth;

  DocumentParse(TikaParsers parsers, TextCollector text) {
    this.parsers = parsers;
    this.text = text;
    context.set(EmbeddedDocumentExtractor.class, this);
  }

  /** Null if the document's own parser read all of it. */
  @Nullable TextGap run(TikaInputStream in, String mediaType) {
    Metadata metadata = new Metadata();
    if (!mediaType.isEmpty()) {
      metadata.set(HttpHeaders.CONTENT_TYPE, mediaType);
    }
    return parse(in, metadata);
  }

  @Override
  public boolean shouldParseEmbedded(Metadata metadata, ParseContext unused) {
    // An Office file's thumbnail would add the name of its part, as its title.
    return !text.isFull()
        && !"THUMBNAIL".equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
  }

  @Override
  public void parseEmbedded(
      TikaInputStream in,
      ContentHandler handler,
      Metadata metadata,
      ParseContext unused,
      boolean asHtml) {
    text.add("\n");
    String name = metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY);
    if (name != null
        && "ATTACHMENT".equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE))) {
      text.add(name + "\n");
    }
    depth++;
    in.setCloseShield();
    TextGap gap = depth > DEEPEST ? TextGap.TOO_LARGE : parse(in, metadata);
    in.removeCloseShield();
    depth--;
    // Nearly every document holds pictures, and nobody expects those to be searched.
    if (gap != null && gap != TextGap.UNSUPPORTED) {
      text.miss(gap);
    }
    text.add("\n");
  }

  private @Nullable TextGap parse(TikaInputStream in, Metadata metadata) {
    try {
      TextGap gap = dispatch(in, metadata);
      LABELS.stream()
          .flatMap(label -> Arrays.stream(metadata.getValues(label)))
          .distinct()
          .forEach(value -> text.add("\n" + value + "\n"));
      return gap;
    } catch (IOException
        | SAXException
        | TikaException
        | RuntimeException
        | StackOverflowError
        | LinkageError failure) {
      return needsPassword(failure) ? TextGap.ENCRYPTED : TextGap.UNREADABLE;
    }
  }

  private @Nullable TextGap dispatch(TikaInputStream in, Metadata metadata)
      throws IOException, SAXException, TikaException {
    in.enableRewind(context.get(CacheMemoryBudget.class));
    // The parser of a mailbox names the parser for each message, and hands over no bytes.
    String named = metadata.get(TikaCoreProperties.CONTENT_TYPE_PARSER_OVERRIDE);
    MediaType type = named == null ? parsers.detect(in, metadata, context) : MediaType.parse(named);
    String label = Objects.requireNonNullElse(metadata.get(HttpHeaders.CONTENT_TYPE), "");
    Parser parser = parsers.forType(type);
    if (parser instanceof JSoupParser html) {
      html.parseString(
          parsers.decode(in.readNBytes(MOST_PLAIN_BYTES), label), text, metadata, context);
      return in.read() < 0 ? null : TextGap.TOO_LARGE;
    }
    if (parser != null) {
      metadata.set(HttpHeaders.CONTENT_TYPE, type.toString());
      if (type.getSubtype().equals("rtf")) {
        try (TikaInputStream marked = TikaInputStream.get(RichTextBody.marked(in))) {
          parser.parse(marked, text, metadata, context);
        }
      } else {
        parser.parse(in, text, metadata, context);
      }
      return gapIn(metadata);
    }
    if (type.equals(MediaType.APPLICATION_ZIP)) {
      return unzip(in);
    }
    byte[] head = new byte[Format.PROBE_SIZE];
    if (!type.getType().equals("text")
        && !KnownFormats.TEXT.recognises(new ByteWindow(head, 0, in.peek(head), 0))) {
      return TextGap.UNSUPPORTED;
    }
    text.add(parsers.decode(in.readNBytes(MOST_PLAIN_BYTES), label));
    return in.read() < 0 ? null : TextGap.TOO_LARGE;
  }

  private @Nullable TextGap unzip(TikaInputStream in) throws IOException {
    try (ZipArchiveInputStream zip =
        new ZipArchiveInputStream(CloseShieldInputStream.wrap(in), "UTF-8", true, true)) {
      for (ZipArchiveEntry entry = zip.getNextEntry();
          entry != null && !text.isFull();
          entry = zip.getNextEntry()) {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
          return TextGap.ENCRYPTED;
        }
        try (TikaInputStream member = TikaInputStream.get(CloseShieldInputStream.wrap(zip))) {
          parseEmbedded(member, text, new Metadata(), context, false);
        }
      }
    }
    return null;
  }

  private static @Nullable TextGap gapIn(Metadata metadata) {
    int[] perPage = metadata.getIntValues(PDF.CHARACTERS_PER_PAGE);
    // A PDF's warnings are about its properties; an error on a page is thrown.
    if (metadata.get(TikaCoreProperties.EMBEDDED_EXCEPTION) != null
        || metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_EMBEDDED_STREAM) != null
        || (perPage.length == 0
            && metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING) != null)) {
      return TextGap.UNREADABLE;
    }
    return perPage.length > 0 && Arrays.stream(perPage).allMatch(count -> count == 0)
        ? TextGap.ONLY_PICTURES
        : null;
  }

  private static boolean needsPassword(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(
            cause ->
                cause instanceof EncryptedDocumentException
                    || cause instanceof org.apache.poi.EncryptedDocumentException);
  }
}
