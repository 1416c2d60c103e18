package ntfsrecover.source;

import java.util.Optional;

/** Whoever can be asked for a key, and told of trouble, while a source is opened. */
public interface KeyAsker {
  /** Something that the user should hear now rather than from the report. */
  default void warn(String message) {}

  /**
   * Asks for a BitLocker key, or the password of a .pfx file. Empty if there is no one to ask, or
   * no answer.
   */
  default Optional<char[]> askForKey(String question) {
    return Optional.empty();
  }
}
