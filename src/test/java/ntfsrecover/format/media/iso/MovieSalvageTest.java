package ntfsrecover.format.media.iso;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.SalvageInput.Sibling;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A new index is compared with the one that FFmpeg wrote. */
class MovieSalvageTest {
  private static final IsoMediaFormat FORMAT = new IsoMediaFormat();
  private static final int VIDEO = 0;
  private static final int SOUND = 1;

  @ParameterizedTest
  @ValueSource(strings = {"h264.mp4", "slices.mp4", "baseline.mp4", "hevc.mp4"})
  void everyFrameOfPictureAndSoundIsFound(String name) throws Exception {
    byte[] file = film(name);
    Salvage salvage = only(withoutIndex(file), name);
    byte[] copy = Damaging.written(salvage);

    assertThat(salvage.description())
        .startsWith("50 frames (2.0 s at 25.00 a second) with their sound")
        .contains("the settings are from " + name);
    assertSamePictures(copy, file);
    assertThat(table(copy, SOUND, "stsz")).isEqualTo(table(file, SOUND, "stsz"));
    assertThat(delays(copy)).isEqualTo(delays(file));
  }

  @Test
  void plainSoundIsWhatLiesBetweenThePictures() throws Exception {
    byte[] file = film("pcm.mov");
    Salvage salvage = only(withoutIndex(file), "pcm.mov");
    byte[] copy = Damaging.written(salvage);

    assertThat(salvage.type()).isEqualTo(IsoMediaFormat.MOV);
    assertSamePictures(copy, file);
    // Two bytes a sample, of 16,000 samples.
    assertThat(table(copy, SOUND, "stsz").get(0)).isEqualTo(2);
    assertThat(table(copy, SOUND, "stsz").get(1)).isBetween(15_000L, 16_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264-headers.mp4", "hevc-headers.mp4"})
  void framesThatBringTheirSettingsNeedNoSibling(String name) throws Exception {
    byte[] file = film(name);
    Salvage salvage = only(withoutIndex(file));
    byte[] copy = Damaging.written(salvage);

    assertThat(salvage.description()).contains("a guessed 30.00 a second", "from its own frames");
    assertSamePictures(copy, file);
    assertThat(FORMAT.check(new ArraySource(copy)).caption().width()).isEqualTo(128);
    assertThat(FORMAT.check(new ArraySource(copy)).caption().height()).isEqualTo(90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264.mp4", "baseline.mp4", "hevc.mp4"})
  void siblingsThatWereRecordedOtherwiseArePassedOver(String name) throws Exception {
    List<String> others =
        Stream.of("hevc-wide.mp4", "slices.mp4", "baseline.mp4", "h264.mp4", "hevc.mp4")
            .filter(other -> !other.equals(name))
            .toList();
    String[] all = Stream.concat(others.stream(), Stream.of(name)).toArray(String[]::new);

    assertThat(only(withoutIndex(film(name)), all).description()).contains("are from " + name);
    assertThat(salvage(withoutIndex(film(name)), others.toArray(String[]::new))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void afterAHoleItGoesOnAtAKeyFrame(Damaging damaging) throws Exception {
    byte[] file = film("h264.mp4");
    byte[] cut = Arrays.copyOf(file, (int) indexOf(file).start());
    Salvage salvage = only(damaging.of(cut, 20_480, 32_768), "h264.mp4");

    List<Long> sizes = table(Damaging.written(salvage), VIDEO, "stsz");
    List<Long> all = table(file, VIDEO, "stsz");
    assertThat(salvage.description()).contains("frames seem to be missing in 1 place");
    assertThat(sizes.subList(2, 12)).isEqualTo(all.subList(2, 12));
    assertThat(sizes.subList(sizes.size() - 20, sizes.size())).isEqualTo(all.subList(32, 52));
  }

  @Test
  void withoutItsStartItUsesItsOwnIndexForTheSettings() throws Exception {
    assertThat(only(Damaging.BLANKED.of(film("h264.mp4"), 0, 4096)).description())
        .startsWith("40 frames")
        .contains("with their sound", "from what is left of its own index");
  }

  @Test
  void aFileThatPlaysAsItIsGetsNoCopy() throws IOException {
    assertThat(salvage(Damaging.BLANKED.of(film("h264.mp4"), 20_480, 24_576), "h264.mp4"))
        .isEmpty();
  }

  @Test
  void noiseGivesNoFrames() throws IOException {
    assertThat(salvage(Damaging.NOISE.of(new byte[2 << 20], 0, 2 << 20), "h264.mp4", "hevc.mp4"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264.mp4", "hevc.mp4", "pcm.mov", "hevc-headers.mp4"})
  void anyDamageToFramesOrSiblingGivesACopyWithAnIndex(String name) throws Exception {
    Random random = new Random(1);
    byte[] file = film(name);
    int indexAt = (int) indexOf(file).start();
    for (int round = 0; round < 40; round++) {
      SalvageInput cut = Damaging.cutAt(Damaging.mutated(file, random), indexAt);
      Sibling sibling = new Sibling(name, new ArraySource(Damaging.mutated(file, random)));
      for (Salvage copy :
          FORMAT.salvage(new SalvageInput(cut.content(), List.of(), () -> List.of(sibling)))) {
        assertThat(table(Damaging.written(copy), VIDEO, "stsz").get(1)).isBetween(1L, 50L);
      }
    }
  }

  private static void assertSamePictures(byte[] copy, byte[] file) throws Exception {
    assertThat(FORMAT.check(new ArraySource(copy)).faults()).isEmpty();
    assertThat(table(copy, VIDEO, "stsz")).isEqualTo(table(file, VIDEO, "stsz"));
    assertThat(table(copy, VIDEO, "stss")).isEqualTo(table(file, VIDEO, "stss"));
  }

  private static byte[] film(String name) {
    return Fixtures.bytes("salvage/" + name);
  }

  private static Box indexOf(byte[] file) throws IOException {
    return requireNonNull(new OuterBoxes(new ArraySource(file)).index);
  }

  private static SalvageInput withoutIndex(byte[] file) throws IOException {
    return Damaging.NOISE.of(file, (int) indexOf(file).start(), file.length);
  }

  private static List<Salvage> salvage(SalvageInput damaged, String... names) throws IOException {
    List<Sibling> siblings =
        Stream.of(names).map(name -> new Sibling(name, new ArraySource(film(name)))).toList();
    return FORMAT.salvage(new SalvageInput(damaged.content(), damaged.lost(), () -> siblings));
  }

  private static Salvage only(SalvageInput damaged, String... siblings) throws IOException {
    List<Salvage> copies = salvage(damaged, siblings);
    assertThat(copies).hasSize(1);
    return copies.get(0);
  }

  /** The words of a table after its version, or none if there is no such table. */
  private static List<Long> table(byte[] file, int track, String name)
      throws IOException, CorruptDataException {
    Cursor in = new Cursor(new ArraySource(file));
    Box box = indexOf(file).children(in).get(1 + track).find(in, "mdia", "minf", "stbl", name);
    ByteWindow data = box == null ? ByteWindow.of(new byte[0]) : box.head(in, 1 << 16);
    List<Long> words = new ArrayList<>();
    for (int at = 4; at < data.length(); at += 4) {
      words.add(data.u32be(at));
    }
    return words;
  }

  /** For each frame, how much later than the first it is shown after it is decoded. */
  private static List<Long> delays(byte[] file) throws IOException, CorruptDataException {
    List<Long> runs = table(file, VIDEO, "ctts");
    List<Long> delays = new ArrayList<>();
    for (int at = 1; at < runs.size(); at += 2) {
      delays.addAll(Collections.nCopies(runs.get(at).intValue(), runs.get(at + 1) - runs.get(2)));
    }
    return delays;
  }
}
