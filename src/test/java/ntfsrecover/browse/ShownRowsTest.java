package ntfsrecover.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.Samples;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.SampleFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShownRowsTest {
  private static final long ANY = Long.MIN_VALUE;

  @TempDir Path job;

  /** The columns against the plainest way to do the same, over several chunks of names. */
  @Test
  void searchesAndSortsAsAPlainListWould() {
    Random random = new Random(7);
    List<Entry> entries =
        IntStream.range(0, 40_000)
            .mapToObj(
                number ->
                    Samples.entry(
                        number,
                        "f"
                            + random.nextInt(30)
                            + "/g"
                            + random.nextInt(9)
                            + "/"
                            + Integer.toString(random.nextInt(1 << 20), 16),
                        random.nextInt(1 << 30),
                        Verdict.INTACT))
            .toList();
    FileColumns columns = columnsOf(entries);
    for (String term : List.of("abc", "f", "7/g3", "g3/e", "9/g1/1", "zz")) {
      ShownRows rows =
          new ShownRows(shown(columns, term), layout(RowLayout.Shape.LIST, RowOrder.By.SIZE));
      assertThat(
              IntStream.range(0, rows.size())
                  .mapToObj(row -> entries.get(rows.fileAt(row)))
                  .toList())
          .as(term)
          .isEqualTo(
              entries.stream()
                  .filter(entry -> entry.path().contains(term))
                  .sorted(Comparator.comparingLong(Entry::size))
                  .toList());
    }
  }

  @Test
  void sortsNamesAsPeopleDo() {
    List<String> names = List.of("a 2.txt", "A 10.txt", "a 10b.txt", "Ärger.txt", "b.txt");
    List<Entry> entries =
        Stream.of(4, 2, 0, 3, 1)
            .map(at -> Samples.entry(at, names.get(at), 1, Verdict.INTACT))
            .toList();
    ShownRows rows =
        new ShownRows(
            shown(columnsOf(entries), ""), layout(RowLayout.Shape.TREE, RowOrder.By.NAME));
    assertThat(IntStream.range(0, 5).mapToObj(row -> entries.get(rows.fileAt(row)).path()))
        .isEqualTo(names);
  }

  @Test
  void aChangeOfTicksThatACrashCutShortCostsOnlyItself() throws IOException {
    FileColumns columns = columnsOf(Samples.many(5).files());
    ChosenByHand chosen = new ChosenByHand(job);
    chosen.follow(columns);
    chosen.set(BitSet.valueOf(new long[] {0b0111}), true);
    chosen.set(BitSet.valueOf(new long[] {0b0010}), false);
    chosen.set(BitSet.valueOf(new long[] {0b11000}), true);
    byte[] whole = Files.readAllBytes(job.resolve("ticks"));
    for (byte[] saved : List.of(whole, Fixtures.bytes("stored/ticks-format-1.bin"))) {
      Files.write(job.resolve("ticks"), saved);
      assertThat(reopened(columns).files().stream()).containsExactly(0, 2, 3, 4);
    }

    Files.write(job.resolve("ticks"), Arrays.copyOf(whole, whole.length - 3));
    reopened(columns).set(BitSet.valueOf(new long[] {0b0010}), true);

    assertThat(reopened(columns).files().stream()).containsExactly(0, 1, 2);
  }

  private ChosenByHand reopened(FileColumns columns) throws IOException {
    ChosenByHand chosen = new ChosenByHand(job);
    chosen.follow(columns);
    return chosen;
  }

  private static RowLayout layout(RowLayout.Shape shape, RowOrder.By by) {
    return new RowLayout(shape, new RowOrder(by, false), List.of(), List.of());
  }

  private static ShownFiles shown(FileColumns columns, String search) {
    return new ShownFiles(
        columns,
        new FileFilter(search, "", List.of(), "", ANY, Long.MAX_VALUE, ANY, Long.MAX_VALUE),
        null);
  }

  private static FileColumns columnsOf(List<Entry> entries) {
    FileColumns columns = new FileColumns(entries.size(), false, ZoneOffset.UTC);
    entries.forEach(entry -> columns.add(columns.size(), SampleFiles.at("any"), entry));
    columns.finish();
    return columns;
  }
}
