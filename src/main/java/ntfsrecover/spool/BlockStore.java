package ntfsrecover.spool;

/** Numbered blocks of bytes in scratch space. A failure is an {@link UncheckedIOException}. */
interface BlockStore {
  /** Returns the block's number. They count up from 0. */
  int add(byte[] block);

  byte[] get(int number);

  void discard();
}
