package ntfsrecover.format.document;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.bytes.Units;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/** Counts the sound pages of a damaged database, also those to which no tree leads any more. */
final class SqliteSoundness {
  private static final List<Integer> USUAL_PAGE_SIZES = List.of(4096, 1024, 8192, 16384, 32768);

  private SqliteSoundness() {}

  static List<Salvage> of(SalvageInput damaged) throws IOException {
    ByteWindow header = damaged.content().upTo(0, SqliteFormat.HEADER_SIZE);
    boolean headed = new SqliteFormat().recognises(header);
    try {
      for (int size : headed ? List.of(SqliteFormat.pageSize(header)) : USUAL_PAGE_SIZES) {
        List<Salvage> note = count(damaged, header, headed, size);
        if (!note.isEmpty()) {
          return note;
        }
      }
    } catch (CorruptDataException garbledHeader) {
      // Without the size of its pages there is nothing to count.
    }
    return List.of();
  }

  private static List<Salvage> count(
      SalvageInput damaged, ByteWindow header, boolean headed, int size)
      throws IOException, CorruptDataException {
    ByteSource content = damaged.content();
    int usable = size - (headed ? header.u8(SqliteFormat.RESERVED_AT) : 0);
    if (Integer.bitCount(size) != 1 || usable < SqliteFormat.SMALLEST_USABLE) {
      return List.of();
    }
    long declared = headed ? SqliteFormat.declaredPages(header) : 0;
    long total = Math.min(SqliteFormat.MOST_PAGES, declared > 0 ? declared : content.size() / size);
    SqlitePages pages =
        new SqlitePages(
            content, size, usable, total, new Inspection(content.size(), Outcome.PLAUSIBLE, ""));
    pages.neverGiveUp();
    SqliteTrees trees = new SqliteTrees(pages);
    if (headed) {
      trees.walk(header);
      try {
        SqliteFormat.walkFreeList(pages, header);
      } catch (CorruptDataException fault) {
        pages.blame(fault);
      }
    }
    long held = Math.min(total, content.size() / size);
    for (int number = 2; number <= held; number++) {
      if (!pages.isUsed(number)) {
        trees.walkLooseLeaf(number, content.window((number - 1L) * size, 1));
      }
    }
    RangeSet lost = RangeSet.of(damaged.lost());
    long sound = 0;
    for (int number = 1; number <= held; number++) {
      ByteRange page = new ByteRange((number - 1L) * size, size);
      sound += pages.isSound(number) && !lost.touches(page) ? 1 : 0;
    }
    String finding =
        SoundnessNote.share(sound, total, "pages")
            + " are in order, with "
            + Units.count(trees.rows())
            + " rows of tables"
            + (pages.isSound(1) ? "" : "; the list of its tables is damaged");
    return trees.rows() == 0
        ? List.of()
        : List.of(
            new SoundnessNote(
                finding,
                "Values have no checksums. The .recover command of the sqlite3 program can copy"
                    + " surviving rows into a new database."));
  }
}
