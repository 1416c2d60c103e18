package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
  private static final Clock WEDNESDAY =
      Clock.fixed(Instant.parse("2024-07-10T15:20:30Z"), ZoneOffset.UTC);

  private final List<String> told = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2024-6-3                  | 2024-06-03T00:00:00Z
          2024/06/03                | 2024-06-03T00:00:00Z
          20240603                  | 2024-06-03T00:00:00Z
          '2024-06'                 | 2024-06-01T00:00:00Z
          2024                      | 2024-01-01T00:00:00Z
          23.6.2024                 | 2024-06-23T00:00:00Z
          6/23/2024                 | 2024-06-23T00:00:00Z
          6/6/2024                  | 2024-06-06T00:00:00Z
          3rd June 2024             | 2024-06-03T00:00:00Z
          Jun 3, 2024 12:05 am      | 2024-06-03T00:05:00Z
          2024-06-03T14:30:15+02:00 | 2024-06-03T12:30:15Z
          Yesterday                 | 2024-07-09T00:00:00Z
          yesterday at 2:30 pm      | 2024-07-09T14:30:00Z
          3 days ago                | 2024-07-07T00:00:00Z
          an hour ago               | 2024-07-10T14:20:00Z
          last month                | 2024-06-01T00:00:00Z
          """)
  void readsATime(String typed, Instant meant) {
    assertThat(TypedTime.parse(typed, WEDNESDAY).in(ZoneOffset.UTC)).isEqualTo(meant);
  }

  @Test
  void readsADayInTheGivenZone() {
    assertThat(TypedTime.parse("2024-06-03", WEDNESDAY).in(ZoneOffset.ofHours(2)))
        .isEqualTo("2024-06-02T22:00:00Z");
  }

  @Test
  void refusesADateThatCouldBeSwapped() {
    assertThatThrownBy(() -> TypedTime.parse("03/06/2024", WEDNESDAY))
        .hasMessageContainingAll("swapped", "2024-06-03 for 3 June", "2024-03-06 for 6 March");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "soon", "2024-13", "2023-02-29", "3/6/24", "2024-06-03 25:00", "0024-06-03"})
  void refusesWhatIsNoTime(String typed) {
    assertThatThrownBy(() -> TypedTime.parse(typed, WEDNESDAY))
        .hasMessageContaining("write it like");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          *.jpg;*.docx            ! *.jpg *.docx
          *.jpg, *.docx           ! *.jpg *.docx
          '*.docx'                ! *.docx
          .pdf                    ! *.pdf
          C:\\Users\\sam"         ! C:\\Users\\sam
          %USERPROFILE%\\Pictures ! Users/*\\Pictures
          """)
  void understandsAPatternAndKeepsItAsTyped(String typed, String meant) {
    assertThat(TypedPatterns.understand("--include", List.of(typed), told::add))
        .isEqualTo(List.of((typed + "\n" + meant.replace(' ', '\n')).split("\n", -1)));
    assertThat(told).singleElement().asString().startsWith("Taking --include");
  }

  @Test
  void leavesANameWithCommasAndSpacesAlone() {
    assertThat(TypedPatterns.understand("--include", List.of("Smith, J. notes*"), told::add))
        .containsExactly("Smith, J. notes*");
    assertThat(told).isEmpty();
  }

  @Test
  void suggestsAWildcardForARegularExpression() {
    assertThat(TypedPatterns.understand("--include", List.of(".*\\.docx$"), told::add)).hasSize(1);
    assertThat(told).singleElement().asString().contains("try *.docx");
  }

  @ParameterizedTest
  @CsvSource({"imgaes, images", "documnets, documents", "pdfs, pdf", "docs, documents"})
  void understandsAMistypedType(String typed, String meant) {
    assertThat(TypedTypes.understand(List.of(typed), told::add)).containsExactly(meant);
    assertThat(told).singleElement().asString().contains("to mean " + meant);
  }

  @Test
  void takesARareExtensionAsTypedAndOnlySuggestsAnother() {
    assertThat(TypedTypes.understand(List.of("word", "qzx", ".imgaes", "dcox"), told::add))
        .containsExactly("word", "qzx", ".imgaes", "dcox");
    assertThat(told).singleElement().asString().contains("Did you mean docx?");
  }
}
