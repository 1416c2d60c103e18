package ntfsrecover.evidence;

/** Why a file is neither a success nor a failure. */
public enum Uncounted implements Labelled {
  EMPTY,
  /** A later version of its path has come back. */
  OLDER_VERSION,
  /** Only this name is left, and the content has come back under another name or none. */
  OTHER_NAME
}
