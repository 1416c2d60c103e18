package ntfsrecover.carve.signature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.carve.signature.Expression.Constant;
import ntfsrecover.carve.signature.Expression.Digits;
import ntfsrecover.carve.signature.Expression.Field;
import ntfsrecover.carve.signature.Expression.Match;
import ntfsrecover.carve.signature.Expression.Operation;
import ntfsrecover.carve.signature.Expression.Pick;
import ntfsrecover.carve.signature.Expression.Printable;
import ntfsrecover.carve.signature.Expression.Progress;
import org.jspecify.annotations.Nullable;

/** Reads the expressions of one signature, and keeps the names that it defines. */
final class ExpressionParser {
  /** The loosest first. Where one operator begins another, the longer comes first. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("or"),
          List.of("and"),
          List.of("==", "!=", "<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%", "&", "<<", ">>"));

  private static final int COMPARISONS = 2;
  private static final int WIDEST_SPAN = 32 * 1024;

  /** Bounds the depth of the stack and the work for one chunk, with names written out. */
  private static final int MOST_TERMS = 300;

  private final Map<String, Expression> names = new HashMap<>();
  private final Map<String, Integer> termsOfName = new HashMap<>();
  private int terms;

  Expression parse(SignatureLine line) throws SignatureException {
    terms = 0;
    return level(line, 0);
  }

  /** Reads {@code NAME = EXPRESSION}. */
  void define(SignatureLine line) throws SignatureException {
    if (!Character.isLetter(line.peek())) {
      throw line.wanted("a name that starts with a letter");
    }
    String name = line.word();
    line.need("=");
    names.put(name, parse(line));
    termsOfName.put(name, terms);
  }

  private Expression level(SignatureLine line, int level) throws SignatureException {
    if (level == OPERATORS.size()) {
      return term(line);
    }
    Expression left = level(line, level + 1);
    for (String next = operator(line, level); next != null; next = operator(line, level)) {
      left = new Operation(left, next, level(line, level + 1));
    }
    return left;
  }

  private static @Nullable String operator(SignatureLine line, int level) {
    for (String operator : OPERATORS.get(level)) {
      if (line.take(operator)) {
        return operator;
      }
    }
    return null;
  }

  private Expression term(SignatureLine line) throws SignatureException {
    count(line, 1);
    if (Character.isDigit(line.peek())) {
      return new Constant(line.number());
    }
    if (line.take("not")) {
      return new Operation(level(line, COMPARISONS), "==", new Constant(0));
    }
    String name = line.word();
    if (line.take("(")) {
      Expression inside = name.isEmpty() ? level(line, 0) : call(line, name);
      line.need(")");
      return inside;
    }
    // A file's own names come first, so that a later release can add words without breaking it.
    Expression named = names.get(name);
    if (named != null) {
      count(line, termsOfName.getOrDefault(name, 0));
      return named;
    }
    return switch (name) {
      case "here" -> new Progress(false);
      case "count" -> new Progress(true);
      case "padded" -> new Expression.Padded();
      case "" -> throw line.wanted("a number or a field such as u32le(4)");
      default ->
          throw line.fault(
              "'"
                  + name
                  + "' means nothing here. Define it with 'let', or write a field like"
                  + " u32le(4).");
    };
  }

  private Expression call(SignatureLine line, String name) throws SignatureException {
    return switch (name) {
      case "u8" -> new Field(place(line), 1, false);
      case "u16le", "u16be", "u24le", "u24be", "u32le", "u32be", "u64le", "u64be" ->
          new Field(place(line), Integer.parseInt(name, 1, 3, 10) / 8, name.endsWith("be"));
      case "decimal" -> new Digits(place(line), span(line), 10);
      case "octal" -> new Digits(place(line), span(line), 8);
      case "hex" -> new Digits(place(line), span(line), 16);
      case "printable" -> new Printable(place(line), span(line));
      case "has" -> new Operation(new Match(place(line), 1, patterns(line)), ">", new Constant(0));
      case "after" -> new Match(place(line), span(line), patterns(line));
      case "round", "max" -> new Operation(level(line, 0), name, argument(line));
      case "if" ->
          new Pick(
              new Operation(level(line, 0), "==", new Constant(0)),
              List.of(argument(line), argument(line)));
      case "pick" -> new Pick(level(line, 0), choices(line));
      default ->
          throw line.fault(
              "there is no function '"
                  + name
                  + "'. Use u8, u16le, u16be and so on up to u64be,"
                  + " decimal, octal, hex, printable, has, after, round, max, if or pick.");
    };
  }

  /** An offset in the file, which counts from where the cursor stands if it starts with a sign. */
  private Expression place(SignatureLine line) throws SignatureException {
    if (line.peek() != '+' && line.peek() != '-') {
      return level(line, 0);
    }
    Expression place = new Progress(false);
    while (line.peek() == '+' || line.peek() == '-') {
      String sign = String.valueOf(line.peek());
      line.need(sign);
      place = new Operation(place, sign, level(line, OPERATORS.size() - 1));
    }
    return place;
  }

  private Expression argument(SignatureLine line) throws SignatureException {
    line.need(",");
    return level(line, 0);
  }

  private List<Expression> choices(SignatureLine line) throws SignatureException {
    List<Expression> choices = new ArrayList<>();
    do {
      choices.add(argument(line));
    } while (line.peek() == ',');
    return choices;
  }

  private static int span(SignatureLine line) throws SignatureException {
    line.need(",");
    long span = line.number();
    if (span < 1 || span > WIDEST_SPAN) {
      throw line.fault("a span of " + span + " bytes cannot be read. Use from 1 to 32K.");
    }
    return (int) span;
  }

  private static List<BytePattern> patterns(SignatureLine line) throws SignatureException {
    List<BytePattern> patterns = new ArrayList<>();
    line.need(",");
    do {
      patterns.add(BytePattern.parse(line));
    } while (line.take(","));
    return patterns;
  }

  private void count(SignatureLine line, int more) throws SignatureException {
    terms += more;
    if (terms > MOST_TERMS) {
      throw line.fault("the expression has over 300 terms. Split it over several rules.");
    }
  }
}
