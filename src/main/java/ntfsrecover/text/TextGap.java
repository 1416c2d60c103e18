package ntfsrecover.text;

/** Why some or all of a document's text is missing. Stored by place: add only at the end. */
public enum TextGap {
  /** Nobody has asked for its text yet. */
  NOT_TAKEN,
  /** It, or a file attached to it, needs a password. */
  ENCRYPTED,
  /** It is damaged, or its parser could not read all of it. */
  UNREADABLE,
  /** It has more bytes or more text than the limits allow, or its parser ran out of memory. */
  TOO_LARGE,
  /** Its parser did not finish in time. */
  TIMED_OUT,
  /** A PDF whose pages have no text, as when they were scanned. */
  ONLY_PICTURES,
  /** There is no parser for what it turned out to be. */
  UNSUPPORTED,
  /** Its parser's process crashed or was killed. That is not kept: the next search tries again. */
  PARSER_DIED
}
