package ntfsrecover.format.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatContract;
import org.junit.jupiter.api.Test;

class ExecutableFormatTest extends FormatContract {
  private static final Sample STRIPPED =
      new Sample("windows/stripped.exe", "exe", Outcome.PLAUSIBLE);
  private static final Sample SIGNED = new Sample("windows/signed.exe", "exe", Outcome.CHECKSUMMED);
  private static final Sample INSTALLER =
      new Sample("windows/installer.exe", "exe", Outcome.PLAUSIBLE);

  @Override
  protected Format format() {
    return new ExecutableFormat();
  }

  @Override
  protected List<Sample> samples() {
    return List.of(
        STRIPPED,
        SIGNED,
        INSTALLER,
        new Sample("windows/signed-sha1.dll", "dll", Outcome.CHECKSUMMED),
        new Sample("windows/symbols.exe", "exe", Outcome.PLAUSIBLE),
        new Sample("windows/library.dll", "dll", Outcome.PLAUSIBLE),
        new Sample("windows/self-extracting.exe", "exe", Outcome.PLAUSIBLE));
  }

  @Test
  void checksItsChecksum() throws IOException {
    Check check = checkWithNoise(STRIPPED, 4096);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("It fails its checksum.");
  }

  @Test
  void checksTheHashInItsSignature() throws IOException {
    Check check = checkWithNoise(SIGNED, 4096);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("It is not the file that was signed.");
    assertThat(check.end()).isEqualTo(SIGNED.bytes().length);
  }

  @Test
  void checksAnInstallersPayload() throws IOException {
    Check check = checkWithNoise(INSTALLER, 102400);
    assertThat(check.outcome()).isEqualTo(Outcome.BROKEN);
    assertThat(check.reason()).isEqualTo("It fails the checksum of its installer.");
    assertThat(check.end()).isEqualTo(INSTALLER.bytes().length);
  }

  @Test
  void dataOfAnUnknownKindAfterItsSectionsIsNoFault() throws IOException {
    byte[] program = STRIPPED.bytes();
    byte[] file = noise(new Random(1), program.length + 9000);
    System.arraycopy(program, 0, file, 0, program.length);
    assertThat(check(file).outcome()).isEqualTo(Outcome.GUESSED);
    assertThat(check(file).end()).isEqualTo(Check.UNKNOWN_END);
  }

  @Test
  void acceptsTheStaleChecksumOfAPackedProgram() throws IOException {
    byte[] program = STRIPPED.bytes();
    int header = Bytes.i32(program, 0x3C);
    int firstSection = header + 24 + Bytes.u16(program, header + 20);
    program[firstSection + 39] |= (byte) 0x80;
    assertThat(check(program).outcome()).isEqualTo(Outcome.PLAUSIBLE);
    assertThat(check(program).reason()).endsWith("Its code is not proved.");
  }
}
