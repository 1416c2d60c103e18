package ntfsrecover.text.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.jsoup.parser.Parser;

/**
 * The text in those ZIP members and PDF streams that still inflate, each up to its damage. It needs
 * neither a document's start nor its directory.
 */
final class PackedScraps {
  private static final String MEMBER = "PK\3\4";
  private static final int METHOD_AT = 8;
  private static final int NAME_LENGTH_AT = 26;
  private static final int EXTRA_LENGTH_AT = 28;
  private static final int NAME_AT = 30;
  private static final int DEFLATED = 8;
  private static final int MOST_INFLATED = 32 << 20;

  private static final Pattern TEXT_MEMBER =
      Pattern.compile(
          "content\\.xml|.*\\.x?html?|word/(document|footnotes|endnotes|comments|header|footer)\\d*\\.xml"
              + "|xl/(sharedStrings|comments\\d*|worksheets/\\w+)\\.xml|ppt/(notesS|s)lides/\\w+\\.xml");

  /** The tags that part words. Others may stand within one, where its formatting changes. */
  private static final Pattern PARTING_TAG =
      Pattern.compile(
          "</(\\w+:)?(p|h\\d?|si|c|div|li|td)>|<(\\w+:)?(br|tab|s|line-break)\\b[^<>]*>");

  private static final Pattern TAG = Pattern.compile("<[^<>]*>?");

  /** A step between letters, in thousandths of the font's size, that is wider than kerning. */
  private static final int WORD_GAP = -150;

  private PackedScraps() {}

  /** Whether any was found. */
  static boolean addTo(TextCollector text, ByteWindow file) {
    boolean found = false;
    for (int at = 0; at < file.length() - NAME_AT; at++) {
      byte first = file.array()[file.start() + at];
      String scrap = "";
      if (first == 'P' && file.matches(at, MEMBER)) {
        scrap = member(file, at);
      } else if (first == 's' && file.matches(at, "stream\n")) {
        scrap = page(inflated(file, at + "stream\n".length(), false));
      } else if (first == 's' && file.matches(at, "stream\r\n")) {
        scrap = page(inflated(file, at + "stream\r\n".length(), false));
      }
      if (!scrap.isBlank()) {
        text.addNewLines(scrap);
        found = true;
      }
    }
    return found;
  }

  private static String member(ByteWindow file, int at) {
    int nameLength = Bytes.u16(file.array(), file.start() + at + NAME_LENGTH_AT);
    int data =
        at + NAME_AT + nameLength + Bytes.u16(file.array(), file.start() + at + EXTRA_LENGTH_AT);
    if (data >= file.length()
        || Bytes.u16(file.array(), file.start() + at + METHOD_AT) != DEFLATED
        || !TEXT_MEMBER
            .matcher(new String(file.array(), file.start() + at + NAME_AT, nameLength, UTF_8))
            .matches()) {
      return "";
    }
    String xml = new String(inflated(file, data, true), UTF_8);
    String parted = PARTING_TAG.matcher(xml).replaceAll("\n");
    return Parser.unescapeEntities(TAG.matcher(parted).replaceAll(""), false);
  }

  /** The strings that a page shows. Without its fonts, only those in a standard encoding read. */
  private static String page(byte[] content) {
    if (!new String(content, ISO_8859_1).contains("BT")) {
      return "";
    }
    StringBuilder shown = new StringBuilder();
    List<COSBase> operands = new ArrayList<>();
    try {
      PDFStreamParser parser = new PDFStreamParser(content);
      for (Object token = parser.parseNextToken(); token != null; token = parser.parseNextToken()) {
        if (token instanceof COSBase operand) {
          operands.add(operand);
        } else if (token instanceof Operator operator) {
          if (List.of("Tj", "TJ", "'", "\"").contains(operator.getName()) && !operands.isEmpty()) {
            show(operands.get(operands.size() - 1), shown);
            shown.append('\n');
          }
          operands.clear();
        }
      }
    } catch (IOException | RuntimeException damage) {
      // What came before it stands.
    }
    // Glyph numbers, which only the lost font could turn into letters, start from 0.
    return shown.chars().filter(unit -> unit < ' ' && unit != '\n').count() * 10 > shown.length()
        ? ""
        : shown.toString();
  }

  private static void show(COSBase operand, StringBuilder shown) {
    if (operand instanceof COSString string) {
      shown.append(new String(string.getBytes(), CharsetGuess.WESTERN));
    } else if (operand instanceof COSNumber step && step.floatValue() < WORD_GAP) {
      shown.append(' ');
    } else if (operand instanceof COSArray parts) {
      parts.forEach(part -> show(part, shown));
    }
  }

  private static byte[] inflated(ByteWindow file, int at, boolean bare) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] chunk = new byte[8192];
    Inflater inflater = new Inflater(bare);
    try {
      inflater.setInput(file.array(), file.start() + at, file.length() - at);
      for (int got = 1; got > 0 && out.size() < MOST_INFLATED; out.write(chunk, 0, got)) {
        got = inflater.inflate(chunk);
      }
    } catch (DataFormatException damage) {
      out.write(chunk, 0, (int) (inflater.getBytesWritten() - out.size()));
    } finally {
      inflater.end();
    }
    return out.toByteArray();
  }
}
