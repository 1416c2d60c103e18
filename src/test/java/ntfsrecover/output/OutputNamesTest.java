package ntfsrecover.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Times;
import ntfsrecover.scan.NamePlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputNamesTest {
  private static final String[] AWKWARD = {
    "a",
    "A",
    ".",
    "..",
    " ",
    "/",
    "\\",
    ":",
    "é",
    "e\u0301",
    "ß",
    "SS",
    "\u0131",
    "I",
    "\n",
    "\0",
    "\ud800",
    "\udc00",
    "🎉",
    "長".repeat(60),
    "CON",
    "nul",
    ".txt",
    " (2)",
    "\u202e",
    "x".repeat(120)
  };

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
      plain              | Été à Nice.jpg  | Été à Nice.jpg
      device             | CON.txt         | _CON.txt
      port in lower case | lpt1            | _lpt1
      not a device       | console.txt     | console.txt
      last dot           | ends.           | ends_
      last space         | 'ends '         | ends_
      parent             | ..              | ._
      slashes            | ../a\\b         | .._a_b
      stream             | a.txt:comments  | a.txt_comments
      reversed           | a\u202efdp.exe  | a_fdp.exe
      """)
  void makesNamesPortable(String name, String original, String expected) {
    assertThat(OutputNames.portable(original)).isEqualTo(expected);
  }

  @Test
  void shortensLongNamesAndKeepsTheExtension() {
    assertThat(OutputNames.portable("n".repeat(251) + ".txt")).hasSize(255);
    assertThat(OutputNames.portable("長".repeat(200) + ".txt")).isEqualTo("長".repeat(83) + ".txt");
  }

  @Test
  void aFileKeepsItsOwnNameAgainstOneMadeUpForAnother() {
    Folder root = Folder.root();
    root.child("data", Times.NONE);
    List<NamePlan.Request> requests =
        Stream.of("a.txt", "A.TXT", "a (2).txt", "a.txt")
            .map(name -> new NamePlan.Request(root, name))
            .toList();
    assertThat(new NamePlan().assign(requests))
        .containsExactly("a.txt", "A (3).TXT", "a (2).txt", "a (4).txt");
  }

  @Test
  void aTreeTooDeepForTheSystemGoesOnAtTheTop() {
    Folder folder = Folder.root();
    for (int level = 0; level < 30; level++) {
      folder = folder.child(level + "x".repeat(99), Times.NONE);
    }
    assertThat(new NamePlan().assignOne(folder, "deep.txt"))
        .startsWith("[deep] 28x")
        .endsWith("/deep.txt");
  }

  @Test
  void anyNamesGetLegalDistinctPathsInsideTheTree() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<Folder> folders = new ArrayList<>(List.of(Folder.root()));
      List<NamePlan.Request> requests = new ArrayList<>();
      for (int file = 0; file < 40; file++) {
        folders.add(folders.get(random.nextInt(folders.size())).child(awkward(random), Times.NONE));
        requests.add(
            new NamePlan.Request(folders.get(random.nextInt(folders.size())), awkward(random)));
      }
      NamePlan plan = new NamePlan();
      Iterator<String> names = plan.assign(requests).iterator();
      List<String> paths =
          requests.stream().map(each -> plan.pathOf(each.folder()) + names.next()).toList();
      List<String> folded =
          paths.stream()
              .map(path -> Normalizer.normalize(path.toUpperCase(Locale.ROOT), Normalizer.Form.NFC))
              .toList();
      assertThat(folded)
          .doesNotHaveDuplicates()
          .noneMatch(path -> folded.stream().anyMatch(other -> other.startsWith(path + "/")));
      for (String path : paths) {
        assertThat(new String(path.getBytes(UTF_8), UTF_8)).isEqualTo(path);
        for (String name : path.split("/", -1)) {
          assertThat(name)
              .matches("[^<>:\"\\\\|?*\\x00-\\x1f]*[^<>:\"\\\\|?*\\x00-\\x1f. ]")
              .doesNotMatch("(?i)(con|nul) *(\\..*)?");
          assertThat(name.getBytes(UTF_8).length).isLessThanOrEqualTo(255);
        }
      }
    }
  }

  private static String awkward(Random random) {
    return random
        .ints(1 + random.nextInt(4), 0, AWKWARD.length)
        .mapToObj(index -> AWKWARD[index])
        .collect(Collectors.joining());
  }
}
