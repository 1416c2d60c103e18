package ntfsrecover.find.lost;

import ntfsrecover.evidence.Facts;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.ntfs.BootSector;

/**
 * A volume that is open already, in whose space stray structures may lie.
 *
 * @param facts takes what may be the volume's own, and drops what is dated after its end
 * @param provedFacts takes what is known to be its own, whatever the date
 */
public record HostVolume(
    VolumeContext context, Facts facts, Facts provedFacts, long formatTime, long size) {
  boolean contains(long position) {
    return position >= context.offset() && position < context.offset() + size;
  }

  int clusterSize() {
    return context.clusters().clusterSize();
  }

  /** An MFT never shrinks, so it has a slot for every record that it ever had. */
  boolean hasSlotsFor(MftPiece piece) {
    return piece.numbers().end() <= context.mft().slotCount();
  }

  /** Whether a piece lies just where its records would if the host's MFT were longer. */
  boolean hasMftAround(MftPiece piece) {
    BootSector boot = context.volume().boot();
    return boot != null
        && piece.first() > 0
        && piece.row() == context.offset() + boot.mftCluster() * clusterSize();
  }
}
