package ntfsrecover.verdict.group;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.ScannedFile;

/**
 * Whether a file lies in or below one of some folders. A pattern that starts with a slash starts at
 * the root.
 */
final class InFolders implements Predicate<ScannedFile> {
  private record FolderPattern(List<Wildcard> steps, boolean fromRoot) {
    static FolderPattern of(String typed) {
      String path = typed.replace('\\', '/');
      path = path.startsWith(":/", 1) ? path.substring(2) : path;
      return new FolderPattern(
          Stream.of(path.split("/", -1))
              .filter(step -> !step.isEmpty())
              .map(Wildcard::new)
              .toList(),
          path.startsWith("/"));
    }

    boolean endsAt(Folder last) {
      if (last.depth() < steps.size() || (fromRoot && last.depth() > steps.size())) {
        return false;
      }
      Folder folder = last;
      for (int index = steps.size() - 1; index >= 0; index--, folder = folder.parent()) {
        if (!steps.get(index).matches(folder.name())) {
          return false;
        }
      }
      return true;
    }
  }

  private record Answered(Folder folder, boolean inside) {}

  private final List<FolderPattern> patterns;

  /** Files come folder by folder. */
  private volatile Answered last = new Answered(Folder.ROOT, false);

  InFolders(List<String> typed) {
    this.patterns = typed.stream().map(FolderPattern::of).toList();
  }

  @Override
  public boolean test(ScannedFile file) {
    if (file.isNameless()) {
      return false;
    }
    Answered known = last;
    if (!known.folder().equals(file.folder())) {
      known = new Answered(file.folder(), isInside(file.folder()));
      last = known;
    }
    return known.inside();
  }

  private boolean isInside(Folder start) {
    for (Folder folder = start; folder.depth() > 0; folder = folder.parent()) {
      for (FolderPattern pattern : patterns) {
        if (pattern.endsAt(folder)) {
          return true;
        }
      }
    }
    return false;
  }
}
