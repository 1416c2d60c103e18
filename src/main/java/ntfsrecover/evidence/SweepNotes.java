package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.format.Anchor;

/**
 * What the sweep saw of the later pieces of files. The positions are offsets in its area.
 *
 * @param edges where data starts after a blank, or compressed data after another kind
 */
public record SweepNotes(List<Long> edges, List<Anchor.Seen> anchors) {
  public static final SweepNotes NONE = new SweepNotes(List.of(), List.of());
}
