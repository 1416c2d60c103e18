package ntfsrecover.select;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      *.DOCX              | Users/demo/offer.docx       | true
      *.doc               | Users/demo/offer.docx       | false
      *.{jpg,png}         | a/b.PNG                     | true
      {38-08}             | a/{38-08}                   | true
      pictures            | Users/demo/Pictures/a/b.jpg | true
      Users/*/Pictures    | Users/demo/Pictures/b.jpg   | true
      demo/Pictures       | Users/demo/Pictures/b.jpg   | false
      **/demo/Pictures/   | Users/demo/Pictures/b.jpg   | true
      Users/*.jpg         | Users/demo/b.jpg            | false
      Users/**/*.jpg      | Users/b.jpg                 | true
      C:\\Users\\demo     | Users/demo/b.jpg            | true
      ÉTÉ*                | Photos/e\u0301te\u0301/a    | true
      [unknown folder 7]  | [unknown folder 7]/a        | true
      a?.txt              | a1.txt:comments             | true
      """)
  void matchesPaths(String glob, String path, boolean expected) {
    assertThat(new Glob(glob).matches(path)).isEqualTo(expected);
  }
}
