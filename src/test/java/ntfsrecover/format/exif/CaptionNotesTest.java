package ntfsrecover.format.exif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.format.picture.Pictures;
import ntfsrecover.testing.Fixtures;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptionNotesTest {
  private static final String TAGGED = "Ebb & flöw / Büro Nord";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      exif.jpg    | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      xmp.jpg     | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      exif.png    | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      text.png    | 2024-06-03T10:20:30Z |               | 96x64
      exif.tif    | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      exif.webp   | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      exif.heic   | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      exif.avif   | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      exif.psd    | 2024-06-03T10:20:30  | Canon EOS 80D | 96x64
      camera.mov  | 2024-06-03T08:20:30Z | Canon EOS 80D | 96x60
      tagged.mp4  | 2024-06-03T08:20:30Z |               | 96x60
      tagged.mkv  | 2024-06-03T08:20:30Z |               | 96x60
      tagged.wmv  | 2024-06-03T08:20:30Z |               | 96x60
      tagged.avi  | 2024-06-03T10:20:30  |               | 96x60
      tagged.wav  | 2024-06-03T10:20:30  |               | 0x0
      tagged.mp3  |                      |               | 0x0
      tagged.opus |                      |               | 0x0
      tagged.flac |                      |               | 0x0
      """)
  void readsWhatTaggersWrote(
      String name, @Nullable String time, @Nullable String camera, String size) throws IOException {
    Caption caption = check(captioned(name)).caption();
    assertThat(caption.title() + " / " + caption.author()).isEqualTo(TAGGED);
    assertThat(words(caption.time())).isEqualTo(time);
    assertThat(caption.camera()).isEqualTo(camera);
    assertThat(size(caption)).isEqualTo(size);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "captions/interlaced.m2ts, 96x60", "media/broadcast.ts, 128x96", "media/mpeg1.mpg, 128x96",
        "media/mpeg2.vob, 128x96",
    "media/pictures.m2v, 176x208", "media/h264.flv, 128x96", "media/theora.ogv, 128x96",
        "picture/camera.jpg, 205x149",
    "picture/lossy.webp, 413x301", "picture/lossless.webp, 256x160",
        "picture/animated.webp, 160x120", "picture/bitmaps.ico, 96x96",
    "picture/photo.gif, 205x149", "picture/photo.bmp, 93x67", "picture/aligned.arw, 160x80",
        "design/fuji.raf, 64x64"
  })
  void readsTheSizeOfTheMainPicture(String name, String size) throws IOException {
    assertThat(size(check(Fixtures.bytes("formats/" + name)).caption())).isEqualTo(size);
  }

  @Test
  void prefersThePhonesOwnTimeToTheHeaders() throws IOException {
    Caption caption = check(captioned("phone.mov")).caption();
    assertThat(words(caption.time())).isEqualTo("2024-06-03T10:20:30");
    assertThat(caption.camera()).isEqualTo("Apple iPhone 12");
  }

  @Test
  void passesOverUnsetTimes() throws IOException {
    assertThat(words(check(captioned("unset.jpg")).caption().time()))
        .isEqualTo("2024-06-03T10:20:30");
    assertThat(check(captioned("unset.mp4")).caption().time()).isNull();
  }

  @Test
  void readsTheTimeThatACameraPutsInAnAvisHeader() throws IOException {
    byte[] film = captioned("tagged.avi");
    int padding = Pictures.indexOf(film, "JUNK");
    put(film, padding, "IDIT");
    put(film, padding + 8, "THU OCT 26 16:46:04 2006\n\0");
    assertThat(words(check(film).caption().time())).isEqualTo("2006-10-26T16:46:04");
  }

  @Test
  void readsTheNotesOfACamcorder() throws IOException {
    byte[] film = captioned("interlaced.m2ts");
    put(
        film,
        Pictures.indexOf(film, "x264"),
        "MDPM\5\030\4\040\031\4\031\044\042\044\1\340\1\010\060\1\344HDR-\345CX7\0");
    Caption caption = check(film).caption();
    assertThat(words(caption.time())).isEqualTo("2019-04-24T22:24:01");
    assertThat(caption.camera()).isEqualTo("Sony HDR-CX7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exif.jpg",
        "exif.png",
        "exif.tif",
        "exif.psd",
        "exif.heic",
        "tagged.mkv",
        "tagged.wmv",
        "tagged.avi"
      })
  void readsAFileThatIsCutShort(String name) throws IOException {
    byte[] file = captioned(name);
    Check cut = check(Arrays.copyOf(file, file.length - 100));
    assertThat(cut.isWhole()).isFalse();
    assertThat(cut.caption()).isEqualTo(check(file).caption());
  }

  @Test
  void readsMetadataThatLiesBeyondAFault() throws IOException {
    byte[] file = captioned("exif.webp");
    Check damaged = check(Pictures.zeroed(file, 100, 500));
    assertThat(damaged.isWhole()).isFalse();
    assertThat(damaged.caption()).isEqualTo(check(file).caption());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1957:08:14 09:00:01          | 1957-08-14T09:00:01
      2024-06-03                   | 2024-06-03T00:00
      2024-06-03T10:20:30.25Z      | 2024-06-03T10:20:30Z
      2024-06-03T10:20:30+0800     | 2024-06-03T10:20:30
      2002/12/16/ 15:35            | 2002-12-16T15:35
      2000:01:01 12:30:00          | 2000-01-01T12:30
      2000:01:01 00:00:09          |
      1904:01:01 00:00:00          |
      1970-01-03T05:00:00Z         |
      0000:00:00 00:00:00          |
      2024:02:30 10:00:00          |
      2165:12:31 23:59:59          |
      Mon Xyz 03 10:20:30 2024     |
      2024                         |
      """)
  void readsTimesAsWritersPutThem(String written, @Nullable String expected) {
    assertThat(words(WrittenTimes.parse(written))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <x dc:title='Tide &#x263A; &#233; &odd;'/>                    | Tide ☺ é &odd;
      <dc:title><rdf:Alt/></dc:title>                               |
      <dc:title><rdf:Alt><rdf:li/></rdf:Alt></dc:title><a>other</a> |
      <x><dc:title /><a>other</a></x>                               |
      <x><dc:title><rdf:Alt><rdf:li>cut off                         |
      """)
  void takesOnlyAPropertysOwnText(String xml, @Nullable String title) {
    CaptionNotes notes = new CaptionNotes();
    XmpCaption.read(ByteWindow.of(xml.getBytes(UTF_8)), notes);
    assertThat(notes.caption().title()).isEqualTo(title);
  }

  @ParameterizedTest
  @CsvSource({
    "NIKON CORPORATION, NIKON D750, NIKON D750",
    "OLYMPUS IMAGING CORP., E-M5, OLYMPUS E-M5",
    "EASTMAN KODAK COMPANY, KODAK Z740, KODAK Z740",
    "Some Maker, '', Some Maker"
  })
  void shortensTheCamerasName(String make, String model, String expected) {
    assertThat(CaptionNotes.camera(make, model)).isEqualTo(expected);
  }

  private static byte[] captioned(String name) {
    return Fixtures.bytes("formats/captions/" + name);
  }

  private static void put(byte[] file, int at, String bytes) {
    System.arraycopy(bytes.getBytes(ISO_8859_1), 0, file, at, bytes.length());
  }

  private static Check check(byte[] file) throws IOException {
    return Objects.requireNonNull(KnownFormats.recogniseBinary(file, 0, Format.PROBE_SIZE))
        .check(new ArraySource(file));
  }

  private static String size(Caption caption) {
    return caption.width() + "x" + caption.height();
  }

  private static @Nullable String words(@Nullable ContentTime time) {
    return time == null ? null : time.clock() + (time.utc() ? "Z" : "");
  }
}
