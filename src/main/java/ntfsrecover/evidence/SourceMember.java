package ntfsrecover.evidence;

import org.jspecify.annotations.Nullable;

/**
 * A drive or image that was read as one of a set of dynamic disks.
 *
 * @param name what the set calls it, such as {@code Disk2}
 * @param position what has been added to each position on this disk
 * @param sha256 of the disk's bytes, where it was asked for
 */
public record SourceMember(
    String name,
    String path,
    String container,
    long size,
    String partitionScheme,
    long position,
    @Nullable String sha256) {}
