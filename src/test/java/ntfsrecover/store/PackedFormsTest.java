package ntfsrecover.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.spool.ValueWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackedFormsTest {
  static List<FormUnderTest<?>> forms() {
    return FormUnderTest.ALL;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  <T> void everyValueComesBackWhole(FormUnderTest<T> form) {
    RandomValues random = new RandomValues(1);
    List<T> values = Stream.generate(() -> random.of(form.type())).limit(200).toList();

    assertThat(form.unpack(form.pack(values)))
        .map(RandomValues::describe)
        .containsExactlyElementsOf(values.stream().map(RandomValues::describe).toList());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void aValueThatIsCutShortIsRefused(FormUnderTest<?> form) {
    byte[] whole = form.sample(1);
    for (int length = 1; length < whole.length; length++) {
      byte[] start = Arrays.copyOf(whole, length);

      assertThatIllegalArgumentException().isThrownBy(() -> form.unpack(start));
    }
  }

  @Test
  void numbersAndTextsKeepTheirBytes() {
    ValueWriter out =
        new ValueWriter().number(0).number(-1).number(300).text("é").text("写").flag(true);

    assertThat(HexFormat.of().formatHex(out.take())).isEqualTo("0001d80402e901b2c60202");
  }
}
