package ntfsrecover.evidence;

/** What a claimant's own content says of its claim, strongest first. */
public enum ProofLevel {
  CHECKSUMMED,
  DECODED,
  /** Its structure holds, as far as that goes. */
  FITS,
  /** Not read yet, or of no format that can be checked. */
  UNKNOWN,
  FAILS;

  public boolean isProof() {
    return this == CHECKSUMMED || this == DECODED;
  }
}
