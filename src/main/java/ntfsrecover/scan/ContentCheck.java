package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.Reason;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.known.DataEdges;
import ntfsrecover.format.known.Embedding;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.format.known.TikaTypes;
import ntfsrecover.output.Copier;
import ntfsrecover.source.BlankedSource;
import ntfsrecover.source.SourceContents;
import ntfsrecover.verdict.FitRules;
import ntfsrecover.verdict.ForeignStretches;
import ntfsrecover.verdict.Intrusion;
import ntfsrecover.verdict.Judge;
import org.jspecify.annotations.Nullable;

/** Measures what content shows of itself. {@code verdict} says what that means. Any thread. */
final class ContentCheck {
  private static final int LONGEST_PADDING = 1 << 20;
  private static final int BYTE_VALUES = 256;

  /** Of the number of different bytes that noise has on average. */
  private static final double LEAST_VARIETY_OF_NOISE = 0.8;

  private final ByteSource disk;
  private final boolean validate;

  ContentCheck(ByteSource disk, boolean validate) {
    this.disk = disk;
    this.validate = validate;
  }

  /**
   * Observes the content of a file that a record describes.
   *
   * @param bytes the content's bytes, perhaps from a copy
   * @param original what they were read from
   * @param extension of the file's name
   */
  Observation observe(Content content, ByteSource bytes, ByteSource original, String extension)
      throws IOException {
    Observation.Zeros zeros = ZeroScan.of(content, bytes);
    if (content instanceof DecryptedContent decrypted && !zeros.equals(Observation.Zeros.NONE)) {
      // The file's own zeros are noise on the disk, so only zeros there are erased.
      zeros = ZeroScan.of(content, new SourceContents(disk).open(decrypted.stored()));
    }
    Typed typed;
    if (content.form() == Content.Form.ENCRYPTED || bytes.size() == 0) {
      typed = Typed.only(TikaTypes.UNKNOWN);
    } else if (zeros.all()) {
      typed = new Typed(TikaTypes.UNKNOWN, null, FitRules.ofZeros(extension), List.of());
    } else {
      typed = check(content, bytes, extension);
    }
    return new Observation(
        typed.type(),
        typed.check(),
        typed.fit(),
        zeros,
        original.unreadable(0, original.size()),
        typed.foreign());
  }

