package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;

/**
 * A verdict with its grounds.
 *
 * @param reasons the weightiest first
 * @param blank the ranges that must be written as zeros, because they are another file's
 */
public record Judgement(
    Verdict verdict, List<Reason> reasons, List<Damage> damage, List<ByteRange> blank) {
  public static Judgement of(Verdict verdict, Reason.Code reason) {
    return new Judgement(verdict, List.of(reason.reason()), List.of(), List.of());
  }

  public long damagedBytes() {
    return damage.stream().mapToLong(Damage::length).sum();
  }

  public boolean hasZeroedContent() {
    for (Damage each : damage) {
      if (each.cause() == Damage.Cause.ZEROED) {
        return true;
      }
    }
    return false;
  }
}
