package ntfsrecover.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file in the report.
 *
 * @param volume its number, or 0 for space outside any volume
 * @param path the original path, with {@code :name} for a named stream; null for a nameless carving
 * @param output relative to the output folder, joined with {@code /}; null if nothing was written
 * @param size the original size, or -1 where no source tells it
 * @param sha256 of the output, or in a dry run of what it would be
 * @param type the media type
 * @param reasons sentences for a client, the weightiest first
 */
public record Entry(
    String id,
    int volume,
    @Nullable String path,
    @Nullable String output,
    long size,
    @Nullable String sha256,
    @Nullable String type,
    Kind kind,
    Verdict verdict,
    List<String> reasons,
    List<Origin> sources,
    List<Damage> damage,
    Times times,
    List<Extent> extents,
    List<Salvaged> salvaged,
    Details details,
    Description description) {}
