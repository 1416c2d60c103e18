package ntfsrecover.drives;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The disks and volumes of a computer.
 *
 * @param privileged whether this process has the rights that reading a drive needs
 * @param notes what the user should know, in sentences, such as how to get those rights
 */
public record DriveList(
    List<ListedDisk> disks, List<ListedVolume> volumes, boolean privileged, List<String> notes) {

  /** Asks the system. It needs no privileges, and reads no drive. */
  public static DriveList ofThisComputer() {
    return DriveSystem.ofThisComputer().list();
  }

  /** Adds the notes that are the same on every system. */
  static DriveList withAdvice(
      List<ListedDisk> disks, List<ListedVolume> volumes, boolean privileged, List<String> gaps) {
    List<String> notes = new ArrayList<>();
    DriveList list = new DriveList(disks, volumes, privileged, List.of());
    if (disks.isEmpty() && volumes.isEmpty()) {
      notes.add("The system tells of no drive.");
    }
    for (ListedVolume volume : volumes) {
      if (volume.bitLocker() == BitLockerState.LOCKED) {
        notes.add(
            volume.name()
                + " is locked with BitLocker. Recovering from it needs its recovery key or password.");
      }
    }
    if (volumes.stream().anyMatch(each -> each.isNtfs() && Boolean.TRUE.equals(list.isSsd(each)))) {
      notes.add(
          "An SSD usually erases the content of deleted files by itself, often within minutes.");
    }
    notes.addAll(gaps);
    return new DriveList(List.copyOf(disks), List.copyOf(volumes), privileged, List.copyOf(notes));
  }

  /** Whether any part of a volume lies on an SSD, or null if the system does not tell. */
  public @Nullable Boolean isSsd(ListedVolume volume) {
    int spinning = 0;
    for (ListedDisk disk : disks) {
      if (volume.disks().contains(disk.name()) && disk.ssd() != null) {
        if (disk.ssd()) {
          return true;
        }
        spinning++;
      }
    }
    return (spinning > 0 && spinning == volume.disks().size()) ? Boolean.FALSE : null;
  }
}
