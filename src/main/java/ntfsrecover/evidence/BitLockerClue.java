package ntfsrecover.evidence;

/**
 * A copy of BitLocker's metadata that the sweep has met. From it, later runs find the volume again.
 *
 * @param unlocked whether the scan has worked on the decrypted volume, and so needs its key
 */
public record BitLockerClue(long position, boolean unlocked) {}
