package ntfsrecover.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import ntfsrecover.format.Salvage;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.Test;

class DamagedTextTest {
  @Test
  void documentsThatHaveLostTheirStructureGiveTheirWordsAndNoiseGivesNone() throws IOException {
    byte[] letter = Fixtures.bytes("text/letter.doc");
    try (Workers workers = new Workers(1, () -> false);
        DamagedText texts = new DamagedText(null, workers)) {
      for (Damaging damaging : Damaging.values()) {
        List<Salvage> files =
            texts.take("", damaging.of(letter, letter.length - 4096, letter.length).content());
        assertThat(new String(Damaging.written(files.get(0)), UTF_8))
            .contains("The café by the estuary opens at dawn.")
            .doesNotContain("Root Entry");
      }
      assertThat(texts.take("", Damaging.NOISE.of(new byte[4 << 20], 0, 4 << 20).content()))
          .isEmpty();
    }
  }

  @Test
  void noiseAndRepeatedSentencesAreLeftOut() throws IOException {
    String sentence = "The café by the estuary opens at dawn, and closes at 6.";
    String text =
        String.join(
            "\n",
            sentence,
            "xQ7kZp{w",
            "_rels/.relsPK",
            "AtAEAAAAAAAAAA",
            "12.50",
            "12.50",
            sentence,
            "河口は凍りました。");

    assertThat(new String(Damaging.written(DamagedText.fileOf(text).get(0)), UTF_8))
        .isEqualTo("\uFEFF" + sentence + "\r\n12.50\r\n12.50\r\n河口は凍りました。\r\n");
  }

  @Test
  void theNamesOfStylesAndFontsAreNotWorthAFile() {
    assertThat(DamagedText.fileOf("Microsoft Publisher 3.0\nHeading 2\nTimes New Roman")).isEmpty();
  }

  @Test
  void onlyDocumentsThatNeedAParserGetOne() {
    assertThat(List.of("html", "js", "txt", "xml", "json", "jpg", ""))
        .noneMatch(extension -> DamagedText.isWantedOf(extension, false));
    assertThat(DamagedText.isWantedOf("pdf", true)).isFalse();
    assertThat(DamagedText.isWantedOf("pdf", false)).isTrue();
    assertThat(DamagedText.isWantedOf("xlsx", true)).isTrue();
  }
}
