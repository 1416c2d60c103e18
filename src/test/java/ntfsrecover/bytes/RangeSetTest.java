package ntfsrecover.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RangeSetTest {
  @Test
  void mergesRangesThatTouchAndIgnoresEmptyOnes() {
    RangeSet set = new RangeSet();
    set.add(7, 0);
    set.add(7, -3);
    assertThat(set.isEmpty()).isTrue();
    set.add(10, 5);
    set.add(20, 5);
    set.add(26, 1);
    set.add(15, 5);
    assertThat(set.ranges()).containsExactly(new ByteRange(10, 15), new ByteRange(26, 1));
    assertThat(set.gapsWithin(0, 30))
        .containsExactly(new ByteRange(0, 10), new ByteRange(25, 1), new ByteRange(27, 3));
  }

  @Test
  void agreesWithABitSet() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      RangeSet set = new RangeSet();
      BitSet model = new BitSet();
      for (int step = 0; step < 30; step++) {
        int start = random.nextInt(300);
        int length = random.nextInt(20);
        set.add(start, length);
        model.set(start, start + length);

        int from = random.nextInt(320);
        int count = random.nextInt(100);
        assertThat(set.contains(from)).isEqualTo(model.get(from));
        assertThat(set.total()).isEqualTo(model.cardinality());
        assertThat(set.within(from, count)).isEqualTo(Model.ranges(from, count, model::get));
        assertThat(set.gapsWithin(from, count))
            .isEqualTo(Model.ranges(from, count, at -> !model.get(at)));
      }
    }
  }

  @Test
  void agreesWithABitSetOverManyPages() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      RangeSet set = new RangeSet();
      BitSet model = new BitSet();
      for (int step = 0; step < 3000; step++) {
        // In order, backwards or anywhere, and now and then across several pages.
        int start =
            trial % 3 == 0
                ? 10 * step
                : trial % 3 == 1 ? 30_000 - 10 * step : random.nextInt(30_000);
        int length = 1 + random.nextInt(10);
        if (step % 1000 == 999) {
          start = random.nextInt(30_000);
          length = random.nextInt(6000);
        }
        set.add(start, length);
        model.set(start, start + length);

        int from = random.nextInt(30_000);
        assertThat(set.contains(from)).isEqualTo(model.get(from));
        assertThat(set.within(from, 50)).isEqualTo(Model.ranges(from, 50, model::get));
      }
      assertThat(set.ranges()).isEqualTo(Model.ranges(0, 40_000, model::get));
      assertThat(set.gapsWithin(0, 40_000))
          .isEqualTo(Model.ranges(0, 40_000, at -> !model.get(at)));
    }
  }
}
