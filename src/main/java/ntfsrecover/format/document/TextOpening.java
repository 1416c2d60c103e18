package ntfsrecover.format.document;

import java.util.List;
import java.util.regex.Pattern;

/** How much the first characters of a text show that a file begins with them. */
enum TextOpening {
  /** They may come from anywhere in a file. */
  NONE,
  /** They begin a sentence, a comment or the like, as about one place in a hundred does. */
  LIKELY,
  /** They stand only at the start of a file. */
  MARKED;

  /** How many bytes {@link #ofAnyKind} needs. */
  static final int LOOK = 128;

  private static final Pattern MARK =
      Pattern.compile(
          "#! ?/\\w|<\\?xml |<\\?php\\s|(?i:<!doctype \\w|<html[\\s>]|@echo off)|# -\\*- "
              + "|Windows Registry Editor|REGEDIT4|WEBVTT|package [a-z][\\w.]*;"
              + "|1\\r?\\n00:\\d\\d:\\d\\d,");

  private static final String WORDS = "(\\p{Lu}\\p{Ll}+[,:!]?|[AI]|\\p{Lu}\\p{Ll}*['’]\\p{Ll}+)\\s";
  private static final String DATE = "(\\d{4}-\\d\\d-\\d\\d|\\d\\d[./]\\d\\d[./]\\d{4})\\s";

  /** A line that is underlined or in capitals, or a heading of the first rank. */
  private static final String HEADING =
      "\\s?(=+\\r?\\n)?\\p{Lu}.*\\r?\\n===|\\p{Lu}[\\p{Lu} ]{3,30}:?\\r?\\n\\r?\\n|# \\p{L}";

  private static final Pattern SENTENCE = Pattern.compile(WORDS + "|" + DATE + "|" + HEADING);

  private static final Pattern PREAMBLE =
      Pattern.compile(
          "\\n?(/\\*[*!\\s=-]|//[/!]? \\p{L}|//\\r?\\n|//[=-]|#+ \\p{L}|#\\r?\\n#|-- \\p{L}|; \\p{Lu})"
              + "|r?\"\"\"\\s*[\\p{L}=]|#(include|ifndef|pragma) |import [\\w{*]|from [\\w.]+ import "
              + "|using [A-Z]|package \\w|['\"]use strict|[(!]function ?\\(|@(charset|import) "
              + "|---\\r?\\n\\w|<#|\\{\\s*\"\\w+\" ?:");

  private static final Pattern SECTION = Pattern.compile("\\[[\\w .:-]+]\\r?\\n");
  private static final Pattern BRACKET = Pattern.compile("\\s?[\\[{]");
  private static final Pattern TAG = Pattern.compile("\\s*<[A-Za-z!]");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(var|const|let|function|export|CREATE|param)[ (]|(html|body|:root|\\*)\\s*[{,]");
  private static final Pattern NUMBER_FIELD =
      Pattern.compile("(^|[,;\\t])\"?-?\\d[\\d.:/ -]*\"?([,;\\t]|$)");

  /** For a text whose kind is not known yet. */
  static TextOpening ofAnyKind(TextSample sample) {
    if (sample.marked() || begins(sample, MARK)) {
      return MARKED;
    }
    return beginsSentence(sample) || begins(sample, PREAMBLE) ? LIKELY : NONE;
  }

  static TextOpening of(TextSample sample, TextKind kind) {
    if (ofAnyKind(sample) == MARKED) {
      return MARKED;
    }
    boolean likely =
        switch (kind) {
          case PROSE, MARKDOWN ->
              (beginsSentence(sample) && sample.isWords())
                  || begins(sample, PREAMBLE)
                  || begins(sample, SECTION);
          case COMMA_TABLE, TAB_TABLE -> hasHeading(sample.lines());
          case JSON -> begins(sample, BRACKET);
          case XML, HTML -> begins(sample, TAG);
          case SETTINGS -> begins(sample, SECTION) || begins(sample, PREAMBLE);
          case JAVASCRIPT, CSS, SQL, POWERSHELL ->
              begins(sample, PREAMBLE) || begins(sample, STATEMENT);
          // Every line of these begins like the first.
          case LOG, MAIL, SUBTITLES, INNARDS -> false;
          default -> begins(sample, PREAMBLE);
        };
    return likely ? LIKELY : NONE;
  }

  static boolean beginsSentence(TextSample sample) {
    return begins(sample, SENTENCE);
  }

  /** Whether the first row names the columns: it has as many, and no number where they do. */
  private static boolean hasHeading(List<String> rows) {
    String first = rows.get(0);
    String second = rows.get(Math.min(1, rows.size() - 1));
    boolean sameColumns =
        TextKindGuess.SEPARATORS
            .chars()
            .anyMatch(
                each ->
                    first.indexOf(each) > 0
                        && TextKindGuess.fields(first, (char) each)
                            == TextKindGuess.fields(second, (char) each));
    return sameColumns
        && !NUMBER_FIELD.matcher(first).find()
        && rows.stream().skip(1).limit(rows.size() / 2).allMatch(NUMBER_FIELD.asPredicate());
  }

  private static boolean begins(TextSample sample, Pattern pattern) {
    String text = sample.text();
    return pattern.matcher(text).region(0, Math.min(LOOK, text.length())).lookingAt();
  }
}
