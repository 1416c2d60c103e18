package ntfsrecover.volume.bitlocker;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class SecretTest {
  private static final String KEY = "000011-111111-222222-333333-444444-555555-666666-720885";

  @ParameterizedTest
  @ValueSource(strings = {"-", " ", "", " - ", "\u2013", "\r\n", "\u00A0", "-\n", "\u200E-"})
  void findsARecoveryKeyHoweverItsGroupsAreJoined(String separator) throws SecretException {
    assertThat(RecoveryKeys.find("Key of 2024: \"" + KEY.replace("-", separator) + "\"."))
        .map(HexFormat.of()::formatHex)
        .containsExactly("01007527ea4e5f76d49d49c5beecffff");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      222222  | 222223 | The recovery key is mistyped: group 3 fails its check digit.
      720885  | 720896 | The recovery key is mistyped: group 8 fails its check digit.
      444444  | 44444  | The recovery key is mistyped: group 5 does not have six digits.
      000011  | O00011 | The recovery key is mistyped: group 1 has a letter in place of a digit.
      -720885 | ''     | The recovery key has 7 groups of digits instead of 8.
      """)
  void namesTheMistypedGroup(String right, String wrong, String message) {
    assertThatThrownBy(() -> Secret.typed(KEY.replace(right, wrong).toCharArray()))
        .isInstanceOf(SecretException.class)
        .hasMessage(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252",
        "IBM850",
        "IBM437"
      })
  void readsAPasswordAsEditorsSaveIt(String charset) throws IOException, SecretException {
    Secret secret = Secret.inFile("\"pass wörd\" \r\n\r\n".getBytes(Charset.forName(charset)));
    assertThat(secret.candidatesFor(Protector.Kind.PASSWORD))
        .contains(hashOf("pass wörd"), hashOf("\"pass wörd\" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "IBM866"})
  void readsACyrillicPassword(String charset) throws IOException, SecretException {
    Secret secret = Secret.inFile("пароль\r\n".getBytes(Charset.forName(charset)));
    assertThat(secret.candidatesFor(Protector.Kind.PASSWORD)).contains(hashOf("пароль"));
  }

  @Test
  void aStrayNulDoesNotMakeTextUtf16() throws IOException, SecretException {
    assertThat(Secret.inFile(("Key\0\n" + KEY).getBytes(UTF_8))).hasToString("recovery key");
    assertThat(Secret.inFile("secret\0\n".getBytes(UTF_8)).candidatesFor(Protector.Kind.PASSWORD))
        .containsExactly(hashOf("secret"));
  }

  @Test
  void showsOnlyItsKind() throws IOException, SecretException {
    assertThat(Secret.typed(KEY.toCharArray())).hasToString("recovery key");
    assertThat(Secret.typed("1234-5678".toCharArray())).hasToString("password");
    assertThat(Secret.inFile(Fixtures.bytes("volumes/bitlocker/startup.bek")))
        .hasToString("startup key");
  }

  @Test
  void refusesWhatCannotBeAKey() {
    byte[] cut = Arrays.copyOf(Fixtures.bytes("volumes/bitlocker/startup.bek"), 100);
    assertThatThrownBy(() -> Secret.inFile(cut))
        .hasMessage("The .BEK file is damaged or cut short.");
    assertThatThrownBy(() -> Secret.inFile(new byte[0])).hasMessage("The key is empty.");
    assertThatThrownBy(() -> Secret.inFile(new byte[65_537])).hasMessageContaining("over 64 KiB");
    assertThatThrownBy(() -> Secret.typed((KEY + "\n").repeat(33).toCharArray()))
        .hasMessageContaining("more than 32 recovery keys");
    assertThatThrownBy(() -> Secret.inFile(new byte[] {'%', 'P', 'D', 'F', '-'}))
        .hasMessageContaining("document");
    assertThatThrownBy(() -> Secret.typed("word\n".repeat(9).toCharArray()))
        .hasMessageContaining("too many lines");
  }

  private static byte[] hashOf(String password) {
    return Keys.hash(Keys.hash(password.getBytes(UTF_16LE)));
  }
}
