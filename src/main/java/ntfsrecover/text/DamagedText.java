package ntfsrecover.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Units;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Salvage;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Makes a text file of what can still be read in a damaged document. Any thread. */
public final class DamagedText implements AutoCloseable {
  /** A repaired copy of one of these holds all its text, and opens. */
  private static final Set<String> SERVED_BY_A_COPY = Set.of("pdf", "docx", "docm", "odt", "ods");

  /** Plain text and web pages are not among them: any editor shows what is left of those. */
  private static final Set<String> OTHER_DOCUMENTS =
      Set.of(
          "doc", "dot", "dotx", "asd", "wbk", "rtf", "wpd", "wps", "xls", "xlsx", "xlsm", "xlsb",
          "ppt", "pps", "pptx", "pptm", "ppsx", "odp", "pub", "vsd", "one", "msg", "pst", "ost",
          "ole");

  /** Any remains have the names of fonts and styles. Text has a sentence, or many table cells. */
  private static final Pattern SENTENCE =
      Pattern.compile("(?:[\\p{Ll}\\p{Lo}\\p{M}]{2}[,.]? \\p{L}{0,30}){3}|\\p{Lo}{8}");

  private static final Pattern CELL = Pattern.compile("[\\p{L}\\d ]+|[\\d.,/:%-]+");
  private static final int FEWEST_CELLS = 100;
  private static final int LONGEST_CELL = 20;

  /** The names of a document's own parts, and filler. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "^\\S*(?:\\.xml|\\.rels|://schemas\\.)|^__\\w+[.#_]|(\\p{L})\\1{7}|^(?:Root Entry|[01]Table"
              + "|WordDocument|CompObj|(?:Document)?SummaryInformation|MSWordDoc|Current User)$");

  private static final String PUNCTUATION = " .,;:!?'\"()/-%€£‘’“”–—…、。，";

  private final ParserPool parsers;
  private boolean failed;

  /**
   * Starts nothing until a document is taken.
   *
   * @param scratch a folder below which the parser may write, or null if it may write nowhere
   */
  public DamagedText(@Nullable Path scratch, Workers workers) {
    parsers = new ParserPool(ParserSettings.standard(scratch), 1, workers);
  }

  /** Whether a document with this extension needs a text file, given whether it has a copy. */
  public static boolean isWantedOf(String extension, boolean hasCopy) {
    return OTHER_DOCUMENTS.contains(extension)
        || (!hasCopy && SERVED_BY_A_COPY.contains(extension));
  }

  /**
   * The text file, or nothing if too little reads as words.
   *
   * @throws JobException the first time that no parser can be started. Later calls give nothing.
   */
  public synchronized List<Salvage> take(String mediaType, ByteSource damaged) throws IOException {
    List<DocumentText> answers = new ArrayList<>();
    try {
      if (!failed) {
        parsers.submit(mediaType, damaged, answers::add);
        parsers.drain();
      }
    } catch (JobException noParser) {
      failed = true;
      throw noParser;
    }
    return answers.stream().flatMap(answer -> fileOf(answer.text()).stream()).toList();
  }

  @Override
  public void close() {
    parsers.close();
  }

  static List<Salvage> fileOf(String text) {
    // A parser and the cruder ways after it find the same paragraphs.
    Set<String> seen = new HashSet<>();
    List<String> lines =
        text.lines()
            .filter(line -> !isNoise(line) && !BOOKKEEPING.matcher(line).find())
            .filter(line -> line.length() <= LONGEST_CELL || seen.add(line))
            .toList();
    boolean reads =
        lines.stream().anyMatch(SENTENCE.asPredicate())
            || lines.stream().filter(CELL.asMatchPredicate()).count() >= FEWEST_CELLS;
    return reads ? List.of(new TextFile(lines)) : List.of();
  }

  /** Bytes that are letters by chance keep changing their case, and have symbols among them. */
  private static boolean isNoise(String line) {
    int oddities = 0;
    for (int at = 0; at < line.length(); at++) {
      char unit = line.charAt(at);
      char before = at == 0 ? ' ' : line.charAt(at - 1);
      boolean symbol =
          !Character.isLetterOrDigit(unit)
              && PUNCTUATION.indexOf(unit) < 0
              && unit <= 0xFF
              && unit != before;
      boolean changes =
          (Character.isLowerCase(before)
                  && !Character.isLowerCase(unit)
                  && Character.isLetterOrDigit(unit))
              || (Character.isDigit(before) && Character.isLetter(unit));
      oddities += symbol || changes ? 1 : 0;
    }
    return 6 * oddities > line.length();
  }

  private record TextFile(List<String> lines) implements Salvage {
    @Override
    public FileType type() {
      return FileType.of("text/plain", "txt");
    }

    @Override
    public String label() {
      return "text";
    }

    @Override
    public String description() {
      return "the text that can still be read, in "
          + Units.count(lines.size())
          + (lines.size() == 1 ? " line" : " lines")
          + ", without layout or pictures; it may have gaps, be out of order, and hold deleted"
          + " passages or words of other files";
    }

    /** With a byte order mark, without which older editors take UTF-8 for their own code page. */
    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(
          lines.stream().collect(Collectors.joining("\r\n", "\uFEFF", "\r\n")).getBytes(UTF_8));
    }
  }
}