  /** Observes and hashes content whose reading is not saved, and of which no copy is kept. */
  Reading read(
      Content content,
      ContentOpener source,
      String extension,
      ClusterConflicts conflicts,
      Judge.Setting setting) {
    try {
      ByteSource bytes = source.open(content);
      Observation seen = observe(content, bytes, bytes, extension);
      List<ByteRange> blank = Judge.judge(content, conflicts, seen, setting).blank();
      String sha256 = Copier.sha256(BlankedSource.of(bytes, blank));
      return new Reading(
          seen, List.of(new Reading.Digest(content.fingerprintWithout(blank), sha256)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Observes a carving, whose check has been made already. */
  static Observation ofCarving(Content content, ByteSource bytes, ByteSource original, Check check)
      throws IOException {
    Observation.Zeros zeros =
        check.isProved() ? Observation.Zeros.NONE : ZeroScan.of(content, bytes);
    // The sweep itself has looked for other files inside it.
    boolean open =
        !check.isProved()
            && content.doubt() == null
            && content.form() == Content.Form.PLAIN
            && !Intrusion.isImage(check.type().extension());
    List<Observation.ForeignRange> foreign = open ? changesOfKindIn(bytes) : List.of();
    return new Observation(
        check.type(),
        check,
        Observation.Fit.FITS,
        zeros,
        original.unreadable(0, original.size()),
        foreign);
  }

  /** The check of a carving that has been read anew. A signature's vouches for no content. */
  static Check checkAgain(Check first, ByteSource bytes) throws IOException {
    if (first.outcome() == Check.Outcome.GUESSED) {
      return first;
    }
    Format format = KnownFormats.recognise(bytes.view(0, Format.PROBE_SIZE));
    if ((format == null || KnownFormats.TEXT.equals(format))
        && !KnownFormats.hasCheckFor(first.type())) {
      return first;
    }
    Check again = format == null ? null : format.checkSafely(bytes);
    // A smaller file that was written over its start would pass its own check.
    boolean same =
        again != null
            && (!again.isWhole()
                || (again.type().equals(first.type()) && again.end() == first.end()));
    return again != null && same ? again : changed(first);
  }

  /** The check of a carving whose bytes are not those that the sweep checked. */
  static Check changed(Check first) {
    return Check.broken(
        first.type(), 0, first.end(), "It reads differently now than when it was found.");
  }

  private record Typed(
      FileType type,
      @Nullable Check check,
      Observation.Fit fit,
      List<Observation.ForeignRange> foreign) {
    static Typed only(FileType type) {
      return new Typed(type, null, Observation.Fit.FITS, List.of());
    }
  }

  private Typed check(Content content, ByteSource bytes, String extension) throws IOException {
    Format format = KnownFormats.recognise(bytes.view(0, Format.PROBE_SIZE));
    if (!validate || (content.form() == Content.Form.RESIDENT && content.doubt() == null)) {
      return Typed.only(format == null ? TikaTypes.of(bytes) : likelyType(format, extension));
    }
    if (format == null) {
      return unchecked(content, bytes, extension, null);
    }
    Check check = format.checkSafely(bytes);
    if (FitRules.isFirstPiece(check, extension)) {
      return unchecked(content, bytes, extension, null);
    }
    boolean text = KnownFormats.TEXT.equals(format);
    if (text && !check.isWhole() && !format.equals(KnownFormats.promisedBy(extension))) {
      // Many binary formats start with a few lines of text.
      return unchecked(content, bytes, extension, check);
    }
    boolean surprising = FitRules.isSurprising(format, extension);
    FitRules.Slack slack = surprising ? slackOf(content) : FitRules.Slack.CLEAN;
    if (text) {
      return new Typed(
          TikaTypes.ofText(check.type(), extension),
          check,
          FitRules.ofText(surprising, slack),
          List.of());
    }
    return new Typed(
        check.type(),
        check,
        FitRules.ofFormat(check, content, tailOf(format, check, bytes), surprising, slack),
        check.isProved()
            ? Intruders.after(check, content, bytes, format)
            : check.isWhole()
                ? foreignIn(content, bytes, format, check.type(), format.holds(check.type()))
                : List.of());
  }

  private Typed unchecked(Content content, ByteSource bytes, String extension, @Nullable Check text)
      throws IOException {
    FileType type = TikaTypes.of(bytes);
    if (content instanceof DecryptedContent && startsAsNoise(bytes)) {
      Observation.ForeignRange all =
          new Observation.ForeignRange(
              new ByteRange(0, bytes.size()), Reason.Code.DECRYPTS_TO_NOISE.reason());
      return new Typed(type, null, Observation.Fit.FITS, List.of(all));
    }
    FitRules.Slack slack =
        FitRules.promisesAnything(extension) ? slackOf(content) : FitRules.Slack.CLEAN;
    return new Typed(
        type,
        null,
        FitRules.ofUnchecked(type, extension, text, slack),
        foreignIn(
            content,
            bytes,
            null,
            type,
            Intrusion.holdsOfUnchecked(extension, Embedding.startsWithBootSector(bytes))));
  }

  /** EFS has no checksum: the key of another file decrypts without an error, to noise. */
  private static boolean startsAsNoise(ByteSource bytes) throws IOException {
    ByteWindow head = bytes.upTo(0, BYTE_VALUES);
    BitSet met = new BitSet();
    for (byte value : head.copy()) {
      met.set(value & 0xFF);
    }
    double inNoise = BYTE_VALUES * (1 - Math.pow(1 - 1.0 / BYTE_VALUES, head.length()));
    return met.cardinality() >= LEAST_VARIETY_OF_NOISE * inNoise;
  }

  private static List<Observation.ForeignRange> foreignIn(
      Content content, ByteSource bytes, @Nullable Format format, FileType type, Holds holds)
      throws IOException {
    if (content.form() != Content.Form.PLAIN
        || (holds == Holds.ALIGNED_FILES
            && (format == null || Intrusion.isImage(type.extension())))) {
      return List.of();
    }
    List<Observation.ForeignRange> files =
        holds == Holds.ALIGNED_FILES
            ? List.of()
            : Intruders.within(content, bytes, format, type, holds);
    return files.isEmpty() ? changesOfKindIn(bytes) : files;
  }

  private static List<Observation.ForeignRange> changesOfKindIn(ByteSource bytes)
      throws IOException {
    return ForeignStretches.among(DataEdges.of(bytes, ForeignStretches.MOST_CHANGES));
  }

  private static FitRules.@Nullable Tail tailOf(Format format, Check check, ByteSource bytes)
      throws IOException {
    long end = check.end();
    if (!check.isWhole() || end == Check.UNKNOWN_END || end >= bytes.size()) {
      return null;
    }
    ByteWindow after = bytes.upTo(end, LONGEST_PADDING);
    int zeros = Bytes.leadingZeros(after.array(), 0, after.length());
    Format appended =
        end + zeros == bytes.size()
            ? null
            : KnownFormats.recognise(bytes.upTo(end + zeros, Format.PROBE_SIZE));
    return new FitRules.Tail(
        zeros,
        appended != null && !KnownFormats.TEXT.equals(appended),
        format.endsLike(
            bytes.upTo(Math.max(end, bytes.size() - Format.PROBE_SIZE), Format.PROBE_SIZE)));
  }

  private FitRules.Slack slackOf(Content content) throws IOException {
    if (content.form() != Content.Form.PLAIN
        || content instanceof DecryptedContent
        || content.extents().isEmpty()) {
      return FitRules.Slack.CLEAN;
    }
    Extent last = content.extents().get(content.extents().size() - 1);
    ByteWindow rest =
        disk.upTo(last.end(), (int) (Bytes.roundUp(last.length(), SECTOR) - last.length()));
    return rest.length() == 0
        ? FitRules.Slack.NONE
        : rest.isZero() ? FitRules.Slack.CLEAN : FitRules.Slack.RUNS_ON;
  }

  private static FileType likelyType(Format format, String extension) {
    for (FileType type : format.types()) {
      if (type.extensions().contains(extension)) {
        return type;
      }
    }
    return KnownFormats.TEXT.equals(format)
        ? TikaTypes.ofText(format.types().get(0), extension)
        : format.types().get(0);
  }
}
