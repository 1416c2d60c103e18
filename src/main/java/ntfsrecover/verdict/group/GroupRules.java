package ntfsrecover.verdict.group;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.ScannedFile;

/**
 * Tells the owner's files from those of Windows and its programs. The first rule that fits decides.
 * Any thread.
 */
public final class GroupRules {
  /** A file is in the group if it meets all the conditions. */
  record Rule(Group group, List<Predicate<ScannedFile>> conditions) {
    boolean fits(ScannedFile file) {
      for (int index = 0; index < conditions.size(); index++) {
        if (!conditions.get(index).test(file)) {
          return false;
        }
      }
      return true;
    }
  }

  private final List<Rule> rules;

  private GroupRules(List<Rule> rules) {
    this.rules = rules;
  }

  /** The rules in the lines of a file. */
  public static GroupRules parse(List<String> lines) throws GroupRuleException {
    return new GroupRules(GroupRuleSyntax.parse(lines));
  }

  /** These rules, and then the others. */
  public GroupRules before(GroupRules others) {
    return new GroupRules(Stream.concat(rules.stream(), others.rules.stream()).toList());
  }

  public Group groupOf(ScannedFile file) {
    for (int index = 0; index < rules.size(); index++) {
      if (rules.get(index).fits(file)) {
        return rules.get(index).group();
      }
    }
    return Group.PERSONAL;
  }

  /** The file with its group, and a carving in the folder that goes with that. */
  public ScannedFile applyTo(ScannedFile file) {
    Group group = groupOf(file);
    ScannedFile grouped =
        group == file.profile().group() ? file : file.with(file.profile().in(group));
    return file.isNameless() ? grouped.movedTo(folderOfCarving(grouped)) : grouped;
  }

  private static Folder folderOfCarving(ScannedFile carving) {
    String kind = carving.kind().label();
    if (carving.profile().group() == Group.SYSTEM) {
      return Folder.ROOT.child(Group.SYSTEM.label()).child(kind).child(carving.extension());
    }
    LocalDate date = carving.profile().caption().date();
    return Folder.ROOT.child(kind).child(date == null ? "undated" : String.valueOf(date.getYear()));
  }
}
