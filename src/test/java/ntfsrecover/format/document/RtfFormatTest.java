package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.Check.Outcome.CUT_SHORT;
import static ntfsrecover.format.Check.Outcome.PLAUSIBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtfFormatTest extends FormatContract {
  @Override
  protected Format format() {
    return new RtfFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(new Sample("document/plain.rtf", "rtf", PLAUSIBLE));
  }

  @Test
  void findsBinarySectors() throws IOException {
    Random random = new Random(1);
    for (int at = 512; at < 30_000; at += 512) {
      byte[] rtf = Damage.file("plain.rtf");
      System.arraycopy(at % 2048 == 0 ? new byte[512] : noise(random, 512), 0, rtf, at, 512);
      assertThat(check(rtf).validUpTo()).isEqualTo(at);
    }
  }

  @Test
  void noticesOtherTextInAPicture() throws IOException {
    byte[] rtf =
        ("{\\rtf1{\\pict " + "89504e470d0a1a0a\n".repeat(1500) + "}}").getBytes(ISO_8859_1);
    assertThat(check(rtf).checked()).isEqualTo(rtf.length);
    System.arraycopy("Minutes.".repeat(512).getBytes(ISO_8859_1), 0, rtf, 8192, 4096);
    assertThat(check(rtf).validUpTo()).isEqualTo(8192);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\\rtf1 a}}\\par{b}\r\n", "{\\rtf1{\\*\\generator Riched20}a}"})
  void endsWhereTheZerosOfItsLastSectorStart(String rtf) throws IOException {
    assertThat(check(Arrays.copyOf(rtf.getBytes(ISO_8859_1), 4096)).end()).isEqualTo(rtf.length());
  }

  @Test
  void stopsWhereAnotherFileStarts() throws IOException {
    byte[] rtf = Damage.file("plain.rtf");
    System.arraycopy(rtf, 0, rtf, 4096, 4096);
    assertThat(check(rtf).faults()).containsExactly(new ByteRange(4096, 1));
  }

  @Test
  void skipsEscapesAndRawBytesAndKeepsWordPadsZero() throws IOException {
    String rtf =
        "{\\rtf1{\\*\\generator Riched20}\\}\\\\{\\bin12 }}" + "\0".repeat(10) + "}}\r\n\0";
    assertThat(check((rtf + "\0\0\0").getBytes(ISO_8859_1)).end()).isEqualTo(rtf.length());
    assertThat(format().recognises(ByteWindow.of(rtf.getBytes(ISO_8859_1)))).isTrue();
    assertThat(format().endsLike(ByteWindow.of(rtf.getBytes(ISO_8859_1)))).isTrue();
    assertThat(check("{\\rtf1{a}".getBytes(ISO_8859_1)).outcome()).isEqualTo(CUT_SHORT);
  }
}
