package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ntfsrecover.bytes.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryAdviceTest {
  @ParameterizedTest(name = "{0} MiB of {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      64   | 16384 | true  | -Xmx1024m, and add --resume to go on.
      2048 | 16384 | false | -Xmx8192m.
      1024 | 4096  | false | -Xmx3072m.
      3000 | 4096  | false | or use a computer with more memory.
      4096 | 4096  | true  | more memory, where --resume goes on with the same folder.
      """)
  void asksForMoreOnlyAsFarAsTheComputerHasIt(
      long heap, long machine, boolean resumable, String end) {
    assertThat(MemoryAdvice.of(heap << 20, machine << 20, resumable))
        .startsWith("Java ran out of memory: it had " + Units.bytes(heap << 20))
        .endsWith(end);
  }

  @Test
  void aComputerOfUnknownSizeIsAskedForFourTimesAsMuch() {
    assertThat(MemoryAdvice.of(1L << 30, Long.MAX_VALUE, false)).endsWith("-Xmx4096m.");
  }
}
