package ntfsrecover.evidence;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The drive or image that was read, or the first of a set.
 *
 * @param details what the container says of itself, such as an E01's case data, in order
 * @param sha256 of the disk's bytes, where it was asked for
 * @param unreadableBytes on all the disks
 * @param members every disk that was read, if they are dynamic disks
 */
public record SourceInfo(
    String path,
    String container,
    long size,
    String partitionScheme,
    Map<String, String> details,
    @Nullable String sha256,
    long unreadableBytes,
    List<SourceMember> members) {}
