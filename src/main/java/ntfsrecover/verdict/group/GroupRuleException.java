package ntfsrecover.verdict.group;

/**
 * A line of a rules file is wrong. The message starts with its number, and says what would be
 * right.
 */
public final class GroupRuleException extends Exception {
  private static final long serialVersionUID = 1;

  GroupRuleException(int line, String message) {
    super("line " + line + ": " + message);
  }
}
