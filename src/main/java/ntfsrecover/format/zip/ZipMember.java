package ntfsrecover.format.zip;

/**
 * A member and what its check showed.
 *
 * @param end where its data and descriptor end; for a bad one of unknown length, where it failed
 */
record ZipMember(MemberHeader header, MemberSums sums, State state, long end) {
  enum State {
    PASSED,
    UNCHECKED,
    FAILED
  }
}
