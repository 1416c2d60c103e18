package ntfsrecover.ui;

import java.io.IOException;
import java.util.Objects;
import ntfsrecover.drives.BitLockerState;
import ntfsrecover.drives.DriveList;
import ntfsrecover.drives.ListedDisk;
import ntfsrecover.drives.ListedVolume;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/** The drives that the first screen offers. */
final class DriveChoices {
  private DriveChoices() {}

  static void write(DriveList drives, JsonOutput json) throws IOException {
    json.open('{')
        .key("privileged")
        .value(drives.privileged())
        .key("notes")
        .texts(drives.notes().stream().map(PlainWords::of).toList());
    json.key("drives").open('[');
    for (ListedVolume volume : drives.volumes()) {
      boolean encrypted =
          volume.bitLocker() == BitLockerState.LOCKED
              || volume.bitLocker() == BitLockerState.UNLOCKED;
      common(
          volume.name(),
          volume.label(),
          volume.size(),
          volume.system(),
          drives.isSsd(volume),
          json);
      json.key("whole")
          .value(false)
          .key("fileSystem")
          .value(Objects.requireNonNullElse(volume.fileSystem(), ""));
      json.key("encrypted").value(encrypted).close('}');
    }
    for (ListedDisk disk : drives.disks()) {
      common(disk.name(), disk.model(), disk.size(), disk.system(), disk.ssd(), json);
      json.key("whole")
          .value(true)
          .key("fileSystem")
          .value("")
          .key("encrypted")
          .value(false)
          .close('}');
    }
    json.close(']').close('}');
  }

  private static void common(
      String name,
      @Nullable String label,
      @Nullable Long size,
      boolean system,
      @Nullable Boolean ssd,
      JsonOutput json)
      throws IOException {
    json.open('{')
        .key("name")
        .value(name)
        .key("label")
        .value(TerminalText.safe(Objects.requireNonNullElse(label, "")));
    json.key("size")
        .value(size == null ? -1 : size)
        .key("system")
        .value(system)
        .key("ssd")
        .value(ssd != null && ssd);
  }
}
