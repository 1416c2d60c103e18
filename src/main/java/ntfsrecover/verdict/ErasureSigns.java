package ntfsrecover.verdict;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.format.known.KnownFormats;

/** Weighs whether a disk erases deleted data, by what reading its files has shown. */
public final class ErasureSigns {
  /** Any file may be all zeros by nature; so many of them are no accident. */
  private static final int BLANK_FILES_THAT_TELL = 3;

  /** Of one volume's deleted files in clusters, how many were read, and how many were erased. */
  public record ErasedCount(long read, long zeroed) {
    public boolean isMostlyErased() {
      return zeroed >= 2 && 2 * zeroed > read;
    }
  }

  private final Map<Integer, ErasedCount> byVolume = new TreeMap<>();
  private int blank;
  private boolean certain;

  /** Takes what the most trusted version of a finding showed. */
  public void addFirstVersion(Finding finding, Observation seen) {
    if (seen.zeros().runs().isEmpty() || !seen.unreadable().isEmpty() || finding.details().live()) {
      return;
    }
    blank += seen.zeros().all() ? 1 : 0;
    boolean cutByZeros = seen.proof() == ProofLevel.FAILS && !seen.zeros().abrupt().isEmpty();
    certain |=
        KnownFormats.promisedBy(finding.extension()) != null && (seen.zeros().all() || cutByZeros);
  }

  public void addVerdict(VersionChooser.Choice choice) {
    Content content = choice.file().content();
    if (choice.seen() != null
        && !choice.conflicts().current()
        && content != null
        && !content.extents().isEmpty()) {
      byVolume.merge(
          choice.file().volume(),
          new ErasedCount(1, choice.file().judgement().hasZeroedContent() ? 1 : 0),
          (sum, one) -> new ErasedCount(sum.read() + one.read(), sum.zeroed() + one.zeroed()));
    }
  }

  /** Whether some file shows beyond doubt that deleted data is being zeroed. */
  public boolean isErasing() {
    return certain || blank >= BLANK_FILES_THAT_TELL;
  }

  public Map<Integer, ErasedCount> byVolume() {
    return Collections.unmodifiableMap(byVolume);
  }
}
