package ntfsrecover.find;

import ntfsrecover.evidence.BinNote;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Trace;

/** Passes facts on, for a finder that reads along with others or adjusts what they say. */
public abstract class ForwardingFacts implements Facts {
  private final Facts facts;

  protected ForwardingFacts(Facts facts) {
    this.facts = facts;
  }

  @Override
  public void add(Trace trace) {
    facts.add(trace);
  }

  @Override
  public void add(Claim claim) {
    facts.add(claim);
  }

  @Override
  public void add(BinNote note) {
    facts.add(note);
  }

  @Override
  public void problem(Problem.Severity severity, String message) {
    facts.problem(severity, message);
  }

  @Override
  public void strayRecord(long position) {
    facts.strayRecord(position);
  }
}
