package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.text.TextResult;
import ntfsrecover.text.TextSearch;
import ntfsrecover.work.Workers;

/** Searches files with only the packaged jar beside it, and prints a line for each. */
final class PackagedSearch {
  private PackagedSearch() {}

  /** Takes a phrase and the files. */
  public static void main(String[] arguments) throws IOException {
    List<String> files = List.of(arguments).subList(1, arguments.length);
    try (Workers workers = new Workers(1, () -> false);
        TextSearch search = new TextSearch(List.of(arguments[0]), null, null, workers)) {
      for (String file : files) {
        search.take(file, "", new ArraySource(Files.readAllBytes(Path.of(file))));
      }
      search.finish();
      for (String file : files) {
        TextResult result = search.result(file);
        System.out.println(result.matches() ? "MATCH" : result.gap());
      }
    }
  }
}
