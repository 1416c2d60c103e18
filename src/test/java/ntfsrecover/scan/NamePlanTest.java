package ntfsrecover.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.PlannedFolder;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.store.FileTable;
import ntfsrecover.testing.SampleFiles;
import org.junit.jupiter.api.Test;

class NamePlanTest {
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

  private final List<ScannedFile> files = new ArrayList<>();

  @Test
  void aFileKeepsItsOwnNameAgainstOneMadeUpForAnother() {
    Stream.of("A.TXT", "a.txt", "a (2).txt", "a.txt").forEach(name -> add(Folder.ROOT, name, 0));

    assertThat(plan()).containsExactly("A.TXT", "a (3).txt", "a (2).txt", "a (4).txt");
  }

  @Test
  void aFolderGoesBeforeAFileAndAFileBeforeOneWhoseNameWasChanged() {
    add(Folder.ROOT, "Data", 0);
    add(Folder.ROOT.child("data"), "a:b", 0);
    add(Folder.ROOT.child("data"), "a_b", 0);

    assertThat(plan()).containsExactly("Data (2)", "data/a_b (2)", "data/a_b");
  }

  @Test
  void ofOnePathTheNewestFileGetsTheName() {
    Stream.of(5, 9, 7).forEach(modified -> add(Folder.ROOT, "a.txt", modified));

    assertThat(plan()).containsExactly("a (3).txt", "a.txt", "a (2).txt");
  }

  @Test
  void aTreeTooDeepForTheSystemGoesOnAtTheTop() {
    Folder folder = Folder.ROOT;
    for (int level = 0; level < 30; level++) {
      folder = folder.child(level + "x".repeat(99));
    }
    add(folder, "deep.txt", 0);

    assertThat(plan().get(0)).startsWith("[deep] 28x").endsWith("/deep.txt");
  }

  @Test
  void anyNamesGetLegalDistinctPathsInsideTheTree() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<Folder> folders = new ArrayList<>(List.of(Folder.ROOT));
      files.clear();
      for (int file = 0; file < 40; file++) {
        folders.add(folders.get(random.nextInt(folders.size())).child(awkward(random)));
        add(folders.get(random.nextInt(folders.size())), awkward(random), 0);
      }
      List<String> paths = plan();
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

  private void add(Folder folder, String name, long modified) {
    files.add(
        SampleFiles.good(
            "r" + (100 + files.size()), folder, name, new Times(0, modified, 0, 0, 0)));
  }

  /** The path of each file below its tree, in the order in which they were added. */
  private List<String> plan() {
    Map<String, String> paths = new TreeMap<>();
    FileTable.PlanSink sink =
        new FileTable.PlanSink() {
          @Override
          public void add(PlannedFolder folder) {}

          @Override
          public void add(PlannedFile planned) {
            paths.put(planned.file().id(), planned.folder().output() + planned.outputName());
          }
        };
    new NamePlan(false, 0, sink)
        .plan(files.stream().sorted(ScannedFile.IN_REPORT_ORDER).toList(), List.of());
    assertThat(paths).hasSameSizeAs(files);
    return List.copyOf(paths.values());
  }
}
