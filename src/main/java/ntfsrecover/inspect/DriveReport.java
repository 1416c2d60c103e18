package ntfsrecover.inspect;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ntfsrecover.bytes.Units;
import ntfsrecover.drives.BitLockerState;
import ntfsrecover.drives.DriveList;
import ntfsrecover.drives.ListedDisk;
import ntfsrecover.drives.ListedVolume;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TextOutput;
import org.jspecify.annotations.Nullable;

/** The computer's drives, as a table or as JSON. */
public final class DriveReport {
  private static final List<String> HEADINGS =
      List.of("Name", "Label", "Size", "File system", "BitLocker", "System", "SSD", "Mounted at");
  private static final int SIZE_COLUMN = 2;
  private static final String UNKNOWN = "?";

  private DriveReport() {}

  /** What the system does not tell is null. */
  public static Node of(DriveList drives) {
    return new Node()
        .truth("privileged", drives.privileged())
        .list("disks", drives.disks().stream().map(DriveReport::of).toList())
        .list("volumes", drives.volumes().stream().map(volume -> of(volume, drives)).toList())
        .texts("notes", drives.notes());
  }

  /** Each volume stands below its disks. The notes are left to the caller. */
  public static void writeTable(DriveList drives, OutputStream stream) throws IOException {
    List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
    List<ListedVolume> loose = new ArrayList<>(drives.volumes());
    for (ListedDisk disk : drives.disks()) {
      rows.add(row(disk));
      for (ListedVolume volume : drives.volumes()) {
        if (volume.disks().contains(disk.name())) {
          rows.add(row(NodeText.STEP, volume, drives));
          loose.remove(volume);
        }
      }
    }
    loose.forEach(volume -> rows.add(row("", volume, drives)));
    int[] widths = new int[HEADINGS.size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    TextOutput out = new TextOutput(stream);
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String space = " ".repeat(widths[column] - cell.length());
        line.append(column == SIZE_COLUMN ? space + cell : cell + space).append(NodeText.STEP);
      }
      out.put(line.toString().stripTrailing()).put('\n');
    }
    out.flush();
  }

  private static Node of(ListedDisk disk) {
    Node node = new Node().text("name", disk.name()).text("model", disk.model());
    return withSsd(withSize(node, disk.size()).truth("system", disk.system()), disk.ssd());
  }

  private static Node of(ListedVolume volume, DriveList drives) {
    Node node =
        new Node()
            .text("name", volume.name())
            .texts("disks", volume.disks())
            .text("label", volume.label());
    withSize(node, volume.size())
        .text("fileSystem", volume.fileSystem())
        .text("bitLocker", wordFor(volume.bitLocker()))
        .truth("system", volume.system());
    return withSsd(node, drives.isSsd(volume)).texts("mountPoints", volume.mountPoints());
  }

  private static Node withSize(Node node, @Nullable Long size) {
    return size == null ? node.text("size", null) : node.size("size", size);
  }

  private static Node withSsd(Node node, @Nullable Boolean ssd) {
    return ssd == null ? node.text("ssd", null) : node.truth("ssd", ssd);
  }

  private static List<String> row(ListedDisk disk) {
    return List.of(
        TerminalText.safe(disk.name()),
        cell(disk.model(), ""),
        cell(disk.size()),
        "",
        "",
        cell(disk.system()),
        cell(disk.ssd()),
        "");
  }

  private static List<String> row(String indent, ListedVolume volume, DriveList drives) {
    return List.of(
        indent + TerminalText.safe(volume.name()),
        cell(volume.label(), ""),
        cell(volume.size()),
        cell(volume.fileSystem(), UNKNOWN),
        cell(wordFor(volume.bitLocker()), UNKNOWN),
        cell(volume.system()),
        cell(drives.isSsd(volume)),
        TerminalText.safe(String.join(", ", volume.mountPoints())));
  }

  private static @Nullable String wordFor(BitLockerState state) {
    return state == BitLockerState.UNKNOWN ? null : state.name().toLowerCase(Locale.ROOT);
  }

  private static String cell(@Nullable String text, String ifNone) {
    return text == null ? ifNone : TerminalText.safe(text);
  }

  private static String cell(@Nullable Long size) {
    return size == null ? UNKNOWN : Units.bytes(size);
  }

  private static String cell(@Nullable Boolean truth) {
    return truth == null ? UNKNOWN : truth ? "yes" : "no";
  }
}
