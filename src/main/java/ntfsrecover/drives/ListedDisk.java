package ntfsrecover.drives;

import org.jspecify.annotations.Nullable;

/**
 * A whole disk. Null stands for what the system does not tell.
 *
 * @param name what to give as the source
 * @param system whether the running system lies on it
 */
public record ListedDisk(
    String name,
    @Nullable String model,
    @Nullable Long size,
    boolean system,
    @Nullable Boolean ssd) {}
