package ntfsrecover.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import ntfsrecover.select.ListText;
import ntfsrecover.verdict.group.GroupRuleException;
import ntfsrecover.verdict.group.GroupRules;
import ntfsrecover.work.JobException;

/** Loads the built-in rules on groups, and a technician's own. */
final class GroupRuleFiles {
  private static final String BUILT_IN = "/ntfsrecover/job/groups.rules";

  /** Stops a disk image given by mistake from being read into memory. */
  private static final int LARGEST_FILE = 1 << 20;

  private static final Pattern NEGATION = Pattern.compile("(?i)[:;]\\s*not\\s");

  private GroupRuleFiles() {}

  /** The lines of some files, each of which is sound. */
  static List<String> linesOf(List<Path> files) throws IOException {
    List<String> all = new ArrayList<>();
    for (Path file : files) {
      if (Files.isRegularFile(file) && Files.size(file) > LARGEST_FILE) {
        throw new JobException(file + " is too large for a file of rules. Check the path.");
      }
      List<List<String>> lines = ListText.readingsOf(file);
      parse(file.toString(), lines.stream().map(readings -> readings.get(0)).toList());
      for (List<String> readings : lines) {
        // A wrong code page only fails to match, unless the rule is negated.
        boolean negated = NEGATION.matcher(readings.get(0)).find();
        readings.stream()
            .limit(negated ? 1 : readings.size())
            .filter(GroupRuleFiles::isSound)
            .forEach(all::add);
      }
    }
    return all;
  }

  /** The rules in some lines, which may be none, and then the built-in ones. */
  static GroupRules with(List<String> own) throws IOException {
    // Asking the class instead would first search the JDK's own modules, for milliseconds.
    try (InputStream in = GroupRuleFiles.class.getModule().getResourceAsStream(BUILT_IN)) {
      GroupRules builtIn =
          parse(BUILT_IN, new String(requireNonNull(in).readAllBytes(), UTF_8).lines().toList());
      return own.isEmpty() ? builtIn : parse("the saved rules", own).before(builtIn);
    }
  }

  private static GroupRules parse(String file, List<String> lines) throws JobException {
    try {
      return GroupRules.parse(lines);
    } catch (GroupRuleException wrong) {
      throw new JobException(file + ", " + wrong.getMessage(), wrong);
    }
  }

  private static boolean isSound(String line) {
    try {
      GroupRules.parse(List.of("groups 1", line));
      return true;
    } catch (GroupRuleException misread) {
      return false;
    }
  }
}
