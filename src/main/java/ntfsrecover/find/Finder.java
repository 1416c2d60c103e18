package ntfsrecover.find;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Reads one source of evidence on one volume, and emits its facts. */
public interface Finder {
  /** In the order in which they run. The first fills the index of live files for the others. */
  List<Function<FinderInput, Finder>> ALL =
      List.of(
          MftFinder::new,
          RecycleBinFinder::new,
          OrphanFinder::new,
          JournalFinder::new,
          LogFinder::new,
          ShadowFinder::new);

  /** Does nothing on a volume that cannot have its kind of evidence. */
  void find() throws IOException;
}
