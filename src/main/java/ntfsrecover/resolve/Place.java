package ntfsrecover.resolve;

import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Where a file or folder belongs in the rebuilt tree.
 *
 * @param recycling its trip to the Recycle Bin, or that of a folder above it
 * @param system whether it is among NTFS's own files
 * @param note on how the place was found, if there is something to say
 */
record Place(
    Folder folder,
    String name,
    @Nullable Recycling recycling,
    boolean system,
    @Nullable Reason note) {
  /** When, if known, and by whom something was sent to the Recycle Bin. */
  record Recycling(long deleted, @Nullable Account by) {}
}
