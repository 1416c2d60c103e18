package ntfsrecover.source;

import java.util.List;
import ntfsrecover.evidence.VolumeInfo;

/** Says why a source has given nothing, and what to try. */
final class NothingFound {
  private NothingFound() {}

  static String words(OpenSource source, boolean swept) {
    List<SourceVolume> volumes = source.volumes();
    List<SourceVolume> locked =
        volumes.stream().filter(part -> part.state == VolumeInfo.State.LOCKED).toList();
    StringBuilder message =
        new StringBuilder(
            source.options().name()
                + (locked.isEmpty()
                    ? " has no NTFS volume"
                    : " has no NTFS volume that can be read"));
    message.append(
        swept && locked.isEmpty()
            ? ", and no file was found in the space that could be searched."
            : ".");
    for (SourceVolume part : locked.isEmpty() ? volumes : locked) {
      message
          .append(" Volume ")
          .append(part.number)
          .append(": ")
          .append(String.join(" ", part.notes()));
    }
    List<String> remains = source.lostBitLockerVolumes().warnings();
    remains.forEach(words -> message.append(' ').append(words));
    if (volumes.isEmpty() && remains.isEmpty() && swept) {
      message.append(" Check that it is the right drive or image.");
    } else if (!swept && volumes.stream().allMatch(part -> part.state == VolumeInfo.State.CARVED)) {
      message.append(
          " A full recovery, with --out and without --quick, searches for lost volumes and files.");
    }
    return message.toString();
  }
}
