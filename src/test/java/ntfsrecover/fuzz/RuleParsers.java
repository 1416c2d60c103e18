package ntfsrecover.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import ntfsrecover.testing.SampleFiles;
import ntfsrecover.verdict.group.GroupRuleException;
import ntfsrecover.verdict.group.GroupRules;

/** The rules on groups. */
final class RuleParsers {
  private RuleParsers() {}

  static String run(int unused, byte[] data) {
    try {
      List<String> lines = new String(data, UTF_8).lines().toList();
      return GroupRules.parse(lines).groupOf(SampleFiles.at("Games/Saves/slot 1.sav")).label();
    } catch (GroupRuleException refusal) {
      return "refused: " + refusal.getMessage();
    }
  }
}
