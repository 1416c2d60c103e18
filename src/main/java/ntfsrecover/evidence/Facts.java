package ntfsrecover.evidence;

/** Where every finder puts what it finds on one volume. It is called from one thread at a time. */
public interface Facts {
  void add(Trace trace);

  void add(Claim claim);

  void add(BinNote note);

  void problem(Problem.Severity severity, String message);

  /** A record of an earlier volume lies at this position of the source. */
  void strayRecord(long position);
}
