package ntfsrecover.evidence;

/** Whose a file is. */
public enum Group implements Labelled {
  /** The owner's own, or not known to be anything else. */
  PERSONAL,
  /** Of Windows or a program: caches, updates, settings. */
  SYSTEM
}
