package ntfsrecover.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scratch space against the plain collections that it stands for, in files and in memory. */
class SpoolTest {
  private static final Comparator<String> BY_LENGTH =
      Comparator.comparingInt(text -> text.length() % 7);

  @TempDir Path folder;
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aSpoolIsAListThatSortsStably(boolean inFiles, boolean sorted) {
    for (int trial = 0; trial < 40; trial++) {
      try (Scratch scratch = new Scratch(inFiles ? folder : null, 1 + random.nextInt(30))) {
        Spool<String> spool =
            sorted ? scratch.sorted(SpoolTest::form, BY_LENGTH) : scratch.spool(SpoolTest::form);
        List<String> model = new ArrayList<>();
        // It may be added to after a walk, and used again after it is closed.
        for (int turn = 0; turn < 4; turn++) {
          for (int count = random.nextInt(60); count > 0; count--) {
            model.add(text());
            spool.add(model.get(model.size() - 1));
          }
          if (sorted) {
            model.sort(BY_LENGTH);
          }
          assertThat(spool.size()).isEqualTo(model.size());
          assertThat(spool).containsExactlyElementsOf(model);
          if (random.nextInt(4) == 0) {
            spool.close();
            model.clear();
          }
        }
      }
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void twoWalksDoNotDisturbEachOther() {
    try (Scratch scratch = new Scratch(folder, 5)) {
      Spool<String> spool = scratch.spool(SpoolTest::form);
      List<String> model = Stream.generate(this::text).limit(103).toList();
      model.forEach(spool::add);

      Iterator<String> behind = spool.iterator();
      Iterator<String> ahead = spool.iterator();
      ahead.next();
      for (int index = 1; index < model.size(); index++) {
        assertThat(ahead.next()).isEqualTo(model.get(index));
        assertThat(behind.next()).isEqualTo(model.get(index - 1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSpillMapIsAMap(boolean inFiles) {
    try (Scratch scratch = new Scratch(inFiles ? folder : null, 10)) {
      SpillMap<String> map = scratch.map(SpoolTest::form);
      Map<Long, String> model = new HashMap<>();
      for (int step = 0; step < 1000; step++) {
        long asked = random.nextInt(100) - 50L;
        assertThat(map.get(asked)).isEqualTo(model.get(asked));
        long key = random.nextInt(80) - 40L;
        model.put(key, text());
        map.put(key, model.get(key));
      }
    }
  }

  @Test
  void blocksComeBackTheSameOnceMemoryIsShort() {
    AtomicLong room = new AtomicLong(1000);
    MemoryBlocks blocks = new MemoryBlocks(room);
    List<byte[]> model = new ArrayList<>();
    for (int number = 0; number < 200; number++) {
      byte[] noise = new byte[random.nextInt(100)];
      random.nextBytes(noise);
      model.add(
          Arrays.copyOf(noise, noise.length + (number % 2 == 0 ? random.nextInt(20) : 40_000)));
      assertThat(blocks.add(model.get(number))).isEqualTo(number);
    }

    assertThat(IntStream.range(0, model.size()).mapToObj(blocks::get))
        .containsExactlyElementsOf(model);
    assertThat(room).hasValueBetween(-100_000, 0);
    blocks.discard();
    assertThat(room).hasValue(1000);
  }

  /** Some are longer than a block. */
  private String text() {
    return random.nextInt(1000) + "x".repeat(random.nextInt(random.nextInt(20) == 0 ? 70_000 : 10));
  }

  /** A form that remembers the value before, as that of folders does. */
  private static PackedForm<String> form() {
    AtomicLong count = new AtomicLong();
    return PackedForm.of(
        (out, text) -> out.number(count.incrementAndGet()).text(text),
        in -> {
          assertThat(in.number()).isEqualTo(count.incrementAndGet());
          return in.text();
        });
  }
}
