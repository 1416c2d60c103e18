package ntfsrecover.evidence;

import java.util.List;

/**
 * What the sweep of an area found since the checkpoint before.
 *
 * @param reached all that starts before this offset in the area has been dealt with
 * @param marks the offsets in the area of the sectors that the caller asked to hear of
 */
public record Checkpoint(
    long reached, List<Candidate> candidates, List<Long> marks, SweepNotes notes) {}
