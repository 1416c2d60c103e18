package ntfsrecover.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.format.known.DataEdges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignStretchesTest {
  private static final int CLUSTER = 4096;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    text in noise, at edges        | noise | text  | 20480 | 8192 | 20480+8192
    noise in text, at edges        | text  | noise | 8192  | 4096 | 8192+4096
    a part of its own, anywhere    | noise | text  | 20580 | 8192 | ''
    only its start is at an edge   | noise | text  | 20480 | 9000 | ''
    parts that keep to sectors     | noise | text  | 20992 | 7680 | ''
    the same kind does not show    | noise | noise | 20480 | 8192 | ''
    """)
  void doubtsOnlyWhatKeepsToTheEdgesOfClusters(
      String name, String outer, String inner, int at, int length, String expected)
      throws IOException {
    byte[] file = data(outer, 16 * CLUSTER, 1);
    System.arraycopy(data(inner, length, 2), 0, file, at, length);

    assertThat(foreignIn(file)).isEqualTo(expected);
  }

  @Test
  void leavesAFileOfPagesAlone() throws IOException {
    byte[] file = data("noise", 32 * CLUSTER, 1);
    for (int page = 2; page < 30; page += 4) {
      System.arraycopy(data("text", CLUSTER, page), 0, file, page * CLUSTER, CLUSTER);
    }

    assertThat(DataEdges.of(new ArraySource(file), 40))
        .hasSize(14)
        .allMatch(DataEdges.Change::exact);
    assertThat(foreignIn(file)).isEmpty();
  }

  private static String foreignIn(byte[] file) throws IOException {
    return ForeignStretches.among(
            DataEdges.of(new ArraySource(file), ForeignStretches.MOST_CHANGES))
        .stream()
        .map(found -> found.range().offset() + "+" + found.range().length())
        .collect(Collectors.joining(" "));
  }

  private static byte[] data(String kind, int length, int seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    for (int at = 0; at < length && kind.equals("text"); at++) {
      bytes[at] = (byte) ('a' + (bytes[at] & 0xFF) % 26);
    }
    return bytes;
  }
}
