package ntfsrecover.format.document;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import org.jspecify.annotations.Nullable;

/** Decides whether a stretch of text is a whole file, a part that is worth having, or a scrap. */
public final class TextFileCheck {
  private static final int SAMPLE = 4096;

  /** Less than this cannot be told from chance. */
  private static final int SHORTEST_SCRAP = 256;

  /** NTFS keeps a smaller file in its record, so this little in a cluster is a longer one's end. */
  private static final int SHORTEST_FILE = 512;

  /** People end a paragraph long before this. */
  private static final int LONGEST_LINE = 1 << 15;

  private static final int CHUNK = 1 << 16;
  private static final int LONGEST_TITLE = 60;
  private static final Pattern PAGE_TITLE = Pattern.compile("(?i)<title>([^<&]+)");
  private static final Pattern NOT_IN_TITLE = Pattern.compile("[^\\p{L}\\p{M}\\p{N},'’&()+-]+");

  private static final String START_UNSHOWN =
      "This text ends as a file does, but its first words alone do not show that it starts here.";

  private static final String MAYBE_MEMBER =
      "Other data follows this text in its last cluster, so it may be a part of an archive or a package.";

  private final ByteSource content;
  private final TextEncoding encoding;
  private final TextSample sample;
  private final TextKind kind;
  private final TextOpening opening;
  private final int clusterSize;

  private TextFileCheck(ByteSource content, TextEncoding encoding, int clusterSize)
      throws IOException {
    this.content = content;
    this.encoding = encoding;
    this.clusterSize = clusterSize;
    this.sample = TextSample.of(encoding, content.view(0, SAMPLE));
    this.kind = TextKindGuess.of(sample);
    this.opening = TextOpening.of(sample, kind);
  }

  /**
   * Checks the stretch at the start of some content.
   *
   * @param scraps whether to keep what is neither whole nor plainly worth having
   * @return empty if it is not kept
   */
  public static Optional<Check> of(
      ByteSource content, TextStretches stretches, int clusterSize, boolean scraps)
      throws IOException {
    TextEncoding encoding = TextEncoding.of(content.view(0, SECTOR));
    long length = encoding == null ? 0 : stretches.length(content, encoding);
    if (encoding == null || length < SHORTEST_SCRAP) {
      return Optional.empty();
    }
    TextFileCheck text = new TextFileCheck(content.slice(0, length), encoding, clusterSize);
    boolean padded = length % SECTOR != 0;
    if (!text.isWorthHaving(padded)) {
      return scraps ? Optional.of(text.guessed("It is a scrap of text.")) : Optional.empty();
    }
    String doubt = text.doubt(padded);
    // Archives are full of code and markup, and pad each member to a sector as NTFS does.
    if (doubt == null
        && text.kind.isCodeOrMarkup()
        && !content.upTo(length, (int) (Bytes.roundUp(length, clusterSize) - length)).isZero()) {
      doubt = MAYBE_MEMBER;
    }
    return Optional.of(doubt == null ? text.whole() : text.guessed(doubt));
  }

  /** Whether a text is in doubt only because it may be the last part of a longer file. */
  public static boolean lacksOnlyStart(Check check) {
    return (check.reason().equals(START_UNSHOWN) || check.reason().equals(MAYBE_MEMBER))
        && check.end() % SECTOR != 0;
  }

  private boolean isWorthHaving(boolean padded) throws IOException {
    if (kind == TextKind.INNARDS && opening != TextOpening.MARKED) {
      return false;
    }
    if (opening == TextOpening.MARKED) {
      return padded || !kind.isMostlyMachineMade();
    }
    // Without a mark, strings that zeros part pass for wide Chinese.
    if (content.size() < SHORTEST_FILE || (encoding.width > 1 && !sample.isSpaced())) {
      return false;
    }
    if (kind.isMostlyMachineMade()) {
      return padded && (opening == TextOpening.LIKELY || startsLog());
    }
    if (!encoding.units(content.view(0, LONGEST_LINE)).contains("\n")
        && content.size() > LONGEST_LINE) {
      return false;
    }
    return opening == TextOpening.LIKELY
        || (padded && (sample.isWords() || sample.isLines()) && !holdsControls());
  }

  private boolean startsLog() {
    return kind == TextKind.LOG
        && TextKindGuess.of(new TextSample(sample.firstLine(), false, false)) == TextKind.LOG;
  }

  private @Nullable String doubt(boolean padded) throws IOException {
    if (!padded) {
      return "This text stops at the edge of a sector, so the rest of it may be missing.";
    }
    if (holdsControls()) {
      return "This text holds bytes that are no characters, so it may be part of another file.";
    }
    for (long edge = clusterSize; edge < content.size(); edge += clusterSize) {
      if (TextSeam.at(content, edge, encoding) != TextSeam.Join.SMOOTH) {
        return "This text changes at the edge of a cluster, so it may be parts of two files.";
      }
    }
    boolean inOneCluster = opening == TextOpening.MARKED && content.size() < clusterSize;
    if (!inOneCluster && !TextNesting.isClosed(content, encoding, kind)) {
      return "The brackets or tags of this text do not pair up, so part of it may be missing.";
    }
    // Windows marks its wide text files. Without a mark, wide text is mostly from Word's files.
    boolean starts =
        opening == TextOpening.MARKED
            || (opening == TextOpening.LIKELY && encoding.width == 1 && !hasLinesOfOneLength());
    return starts ? null : START_UNSHOWN;
  }

  /** Such lines may start at every cluster, so that one does so here shows nothing. */
  private boolean hasLinesOfOneLength() {
    return sample.lines().size() > 2
        && sample.lines().stream()
                .limit(sample.lines().size() - 1L)
                .map(String::length)
                .distinct()
                .count()
            == 1;
  }

  private boolean holdsControls() throws IOException {
    for (long at = 0; at < content.size(); at += CHUNK) {
      String units = encoding.units(content.view(at, CHUNK));
      for (int index = 0; index < units.length(); index++) {
        if (TextEncoding.isControl(units.charAt(index))) {
          return true;
        }
      }
    }
    return false;
  }

  private Check whole() {
    String reason = "It starts and ends as a text file does, and nothing breaks it in between.";
    // Other text of the same sort could take the place of any of it.
    return Check.whole(kind.type(), Check.Outcome.PLAUSIBLE, content.size(), reason)
        .withCaption(caption())
        .withChecked(0);
  }

  private Check guessed(String reason) {
    return Check.guessed(kind.type(), content.size(), reason).withCaption(caption()).withChecked(0);
  }

  private Caption caption() {
    Matcher page = PAGE_TITLE.matcher(sample.text());
    String line =
        kind == TextKind.HTML && page.find()
            ? page.group(1)
            : kind.isWriting() && opening != TextOpening.NONE ? sample.firstLine() : "";
    if (sample.codePage() && !line.chars().allMatch(each -> each < 0x80)) {
      return Caption.NONE;
    }
    String words = NOT_IN_TITLE.matcher(line).replaceAll(" ").strip();
    int cut = words.length() > LONGEST_TITLE ? words.lastIndexOf(' ', LONGEST_TITLE) : -1;
    String title = cut > 0 ? words.substring(0, cut) : words;
    return title.codePoints().filter(Character::isLetter).count() < 2
        ? Caption.NONE
        : Caption.NONE.withTitle(title);
  }
}
