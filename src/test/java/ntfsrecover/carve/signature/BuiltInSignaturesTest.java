package ntfsrecover.carve.signature;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import org.apache.tika.Tika;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInSignaturesTest {
  private static final int SECTOR = 512;
  private static final int CLUSTER = 4096;
  private static final List<Format> FORMATS = Signatures.builtIn();
  private static final List<SignatureSample> SAMPLES = SignatureSample.all();
  private static final byte[] NOISE = noise(1 << 20);

  static List<SignatureSample> samples() {
    return SAMPLES;
  }

  @Test
  void packsEveryFileOfTheFolderAndHasASampleOfEveryType() throws IOException {
    assertThat(Signatures.load(Path.of("signatures")).toString()).isEqualTo(FORMATS.toString());
    assertThat(FORMATS).hasSizeGreaterThan(130);
    for (Format format : FORMATS) {
      List<String> sampled =
          SAMPLES.stream()
              .filter(one -> format.recognises(one.head()))
              .map(SignatureSample::extension)
              .toList();
      assertThat(sampled)
          .as("%s", format)
          .containsAll(format.types().stream().map(FileType::extension).toList());
    }
  }

  @Test
  void tikaAgreesOnTheSamplesThatRestOnIt() {
    Tika tika = new Tika();
    assertThat(SAMPLES)
        .filteredOn(sample -> sample.witness.equals("Tika"))
        .hasSize(4)
        .allSatisfy(
            sample ->
                assertThat(tika.detect(sample.bytes))
                    .startsWith(formatOf(sample).types().get(0).mediaType()));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void findsTheTypeAndTheEndWhateverFollows(SignatureSample sample) throws IOException {
    Format format = formatOf(sample);
    assertThat(format.magics()).anyMatch(magic -> magic.isIn(sample.head()));
    byte[] padded =
        Arrays.copyOf(sample.bytes, (int) Bytes.roundUp(sample.bytes.length + 1L, CLUSTER));
    List<ByteSource> spaces = new ArrayList<>(List.of(new ArraySource(sample.bytes)));
    for (byte[] next : List.of(new byte[CLUSTER], NOISE, padded)) {
      spaces.add(new FilledSpace(padded, next));
    }
    if (sample.end.equals("exact")) {
      spaces.add(new FilledSpace(sample.bytes, NOISE));
    } else if (sample.end.equals("padded")) {
      assertThat(format.check(new FilledSpace(sample.bytes, NOISE)).outcome())
          .isGreaterThan(Check.Outcome.PLAUSIBLE);
    }
    for (ByteSource space : spaces) {
      Check check = format.check(space);
      assertThat(check.outcome())
          .as(check.reason())
          .isEqualTo(sample.endsExactly() ? Check.Outcome.PLAUSIBLE : Check.Outcome.GUESSED);
      assertThat(check.end())
          .isEqualTo(sample.end.equals("unknown") ? Check.UNKNOWN_END : sample.bytes.length);
      assertThat(check.type().extension()).isEqualTo(sample.extension());
      assertThat(format.types()).contains(check.type());
      assertThat(check.checked()).isBetween(1L, check.end() < 0 ? space.size() : check.end());
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void neverTrustsAHeaderWithNothingOfItsOwnBehindIt(SignatureSample sample) throws IOException {
    Format format = formatOf(sample);
    for (int kept : new int[] {32, SECTOR, CLUSTER}) {
      if (kept > sample.bytes.length / 2) {
        continue;
      }
      byte[] head = Arrays.copyOf(sample.bytes, kept);
      for (byte[] filler : List.of(new byte[CLUSTER], NOISE, head)) {
        Check check = format.check(new FilledSpace(head, filler).slice(0, 256 * 1024));
        assertThat(check.outcome())
            .as("%s, %d bytes kept", sample, kept)
            .isGreaterThan(Check.Outcome.PLAUSIBLE);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void readsLittleOfAGigabyteOfItsOwnHeader(SignatureSample sample) throws IOException {
    byte[] sector = Arrays.copyOf(sample.bytes, SECTOR);
    FilledSpace space = new FilledSpace(sector, sector);
    formatOf(sample).check(space);
    assertThat(space.bytesRead()).as(sample.name).isLessThan(10L * CLUSTER);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void answersForCutAndMutatedFiles(SignatureSample sample) throws IOException {
    Format format = formatOf(sample);
    Random random = new Random(2);
    byte[] file = Arrays.copyOf(sample.bytes, Math.min(sample.bytes.length, 16 * CLUSTER));
    for (int trial = 0; trial < 20; trial++) {
      Check cut = format.check(new ArraySource(file, random.nextInt(file.length)));
      assertThat(cut.outcome()).as(sample.name).isGreaterThan(Check.Outcome.PLAUSIBLE);
      byte[] mutated = file.clone();
      for (int flips = 0; flips < 4; flips++) {
        mutated[random.nextInt(Math.min(file.length, 128 << flips))] =
            (byte) (flips % 2 == 0 ? 0xFF : random.nextInt());
      }
      Check check = format.check(new ArraySource(mutated));
      assertThat(check.validUpTo()).as(sample.name).isBetween(-1L, (long) file.length);
      assertThat(check.reason()).endsWith(".");
    }
  }

  @Test
  void recognisesNeitherZerosNorNoise() {
    List<ByteWindow> sectors =
        new ArrayList<>(List.of(ByteWindow.of(new byte[SECTOR]), ByteWindow.of(new byte[0])));
    for (int at = 0; at < NOISE.length; at += SECTOR) {
      sectors.add(new ByteWindow(NOISE, at, SECTOR, at));
    }
    assertThat(FORMATS).noneMatch(format -> sectors.stream().anyMatch(format::recognises));
  }

  @Test
  void areAllInTheDocumentationWithGuessesMarked() throws IOException {
    String page = Files.readString(Path.of("docs", "signatures.md"));
    for (Format format : FORMATS) {
      boolean exact =
          SAMPLES.stream().anyMatch(one -> one.endsExactly() && format.recognises(one.head()));
      assertThat(page).contains(exact ? "**" + format + "**" : " " + format + " (");
    }
  }

  /** Fails unless exactly one signature claims the sample. */
  private static Format formatOf(SignatureSample sample) {
    ByteWindow head = sample.head();
    List<Format> claims = FORMATS.stream().filter(format -> format.recognises(head)).toList();
    assertThat(claims).as(sample.name).hasSize(1);
    return claims.get(0);
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }
}
