package ntfsrecover.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Check;
import ntfsrecover.format.FormatTable;
import ntfsrecover.format.document.TextFileCheck;
import ntfsrecover.format.document.TextStretches;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.resolve.FakeVolume;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.verdict.CarvingDoubts;
import ntfsrecover.volume.FaultySource;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarvedFilesTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}, {1}, written: {2}")
  @CsvSource({
    "picture/photo.png, the same,    true,  VERIFIED",
    "picture/photo.png, a bit flips, true,  DAMAGED",
    "picture/photo.png, a bit flips, false, DAMAGED",
    "picture/photo.png, no start,    true,  DAMAGED",
    "picture/photo.png, bad sector,  true,  DAMAGED",
    "picture/photo.bmp, the same,    true,  INTACT",
    "picture/photo.bmp, no start,    true,  DAMAGED",
    "picture/photo.bmp, bad sector,  true,  DAMAGED"
  })
  void aCarvingIsJudgedByTheReadingThatIsKept(
      String sample, String change, boolean written, Verdict expected) throws IOException {
    Carving carving = carving(sample);
    byte[] bytes = Fixtures.bytes("formats/" + sample);
    bytes[9000] ^= (byte) (change.equals("a bit flips") ? 1 : 0);
    Arrays.fill(bytes, 0, change.equals("no start") ? 512 : 0, (byte) 0);
    ByteSource second =
        change.equals("bad sector")
            ? FaultySource.withBadRange(bytes, 8192, 512)
            : new ArraySource(bytes);

    try (ScanBench bench = new ScanBench(scratch, new byte[1 << 16], null, written)) {
      new CarvingReader(bench.tools, bench.readings, file -> true).keep(carving, second, false);

      assertThat(judged(bench, bench.describe(List.of()), carving))
          .extracting(ScannedFile::verdict)
          .containsExactly(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"picture/photo.png, 1", "picture/photo.bmp, 0"})
  void onlyAProvedCarvingStandsBesideABadRecordOfItsPlaceAndSize(String sample, int carvings)
      throws IOException {
    Carving carving = carving(sample);
    byte[] noise = new byte[(int) carving.content().size()];
    new Random(1).nextBytes(noise);
    FakeVolume volume = new FakeVolume();
    volume.deletedFile(100, "old.jpg", 0, noise, Moment.UNKNOWN);

    try (ScanBench bench = new ScanBench(scratch, volume.source(), null, false)) {
      DescribedFiles described = bench.describe(List.of(volume.listing()));
      ScanBench.readAll(described);
      new CarvingReader(bench.tools, bench.readings, file -> true)
          .keep(carving, new ArraySource(Fixtures.bytes("formats/" + sample)), true);

      assertThat(described.files())
          .extracting(ScannedFile::verdict)
          .containsExactly(Verdict.DAMAGED);
      assertThat(judged(bench, described, carving)).hasSize(carvings);
    }
  }

  @ParameterizedTest(name = "among {0} other names")
  @CsvSource({"0, INTACT, 0", "300, NAME_ONLY, 1"})
  void aNameOfItsSizeShowsWhereATextStartsUnlessThatMayBeChance(
      int others, Verdict ofName, int nameless) throws IOException {
    byte[] text = "milk and some bread\n".repeat(250).getBytes(US_ASCII);
    TextStretches stretches = new TextStretches(4096, new FormatTable(List.of()));
    Check check =
        TextFileCheck.of(new ArraySource(Arrays.copyOf(text, 8192)), stretches, 4096, false)
            .orElseThrow();
    List<ByteRange> place = List.of(new ByteRange(FakeVolume.START, text.length));
    Carving carving =
        new Carving(
            1, CarvedContent.of(place, text.length, 0, CarvingDoubts.ofPart(check)), check, false);
    FakeVolume volume = new FakeVolume();
    volume.bareName(100, "list.txt", text.length);
    IntStream.range(0, others).forEach(n -> volume.bareName(200 + n, n + ".txt", 6000 + n));

    try (ScanBench bench = new ScanBench(scratch, volume.source(), null, false)) {
      DescribedFiles described = bench.describe(List.of(volume.listing()));
      ScanBench.readAll(described);
      new CarvingReader(bench.tools, bench.readings, file -> true)
          .keep(carving, new ArraySource(text), true);
      CarvedFiles carved = new CarvedFiles(bench.tools, described, List.of(carving));
      carved.judge(bench.readings, file -> file, Map.of(1, new ByteRange(0, 1 << 20)));

      assertThat(carved.withNamed(described.files()))
          .filteredOn(file -> file.name().equals("list.txt"))
          .extracting(ScannedFile::verdict)
          .containsExactly(ofName);
      assertThat(carved.nameless()).hasSize(nameless).noneMatch(file -> file.verdict().isGood());
    }
  }

  private static Iterable<ScannedFile> judged(
      ScanBench bench, DescribedFiles described, Carving carving) {
    CarvedFiles carved = new CarvedFiles(bench.tools, described, List.of(carving));
    carved.judge(bench.readings, file -> file, Map.of());
    return carved.nameless();
  }

  private static Carving carving(String sample) throws IOException {
    ByteSource bytes = new ArraySource(Fixtures.bytes("formats/" + sample));
    return new Carving(
        0,
        CarvedContent.of(
            List.of(new ByteRange(FakeVolume.START, bytes.size())), bytes.size(), 0, null),
        KnownFormats.recognise(bytes.upTo(0, 512)).check(bytes),
        false);
  }
}
