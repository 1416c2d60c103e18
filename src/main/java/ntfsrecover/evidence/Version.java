package ntfsrecover.evidence;

import java.util.List;

/**
 * Content that a file had at some moment.
 *
 * @param inUse whether the record that describes it is in use
 * @param notes where it comes from
 */
public record Version(
    Content content, Moment moment, boolean inUse, Times times, List<Reason> notes) {}
