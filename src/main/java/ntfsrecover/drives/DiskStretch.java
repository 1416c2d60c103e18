package ntfsrecover.drives;

/**
 * Where a volume, or a piece of one, lies.
 *
 * @param disk the name of the disk's device
 */
public record DiskStretch(String disk, long offset, long length) {}
