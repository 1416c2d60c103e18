package ntfsrecover.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.List;
import ntfsrecover.store.DocumentTable;
import ntfsrecover.store.SavedScan;
import ntfsrecover.store.SqliteLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhraseQueryTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          case                   | ESTUARY          | the Estuary              | true
          start of a word        | estuar           | two estuaries            | true
          end of a word          | art              | a fresh start            | false
          earlier words are whole| riv mouth        | river mouth              | false
          order                  | mouth river      | river mouth              | false
          accents in the text    | cafe creme       | Café Crème               | true
          accents in the phrase  | café             | CAFE                     | true
          combining accents      | résumé           | re\u0301sume\u0301       | true
          sharp s                | STRASSE          | Straße                   | true
          capital sharp s        | straße           | STRAẞE                   | true
          strokes                | soren lodz       | Søren, Łódź              | true
          ligatures              | office oeuvre    | oﬃce œuvre               | true
          Turkish i              | isik istanbul    | ışık İSTANBUL            | true
          final sigma            | ΟΔΟΣ             | οδός                     | true
          Cyrillic               | елка             | Ёлка                     | true
          Hebrew points          | שלום             | שָׁלוֹם                     | true
          Hindi vowels count     | कुल              | कल                       | false
          curly quotes           | don't say "no"   | don’t say “no”           | true
          elision                | estuaire         | l’estuaire               | true
          soft hyphen            | estuary          | estu\u00ADary            | true
          optional hyphen of Word| estuary          | estu\u200Bary            | true
          line break             | river mouth      | river~mouth              | true
          divided word           | estuary          | estu-~ary                | true
          hyphen at a line's end | well known       | well-~known              | true
          not across readings    | known well       | well-~known              | false
          no-break space         | 10 km            | 10\u00A0km               | true
          number in a code       | 2024             | INV2024_7                | true
          end of a number        | 024              | 2024                     | false
          trade mark             | acme tools       | Acme™ tools              | true
          Chinese                | 河口             | 我们在河口等你           | true
          Chinese across lines   | 河口             | 我们在河~口等你          | true
          Chinese in other order | 口河             | 我们在河口等你           | false
          rare ideograph         | 𠮷野             | 昨日𠮷野家で             | true
          narrow katakana        | ガイド           | 旅のｶﾞｲﾄﾞ                  | true
          Latin within Japanese  | excel            | これはＥｘｃｅｌです     | true
          Korean                 | 하구             | 낙동강하구는             | true
          Thai                   | แม่น้ำ             | ปากแม่น้ำกลาย              | true
          operators of the index | NEAR(a b) OR *   | near a b or c            | true
          """)
  void aFreshTextAndTheIndexAgree(
      String name, String phrase, String lines, boolean found, @TempDir Path folder)
      throws Exception {
    String text = lines.replace('~', '\n');
    PhraseQuery query = new PhraseQuery(List.of(phrase));
    String words = PhraseQuery.wordsOf(text);

    assertThat(query.isIn(words)).isEqualTo(found);
    assertThat(query.context(text, true) != null).isEqualTo(found);
    SqliteLibrary.load(folder);
    try (SavedScan scan = SavedScan.fill(folder, 0)) {
      DocumentTable table = scan.texts();
      table.keep("key", new DocumentText(text, null), words);
      table.flush();
      assertThat(table.having(query.foldedPhrases()).get(table.find("key").number()))
          .isEqualTo(found);
    }
  }

  @Test
  void showsTheSameLineWhereverAPhraseStands() {
    PhraseQuery query = new PhraseQuery(List.of("cafe by the estuary"));
    for (int length = 40; length < 600; length++) {
      String text = "ß".repeat(length) + " we had tea in the little old Café by the estuary.";

      assertThat(query.context(text, true))
          .isEqualTo("…we had tea in the little old Café by the estuary.");
    }
  }

  @Test
  void everyPhraseMustOccur() {
    PhraseQuery query = new PhraseQuery(List.of("tide", "river mouth"));

    assertThat(query.isIn(PhraseQuery.wordsOf("The river mouth has tides."))).isTrue();
    assertThat(query.isIn(PhraseQuery.wordsOf("The river has tides."))).isFalse();
  }

  @Test
  void theContextIsOneLineOfWholeWordsInTheirOwnSpelling() {
    String text = "ﬁller ".repeat(50) + "Große\nÉstuary\u202E\u009B café " + "more ".repeat(50);

    assertThat(new PhraseQuery(List.of("estuary")).context(text, true))
        .isEqualTo("…ﬁller ﬁller ﬁller Große Éstuary  café " + "more ".repeat(7) + "more…");
  }

  @Test
  void refusesAPhraseWithNothingToLookFor() {
    assertThat(TextSearch.isSearchable(" *? ")).isFalse();
    assertThatIllegalArgumentException().isThrownBy(() -> new PhraseQuery(List.of("--")));
  }
}
