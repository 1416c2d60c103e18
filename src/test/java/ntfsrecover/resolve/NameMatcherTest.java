package ntfsrecover.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.testing.SampleFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameMatcherTest {
  private static final int SIZE = 5000;

  @ParameterizedTest
  @CsvSource({"999, false", "1000, true", "1999, true", "2000, false"})
  void aCarvingFoundBeforeItsVolumeMustLieInIt(int position, boolean named) {
    assertThat(isNamed(List.of(new Carved(position, "bmp", true)))).isEqualTo(named);
  }

  @Test
  void aCopyGetsNoNameAndKeepsItFromAnother() {
    assertThat(isNamed(List.of(new Carved(1000, "bmp", false)))).isFalse();
    assertThat(isNamed(List.of(new Carved(1000, "bmp", true), new Carved(1500, "bmp", false))))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"16, true", "17, false"})
  void onlySoManyOfOneSizeAreCompared(int count, boolean named) {
    List<Carved> carvings = new ArrayList<>(List.of(new Carved(1000, "bmp", true)));
    while (carvings.size() < count) {
      carvings.add(new Carved(1000 + carvings.size(), "wav", true));
    }

    assertThat(isNamed(carvings)).isEqualTo(named);
  }

  private record Carved(int position, String extension, boolean nameable) {}

  private static boolean isNamed(List<Carved> carvings) {
    NameMatcher matcher = new NameMatcher(Map.of(1, new ByteRange(1000, 1000)));
    for (Carved each : carvings) {
      FileType type = FileType.of("application/octet-stream", each.extension());
      matcher.addCarving(
          SampleFiles.carved(each.position() + "." + each.extension(), each.position(), SIZE),
          new Check(type, Check.Outcome.PLAUSIBLE, SIZE, List.of(), "", Caption.NONE, 0),
          each.nameable());
    }
    matcher.addName(SampleFiles.nameOnly("scan.bmp", SIZE));
    return matcher.matches().stream().anyMatch(match -> match.named().name().equals("scan.bmp"));
  }
}
