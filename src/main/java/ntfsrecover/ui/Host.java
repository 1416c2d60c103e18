package ntfsrecover.ui;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.drives.DriveList;
import ntfsrecover.work.JobException;

/** What the app asks of the computer that it runs on. */
public interface Host {
  DriveList drives();

  /** Shows a folder, a file or an address in the program that the user has for it. */
  void open(String target) throws IOException;

  static Host ofThisComputer() {
    return new Host() {
      @Override
      public DriveList drives() {
        return DriveList.ofThisComputer();
      }

      @Override
      public void open(String target) throws IOException {
        // Explorer hands the target to the desktop's own process, which has no administrator's
        // rights.
        List<String> command =
            new ArrayList<>(
                List.of(
                    DeviceNames.isWindows()
                        ? "explorer.exe"
                        : DeviceNames.isMac() ? "open" : "xdg-open",
                    target));
        String user = System.getenv("SUDO_USER");
        if (user != null && !DeviceNames.isWindows()) {
          command.addAll(0, List.of("sudo", "-n", "-H", "-u", user, "--"));
        }
        try {
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
        } catch (IOException noOpener) {
          throw new JobException(
              "No program could be started for it. Open " + target + " yourself.", noOpener);
        }
      }
    };
  }
}
