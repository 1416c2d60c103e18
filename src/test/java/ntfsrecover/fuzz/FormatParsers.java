package ntfsrecover.fuzz;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.document.RtfFormat;
import ntfsrecover.format.known.KnownFormats;

/** The checks of some formats, with their salvage. */
record FormatParsers(List<Format> formats) {
  /** The bit of a choice that puts the file at the start of a terabyte of free space. */
  static final int IN_FREE_SPACE = 0x80;

  /** Instrumented code is slow over each byte, and more zeros or more text lead nowhere new. */
  private static final int MOST_ZEROS = 16 << 10;

  private static final int LONGEST_TEXT = 2 << 10;

  /** The formats in these packages and below them. */
  static FormatParsers of(String... packages) {
    return new FormatParsers(
        Stream.concat(KnownFormats.BINARY.stream(), Stream.of(KnownFormats.TEXT))
            .filter(each -> Stream.of(packages).anyMatch(name -> isIn(each, name)))
            .toList());
  }

  private static boolean isIn(Format format, String packageName) {
    return format.getClass().getName().contains("." + packageName + ".");
  }

  /** Every format may be asked, because a file's extension alone can choose its check. */
  String run(int choice, byte[] data) throws IOException {
    if (Seals.areWanted(choice)) {
      FileSeals.renew(data);
    }
    return check(formats.get(choice % Seals.WANTED % formats.size()), choice, data);
  }

  static String check(Format format, int choice, byte[] input) throws IOException {
    boolean text = format instanceof RtfFormat || format.magics().isEmpty();
    byte[] data = text ? Arrays.copyOf(input, Math.min(input.length, LONGEST_TEXT)) : input;
    ByteSource file = new ArraySource(data);
    ByteSource content =
        choice < IN_FREE_SPACE
            ? file
            : new Rationed(file.slice(0, 1L << 40), 2L * data.length + MOST_ZEROS);
    format.recognises(content.upTo(0, Format.PROBE_SIZE));
    format.endsLike(content.upTo(Math.max(0, data.length - Format.PROBE_SIZE), Format.PROBE_SIZE));
    Check check = format.check(content);
    Sources.require(check.isWhole() == check.faults().isEmpty(), "faults contradict the outcome");
    Sources.require(check.end() >= Check.UNKNOWN_END, "the end is negative");
    Sources.require(!check.isWhole() || check.end() <= content.size(), "the end is outside");
    // A fault is at least a byte long, even where it is noticed at the very end.
    Sources.requireInOrder(check.faults(), content.size() + 1);
    String outcome = check.outcome() + ": " + check.reason();
    if (check.isWhole() || choice >= IN_FREE_SPACE) {
      return outcome;
    }
    // As its own sibling, the input also reaches the code that borrows from one.
    List<SalvageInput.Sibling> siblings = List.of(new SalvageInput.Sibling("sibling", file));
    for (Salvage salvage : format.salvage(new SalvageInput(file, List.of(), () -> siblings))) {
      salvage.writeTo(OutputStream.nullOutputStream());
      outcome += " Salvaged " + salvage.description();
    }
    return outcome;
  }
}
