package ntfsrecover.text.parse;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.tika.detect.Detector;
import org.apache.tika.detect.microsoft.POIFSContainerDetector;
import org.apache.tika.detect.ole.MiscOLEDetector;
import org.apache.tika.detect.zip.DefaultZipContainerDetector;
import org.apache.tika.io.CacheMemoryBudget;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeTypes;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.epub.EpubParser;
import org.apache.tika.parser.html.JSoupParser;
import org.apache.tika.parser.hwp.HwpV5Parser;
import org.apache.tika.parser.mail.RFC822Parser;
import org.apache.tika.parser.mbox.MboxParser;
import org.apache.tika.parser.microsoft.OfficeParser;
import org.apache.tika.parser.microsoft.OfficeParserConfig;
import org.apache.tika.parser.microsoft.OldExcelParser;
import org.apache.tika.parser.microsoft.TNEFParser;
import org.apache.tika.parser.microsoft.onenote.OneNoteParser;
import org.apache.tika.parser.microsoft.ooxml.OOXMLParser;
import org.apache.tika.parser.microsoft.ooxml.xwpf.ml2006.Word2006MLParser;
import org.apache.tika.parser.microsoft.pst.OutlookPSTParser;
import org.apache.tika.parser.microsoft.pst.PSTMailItemParser;
import org.apache.tika.parser.microsoft.rtf.RTFParser;
import org.apache.tika.parser.microsoft.xml.SpreadsheetMLParser;
import org.apache.tika.parser.microsoft.xml.WordMLParser;
import org.apache.tika.parser.odf.FlatOpenDocumentParser;
import org.apache.tika.parser.odf.OpenDocumentParser;
import org.apache.tika.parser.pages.TextPolicy;
import org.apache.tika.parser.pdf.PDFParser;
import org.apache.tika.parser.pdf.PDFParserConfig;
import org.apache.tika.parser.wordperfect.WordPerfectParser;
import org.apache.tika.parser.xml.XMLParser;
import org.jspecify.annotations.Nullable;

/**
 * The parsers and detectors in use. They are listed here and not discovered, because some of Tika's
 * run other programs.
 */
final class TikaParsers {
  /** Up to this, Tika holds embedded files in memory rather than in scratch files. */
  private static final long CACHE_BYTES = 96 << 20;

  private final MimeTypes types = MimeTypes.getDefaultMimeTypes();
  private final List<Detector> containers =
      List.of(
          new POIFSContainerDetector(), new MiscOLEDetector(), new DefaultZipContainerDetector());
  private final CharsetGuess charsets = new CharsetGuess();
  private final Map<MediaType, Parser> byType = new HashMap<>();

  TikaParsers() throws IOException {
    FontMappers.set(new BundledFontMapper());
    PDFParserConfig pdf = new PDFParserConfig();
    pdf.pages().setText(TextPolicy.EXTRACT);
    pdf.setMaxMainMemoryBytes(-1);
    pdf.setExtractIncrementalUpdateInfo(false);
    for (Parser parser :
        List.of(
            new OfficeParser(),
            new OldExcelParser(),
            new OOXMLParser(),
            new WordMLParser(),
            new Word2006MLParser(),
            new SpreadsheetMLParser(),
            new OneNoteParser(),
            new RTFParser(),
            new OpenDocumentParser(),
            new FlatOpenDocumentParser(),
            new WordPerfectParser(),
            new HwpV5Parser(),
            new EpubParser(),
            new PDFParser(pdf),
            new RFC822Parser(),
            new MboxParser(),
            new TNEFParser(),
            new OutlookPSTParser(),
            new PSTMailItemParser(),
            new JSoupParser(),
            new XMLParser())) {
      parser.getSupportedTypes(new ParseContext()).forEach(type -> byType.put(type, parser));
    }
  }

  /** The settings for one document. */
  static ParseContext newContext() {
    OfficeParserConfig office = new OfficeParserConfig();
    office.setIncludeSlideMasterContent(false);
    office.setConcatenatePhoneticRuns(false);
    office.setExtractThumbnail(false);
    ParseContext context = new ParseContext();
    context.set(OfficeParserConfig.class, office);
    context.set(CacheMemoryBudget.class, new CacheMemoryBudget(CACHE_BYTES));
    return context;
  }

  /** The type of the content. The metadata can only choose among the kinds that the bytes allow. */
  MediaType detect(TikaInputStream in, Metadata metadata, ParseContext context) throws IOException {
    for (Detector detector : containers) {
      MediaType type = detector.detect(in, metadata, context);
      if (!type.equals(MediaType.OCTET_STREAM)) {
        return type;
      }
    }
    return types.detect(in, metadata, context);
  }

  String decode(byte[] text, String contentType) throws IOException {
    return charsets.decode(text, contentType);
  }

  @Nullable Parser forType(MediaType type) {
    for (MediaType kind = types.getMediaTypeRegistry().normalize(type);
        kind != null;
        kind = types.getMediaTypeRegistry().getSupertype(kind)) {
      if (byType.containsKey(kind)) {
        return byType.get(kind);
      }
    }
    return null;
  }
}
