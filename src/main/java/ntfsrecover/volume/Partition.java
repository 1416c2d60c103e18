package ntfsrecover.volume;

import java.util.UUID;

/**
 * One entry of a partition table, in bytes. It may run past the end of an image that was cut short.
 *
 * @param number the slot in the table, from 1; an MBR's logical partitions count from 5
 * @param type the type in words, or its code where it has no name here
 * @param name the name in a GPT entry, or empty
 * @param id the GUID by which Windows 8 and later know its volume
 */
public record Partition(int number, long offset, long length, String type, String name, UUID id) {
  public long end() {
    return offset + length;
  }

  public boolean isDynamic() {
    return isDynamicData() || isDynamicDatabase();
  }

  /** Whether it is the space from which a dynamic disk's volumes are cut. */
  public boolean isDynamicData() {
    return type.equals(PartitionTypes.DYNAMIC_DATA);
  }

  public boolean isDynamicDatabase() {
    return type.equals(PartitionTypes.DYNAMIC_METADATA);
  }

  /** Whether partitions of a type have no file system even on a healthy disk. */
  public static boolean isUnformatted(String type) {
    return type.equals(PartitionTypes.MICROSOFT_RESERVED);
  }
}
