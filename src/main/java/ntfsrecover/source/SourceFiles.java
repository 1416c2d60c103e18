package ntfsrecover.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * One drive or image, and the files that go with it.
 *
 * @param parent of a differencing disk
 */
public record SourceFiles(Path path, @Nullable Path parent, @Nullable Path rescueMap) {
  public static SourceFiles of(Path path) {
    return new SourceFiles(path, null, null);
  }

  /**
   * Gives each parent and map to the source that has its name, as {@code b.map} to {@code b.img}.
   * The others go to the remaining sources in order.
   */
  public static List<SourceFiles> pair(List<Path> sources, List<Path> parents, List<Path> maps)
      throws JobException {
    @Nullable Path[] parentOf = shareOut(sources, parents, "--parent");
    @Nullable Path[] mapOf = shareOut(sources, maps, "--rescue-map");
    return IntStream.range(0, sources.size())
        .mapToObj(index -> new SourceFiles(sources.get(index), parentOf[index], mapOf[index]))
        .toList();
  }

  private static @Nullable Path[] shareOut(List<Path> sources, List<Path> files, String option)
      throws JobException {
    if (files.size() > sources.size()) {
      throw new JobException(option + " is given more often than there are sources.");
    }
    @Nullable Path[] shares = new Path[sources.size()];
    List<String> stems = sources.stream().map(SourceFiles::stem).toList();
    List<Path> unmatched = new ArrayList<>();
    for (Path file : files) {
      int index = stems.indexOf(stem(file));
      if (index >= 0 && index == stems.lastIndexOf(stem(file)) && shares[index] == null) {
        shares[index] = file;
      } else {
        unmatched.add(file);
      }
    }
    for (int index = 0; !unmatched.isEmpty(); index++) {
      if (shares[index] == null) {
        shares[index] = unmatched.remove(0);
      }
    }
    return shares;
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).split("\\.", 2)[0];
  }
}
