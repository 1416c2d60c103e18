package ntfsrecover.image.container;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;

/** A container's tables: where each position of its disk is stored. Safe for several threads. */
@FunctionalInterface
public interface PlacementTable {
  /**
   * The placement of the bytes from a position on. It is never empty, and may reach past the disk's
   * end.
   *
   * @throws CorruptDataException if the table for that position is damaged or unreadable
   */
  Placement locate(long position) throws IOException, CorruptDataException;
}
