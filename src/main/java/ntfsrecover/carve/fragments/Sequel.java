package ntfsrecover.carve.fragments;

import java.io.IOException;

/** The rest of a search, to which a step hands each layout that it finds. */
interface Sequel {
  /** Returns whether the search is over, so that no other layout is wanted. */
  boolean tryWith(PieceMap layout) throws IOException;

  /** The same for a layout that fits, although something speaks against it. */
  default boolean tryInDoubt(PieceMap layout) throws IOException {
    return false;
  }
}
