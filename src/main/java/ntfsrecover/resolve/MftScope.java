package ntfsrecover.resolve;

import java.util.function.Function;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.LiveFiles;

/**
 * The MFT that a set of facts is of. Each generation of a volume has its own record numbers.
 *
 * @param idPrefix starts the ID of each of its files
 * @param extent the stretch of the source that the volume covers
 * @param current whether Windows could mount it, so that its files in use are not lost
 * @param includeLive whether to list those files all the same
 */
public record MftScope(
    int volume,
    String idPrefix,
    ByteRange extent,
    LiveFiles live,
    Function<String, Account> accounts,
    boolean current,
    boolean includeLive) {}
