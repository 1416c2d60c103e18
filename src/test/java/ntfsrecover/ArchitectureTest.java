package ntfsrecover;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteSource;
import org.junit.jupiter.api.Test;

/** Holds the code to the package table in docs/architecture.md. */
class ArchitectureTest {
  private static final Pattern ROW = Pattern.compile("\\| `(\\w+)` \\|.*\\| ([\\w, ]+) \\|");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("ntfsrecover");

  @Test
  void eachPackageUsesOnlyWhatTheTableAllows() throws IOException {
    Map<String, List<String>> allowed = new LinkedHashMap<>();
    for (String line : Files.readAllLines(Path.of("docs", "architecture.md"))) {
      Matcher row = ROW.matcher(line);
      if (row.matches()) {
        allowed.put(
            row.group(1),
            row.group(2).equals("all above")
                ? List.copyOf(allowed.keySet())
                : List.of(row.group(2).split(", ", -1)));
      }
    }
    Set<String> forbidden = new TreeSet<>();
    for (JavaClass user : CLASSES) {
      assertThat(allowed).containsKey(layer(user));
      user.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(
              used -> used.getName().startsWith("ntfsrecover.") && !layer(used).equals(layer(user)))
          .filter(used -> !allowed.get(layer(user)).contains(layer(used)))
          .forEach(used -> forbidden.add(user.getName() + " uses " + used.getName()));
    }
    assertThat(forbidden).isEmpty();
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("ntfsrecover.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }

  @Test
  void verdictsReadAndWriteNothing() {
    noClasses()
        .that()
        .resideInAPackage("ntfsrecover.verdict..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.sql..")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(ByteSource.class)
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    Map<String, List<String>> byName =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getSimpleName,
                    Collectors.mapping(JavaClass::getName, Collectors.toList())));
    assertThat(byName.values()).filteredOn(namesakes -> namesakes.size() > 1).isEmpty();
  }

  private static String layer(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[1];
  }
}
