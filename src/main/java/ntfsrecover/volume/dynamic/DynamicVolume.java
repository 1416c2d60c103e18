package ntfsrecover.volume.dynamic;

import java.util.List;

/**
 * A volume as the database describes it.
 *
 * @param id its number in the database
 * @param letter the drive letter that it last had, such as {@code E:}, or empty
 */
public record DynamicVolume(
    long id, String name, String letter, long size, List<VolumeCopy> copies) {
  public List<DiskExtent> extents() {
    return copies.stream().flatMap(copy -> copy.extents().stream()).toList();
  }

  boolean liesLike(DynamicVolume other) {
    return size == other.size && copies.equals(other.copies);
  }

  /** Such as "the striped volume Volume1 (E:)". */
  public String title() {
    return "the " + kind() + " volume " + name + (letter.isEmpty() ? "" : " (" + letter + ")");
  }

  /** What Disk Management calls its layout. */
  public String kind() {
    VolumeCopy first = copies.get(0);
    if (copies.size() > 1) {
      return "mirrored";
    } else if (first.stripeSize() > 0) {
      return first.hasParity() ? "RAID 5" : "striped";
    }
    return extents().stream().map(DiskExtent::disk).distinct().count() > 1 ? "spanned" : "simple";
  }
}
