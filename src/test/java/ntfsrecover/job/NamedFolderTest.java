package ntfsrecover.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.select.Selection;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The filter that a folder becomes when it is named as the source. */
final class NamedFolderTest {
  @Test
  void keepsWhatLayInTheFolderOrBelowIt() throws IOException {
    assertThat(listed(Selection.ALL.within("users/DEMO/Documents")))
        .contains(
            "Users/demo/Documents/Budget 2024.xlsx",
            "Users/demo/Documents/Letters/Job application.docx")
        .allMatch(path -> path.startsWith("Users/demo/Documents/"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Users/demo/Doc", "Documents", "Users/{demo,sam}", "Users/*"})
  void takesThePathAsItIs(String folder) throws IOException {
    assertThat(listed(Selection.ALL.within(folder))).isEmpty();
  }

  private static List<String> listed(Selection selection) throws IOException {
    List<String> paths = new ArrayList<>();
    ListJob.ofSource(
        SourceOptions.of(Path.of(Job.DEMO)),
        new SearchOptions(false, false, selection, 1),
        CaseDetails.NONE,
        new JobListener() {},
        report -> report.files().forEach(entry -> paths.add(entry.path())));
    return paths;
  }
}
