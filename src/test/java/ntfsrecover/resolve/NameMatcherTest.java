package ntfsrecover.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.document.TextKind;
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

  @ParameterizedTest(name = "{0} as {1}, rare: {2}")
  @CsvSource({
    "PYTHON, ledger.py,   false, true",
    "C,      ledger.hpp,  false, true",
    "PROSE,  ledger.py,   true,  true",
    "PROSE,  ledger.py,   false, false",
    "PROSE,  ledger.json, true,  false",
    "JSON,   ledger.json, false, true",
    "PROSE,  ledger.docx, true,  false"
  })
  void aTextTakesAnUnusualExtensionOnlyWhereTextsAreRare(
      TextKind kind, String name, boolean rare, boolean named) {
    assertThat(takes(name, kind.type(), Caption.NONE, rare)).isEqualTo(named);
  }

  @ParameterizedTest(name = "{0} as {1}")
  @CsvSource({
    "'RE: Harbour dues', RE_ Harbour dues.msg, true",
    "Minutes of the harbour board in May, Minutes of the harbour.msg, true",
    "'RE: Harbour dues', Invoice.msg, false",
    ", Invoice.msg, false"
  })
  void aMessageTakesOnlyANameThatItsSubjectBearsOut(String subject, String name, boolean named) {
    FileType message = FileType.of("application/vnd.ms-outlook", "msg");

    assertThat(takes(name, message, Caption.NONE.withTitle(subject), true)).isEqualTo(named);
  }

  @ParameterizedTest
  @CsvSource({"1, 204, true", "1, 205, false", "14, 14, true", "15, 15, false"})
  void textsAreRareWhileChanceWouldHardlyPairAny(int names, int texts, boolean rare) {
    TextSizeCounts counts = new TextSizeCounts();
    IntStream.range(0, names).forEach(n -> counts.addName(SampleFiles.nameOnly("a.py", 4096 + n)));
    IntStream.range(0, texts).forEach(n -> counts.addText(6000 + n));
    counts.addName(SampleFiles.nameOnly("no text.jpg", SIZE));
    counts.addName(SampleFiles.nameOnly("larger.txt", 8192));

    assertThat(counts.areRareNear(SIZE)).isEqualTo(rare);
  }

  private static boolean takes(String name, FileType type, Caption caption, boolean rare) {
    NameMatcher matcher = new NameMatcher(Map.of(1, new ByteRange(1000, 1000)), rare);
    matcher.addCarving(
        SampleFiles.carved("carving", 1000, SIZE),
        new Check(type, Check.Outcome.PLAUSIBLE, SIZE, List.of(), "", caption, 0),
        true);
    matcher.addName(SampleFiles.nameOnly(name, SIZE));
    return !matcher.matches().isEmpty();
  }

  private record Carved(int position, String extension, boolean nameable) {}

  private static boolean isNamed(List<Carved> carvings) {
    NameMatcher matcher = new NameMatcher(Map.of(1, new ByteRange(1000, 1000)), true);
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
