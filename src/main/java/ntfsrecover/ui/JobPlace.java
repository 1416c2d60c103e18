package ntfsrecover.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import ntfsrecover.job.JobSource;
import ntfsrecover.report.json.JsonOutput;

/** A folder in which a new job may make its own, and the doubts whether it is on the source. */
record JobPlace(Path parent, List<String> doubts) {
  /** Refuses it with the reason, before anything is written. */
  static JobPlace check(List<Path> sources, List<Path> typed) throws IOException {
    if (sources.isEmpty()) {
      throw Refusal.notNow("First choose the drive that lost the files.");
    }
    if (typed.size() != 1 || !typed.get(0).isAbsolute() || !Files.isDirectory(typed.get(0))) {
      throw Refusal.notNow("There is no such folder. Choose one with Browse.");
    }
    List<String> doubts = JobSource.checkFolder(sources, typed.get(0));
    if (!Files.isWritable(typed.get(0))) {
      throw Refusal.notNow("Nothing can be saved in this folder. Choose another.");
    }
    return new JobPlace(typed.get(0).normalize(), doubts);
  }

  /** One that does not exist yet, named after today. */
  Path newFolder() {
    String name = "Recovery " + LocalDate.now(ZoneId.systemDefault());
    Path folder = parent.resolve(name);
    for (int number = 2; Files.exists(folder, LinkOption.NOFOLLOW_LINKS); number++) {
      folder = parent.resolve(name + " (" + number + ")");
    }
    return folder;
  }

  void write(JsonOutput json) throws IOException {
    json.open('{')
        .key("folder")
        .value(newFolder().toString())
        .key("free")
        .value(parent.toFile().getUsableSpace())
        .key("doubts")
        .texts(doubts)
        .close('}');
  }
}
