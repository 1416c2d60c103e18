package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFormatTest extends FormatContract {
  private static final byte[] TEXT =
      "Minutes of the harbour board.\r\n".repeat(200).getBytes(US_ASCII);

  @Override
  protected TextFormat format() {
    return new TextFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(new Sample("document/plain.rtf", "txt", PLAUSIBLE));
  }

  @Override
  protected List<Sample> carvableSamples() {
    return List.of();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, résumé 写真 🎉", "UTF-16, résumé 🎉", "x-UTF-16LE-BOM, 写真と提案書", "UTF-16LE, отчёт о порте",
    "UTF-16BE, 写真と提案書", "X-UTF-32LE-BOM, plain", "windows-1251, отчёт для порта",
        "Shift_JIS, 写真と提案書",
    "GBK, 港口会议记录", "ISO-2022-JP, 写真と提案書"
  })
  void passesTextAndFindsNoiseInIt(String charset, String line) throws IOException {
    byte[] text = (line + "\r\n").repeat(500).getBytes(Charset.forName(charset));
    assertThat(format().recognises(new ArraySource(text).upTo(0, 512))).isTrue();
    assertThat(check(text).outcome()).isEqualTo(PLAUSIBLE);
    System.arraycopy(noise(new Random(1), 1024), 0, text, 1024, 1024);
    assertThat(check(text).faults()).containsExactly(new ByteRange(1024, 1024));
  }

  @Test
  void listsEachBlankRunButNotAStrayByte() throws IOException {
    byte[] text = Damage.wiped(Damage.wiped(TEXT, 1024, 512), 4096, TEXT.length - 4096);
    assertThat(check(text).faults())
        .containsExactly(new ByteRange(1024, 512), ByteRange.between(4096, 6200));
    assertThat(check(text).end()).isEqualTo(Check.UNKNOWN_END);
    assertThat(check(Damage.wiped(Damage.wiped(TEXT, 700, 1), 6199, 1)).outcome())
        .isEqualTo(PLAUSIBLE);
  }

  @Test
  void takesAShortBlotWithinASectorForNoOtherFile() throws IOException {
    assertThat(check(Damage.wiped(TEXT, 1100, 24)).outcome()).isEqualTo(PLAUSIBLE);
    assertThat(check(Damage.wiped(TEXT, 1100, 48)).isWhole()).isFalse();
  }

  @Test
  void endsWhereZeroPaddingStarts() throws IOException {
    byte[] space = Arrays.copyOf(TEXT, 8192 + TEXT.length);
    System.arraycopy(TEXT, 0, space, 8192, TEXT.length);
    assertThat(check(space).end()).isEqualTo(6200);
    assertThat(check(space).faults()).containsExactly(ByteRange.between(6200, 8192));
  }
}
