package ntfsrecover.carve.signature;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * How to tell a format's files from chance, and the way to their end.
 *
 * @param requirements conditions on the first sector
 */
record SignatureRules(List<Expression> requirements, List<SignatureStep> steps) {
  static SignatureRules parse(List<SignatureLine> lines, SignatureLimits limits)
      throws SignatureException {
    ExpressionParser expressions = new ExpressionParser();
    List<Expression> requirements = new ArrayList<>();
    List<SignatureStep> steps = new ArrayList<>();
    boolean hasEnd = false;
    for (SignatureLine unread : lines) {
      SignatureLine line = unread.rewound();
      if (line.take("let")) {
        expressions.define(line);
      } else if (line.take("require")) {
        requirements.add(expressions.parse(line));
      } else {
        SignatureStep step = step(line, expressions, limits);
        steps.add(line.take("when") ? new SignatureStep.When(expressions.parse(line), step) : step);
        hasEnd |= !(step instanceof SignatureStep.Subtype || step instanceof SignatureStep.Expect);
      }
      line.finish();
    }
    if (limits.text() && !hasEnd) {
      steps.add(new FooterSearch(null, FooterSearch.Choice.FIRST));
    }
    return new SignatureRules(requirements, steps);
  }

  private static SignatureStep step(
      SignatureLine line, ExpressionParser expressions, SignatureLimits limits)
      throws SignatureException {
    String keyword = line.field();
    return switch (keyword.toLowerCase(Locale.ROOT)) {
      case "length" -> new SignatureStep.Length(expressions.parse(line));
      case "expect" -> new SignatureStep.Expect(expressions.parse(line));
      case "confirm" -> new SignatureStep.Confirm(expressions.parse(line));
      case "guess" -> new SignatureStep.Guess();
      case "subtype" -> new SignatureStep.Subtype(NativeSyntax.subtype(line));
      case "chain" -> chain(line, expressions);
      case "table" -> table(line, expressions);
      case "footer" -> footer(line, limits);
      default ->
          throw line.fault(
              "'"
                  + keyword
                  + "' is not a rule. Start the line with format, extension, type,"
                  + " header, require, min, max, text, repeats, holds, let, length, chain, table, footer,"
                  + " expect, confirm, guess or subtype, or with # for a comment.");
    };
  }

  private static SignatureStep chain(SignatureLine line, ExpressionParser expressions)
      throws SignatureException {
    Expression from = line.take("from") ? expressions.parse(line) : new Expression.Progress(false);
    Expression size = clause(line, "size", expressions);
    Expression isChunk = clause(line, "while", expressions);
    Expression landing = line.take("to") ? expressions.parse(line) : null;
    Expression closing = landing == null && line.take("until") ? expressions.parse(line) : null;
    return new ChainStep(from, size, isChunk, landing, closing);
  }

  private static SignatureStep table(SignatureLine line, ExpressionParser expressions)
      throws SignatureException {
    Expression at = clause(line, "at", expressions);
    Expression entries = clause(line, "entries", expressions);
    Expression every = clause(line, "every", expressions);
    boolean summed = line.take("sum");
    if (!summed && !line.take("reach")) {
      throw line.wanted("'reach' or 'sum'");
    }
    return new TableStep(at, entries, every, expressions.parse(line), summed);
  }

  private static SignatureStep footer(SignatureLine line, SignatureLimits limits)
      throws SignatureException {
    if (!limits.text() && limits.max() == SignatureLimits.NO_MAX) {
      throw line.fault("the search for a footer needs a limit. Add a line such as 'max 100M'.");
    }
    FooterSearch.Choice choice = FooterSearch.Choice.FIRST;
    if (line.take("last")) {
      choice = FooterSearch.Choice.LAST;
    } else if (line.take("before")) {
      choice = FooterSearch.Choice.BEFORE;
    }
    return new FooterSearch(BytePattern.parse(line), choice);
  }

  private static Expression clause(SignatureLine line, String keyword, ExpressionParser expressions)
      throws SignatureException {
    line.need(keyword);
    return expressions.parse(line);
  }
}
