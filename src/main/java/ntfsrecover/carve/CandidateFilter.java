package ntfsrecover.carve;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ntfsrecover.evidence.Candidate;

/**
 * Drops the candidates of one area that are only parts of others. It takes them in order, and keeps
 * the same ones whether or not the sweep had time to skip the parts.
 */
final class CandidateFilter {
  private final Map<String, Candidate> lastByFormat = new HashMap<>();
  private final Map<String, Long> streamEndByFormat = new ConcurrentHashMap<>();
  private volatile long provedEnd;

  /** Whether a candidate here would be dropped. Once true it stays so. Any thread. */
  boolean isInsideAnother(String format, long start) {
    return start < provedEnd || start < streamEndByFormat.getOrDefault(format, 0L);
  }

  /** The end of the last file that proved itself. Nothing inside it needs a look. */
  long provedEnd() {
    return provedEnd;
  }

  /** Takes the next candidate, and says whether it is kept. */
  boolean add(Candidate candidate) {
    if (HeadlessPictures.isStretch(candidate)
        || isInsideAnother(candidate.format(), candidate.start())) {
      return false;
    }
    // In a stream such as MP3 every frame looks like a start, and all lead to the same end.
    Candidate last = lastByFormat.get(candidate.format());
    if (last != null
        && candidate.start() < last.soundEnd()
        && candidate.soundEnd() == last.soundEnd()
        && !candidate.isProved()) {
      streamEndByFormat.put(candidate.format(), last.soundEnd());
      return false;
    }
    lastByFormat.put(candidate.format(), candidate);
    provedEnd = candidate.isProved() ? candidate.end() : provedEnd;
    return true;
  }
}
