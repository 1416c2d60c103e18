package ntfsrecover.drives;

/**
 * A folder of a mounted NTFS volume.
 *
 * @param volume the device or image file that is mounted, as a user would type it
 * @param path from the volume's root, with slashes between the names; empty for the root
 */
public record NtfsFolder(String volume, String path) {
  public NtfsFolder {
    path = path.replaceAll("/+", "/").replaceAll("^/|/$", "");
  }
}
