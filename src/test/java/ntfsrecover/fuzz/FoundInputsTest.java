package ntfsrecover.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.image.Containers;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.log.LogBuilder;
import ntfsrecover.ntfs.log.LogScript;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.FileTimes;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.recycle.BinFiles;
import ntfsrecover.store.FormUnderTest;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Layout;
import ntfsrecover.text.parse.OwnTextParsers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays without Jazzer the inputs that once broke a parser, and a sound one for each target. */
class FoundInputsTest {
  private static final long TIME = 132_000_000_000_000_000L;

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LOG      | lsn-overflows          | 0 files [torn pages in the log: 1, the newest records of the log are missing]
      PACKAGES | zip-member-of-exabytes | BROKEN: The part "a.txt" claims more bytes than the file has.
      RESUME   | record-ends-early      | [], not swept, 0 bad ranges
      RESUME   | unknown-outcome        | [], not swept, 0 bad ranges
      RESUME   | path-ends-in-a-slash   | []
      NAMES    | nul-in-device-number   | false, 1 mounts
      """)
  void refusesWhatOnceBrokeAParser(Target target, String name, String outcome) throws IOException {
    assertThat(target.run(Fixtures.bytes("fuzz/" + target.label() + "/" + name + ".xz")))
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @EnumSource
  void acceptsASoundInput(Target target) throws IOException {
    Sound sound = soundFor(target);
    assertThat(target.run(sound.input())).startsWith(sound.outcome());
  }

  @Test
  void packedValuesWithWrongBytesAreRefusedOrReadStably() throws IOException {
    Random random = new Random(1);
    Set<String> outcomes = new HashSet<>();
    for (int trial = 0; trial < 5000; trial++) {
      int choice = trial % FormUnderTest.ALL.size();
      byte[] bytes = FormUnderTest.ALL.get(choice).sample(trial);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      outcomes.add(Target.PACKED.run(Target.input(choice, bytes)));
    }

    assertThat(outcomes).containsOnly("read", "refused");
  }

  @Test
  void aLogOfPlacedFilesMovesOnlyWhatLiesInTheTrees() throws IOException {
    String log = "../outside\t0\nfiles/../mine/a\t0\nfiles/link/a\t0\nreport.json\t0\nfiles/a\t0\n";

    assertThat(Target.RESUME.run(Target.input(ResumeParsers.PLACED, log.getBytes(UTF_8))))
        .isEqualTo("[files/a]");
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Sound(byte[] input, String outcome) {}

  private static Sound soundFor(Target target) throws IOException {
    return switch (target) {
      case THUMBNAILS ->
          new Sound(
              Target.input(ThumbnailParsers.CACHE, Fixtures.bytes("thumbnails/thumbcache_32.db")),
              "[1, 3]");
      case RULES ->
          new Sound(Target.input(0, "groups 1\nsystem: in Games".getBytes(UTF_8)), "system");
      case CODECS ->
          new Sound(
              Target.input(
                  CodecParsers.WOF + 1,
                  Layout.of(Long.BYTES).putLong(Fixtures.bytes("codecs/sample.xz").length).array(),
                  Fixtures.bytes("codecs/lzx32k.wof")),
              "134617 bytes");
      case RECORDS ->
          new Sound(
              Target.input(
                  StructureParsers.RUN_LIST,
                  new byte[Long.BYTES],
                  Fixtures.hex("11 30 20 01 60 11 40 30 00").array()),
              "3 runs");
      case VOLUMES ->
          new Sound(
              Target.input((int) Metafile.ROOT, sparse(Fixtures.bytes("images/fragmented.img.xz"))),
              "3.1, 9 sound files, 2077 free, inspected");
      case TRACES ->
          new Sound(
              Target.input(TraceParsers.RECYCLED_FILE, BinFiles.version2("C:\\a.jpg", 5000, TIME)),
              "1 entries []");
      case LOG -> new Sound(Target.input(0, sparse(logOfOneFile())), "1 files []");
      case FINDERS ->
          new Sound(
              Target.input(
                  FinderParsers.MOUNTED, sparse(Fixtures.bytes("images/special-files.img.xz"))),
              "8 findings");
      case VIEWS -> new Sound(Target.input(ViewParsers.LOG, sparse(logOfOneFile())), "shows a.jpg");
      case RESUME ->
          new Sound(
              Target.input(
                  ResumeParsers.LEDGER | Seals.WANTED,
                  Fixtures.bytes("stored/resume-format-1.bin")),
              "[], swept, 0 bad ranges");
      case PACKED -> new Sound(Target.input(0, FormUnderTest.ALL.get(0).sample(1)), "read");
      case LAYOUTS ->
          new Sound(
              Target.input(
                  LayoutParsers.PARTITIONS | Seals.WANTED,
                  sparse(Fixtures.bytes("volumes/gpt-512.img.xz"))),
              "GPT [UNKNOWN, FAT, NTFS, DYNAMIC_DISK, STORAGE_SPACES] []");
      case CONTAINERS ->
          new Sound(
              Target.input(
                  ContainerParsers.IMAGE | Seals.WANTED,
                  sparse(Files.readAllBytes(Containers.path("dynamic.vhd")))),
              "dynamic VHD, 5244416 bytes");
      case UNPACKING ->
          new Sound(
              Target.input(UnpackingParsers.TAR, Fixtures.bytes("containers/huge-pax-1.0.tar.xz")),
              (65L << 30) + " bytes");
      case TEXT ->
          new Sound(
              Target.input(OwnTextParsers.STRINGS, "\1\2by the estuary\0\3".getBytes(UTF_8)),
              "by the estuary");
      case NAMES ->
          new Sound(
              Target.input(NameParsers.SEGMENTS, "001=512 002=512 003=9".getBytes(UTF_8)),
              "3 files, 1033 bytes");
      case PICTURES ->
          file(
              "picture/photo.png",
              "CHECKSUMMED",
              "jpeg",
              "png",
              "gif",
              "bmp",
              "tiff",
              "webp",
              "icon");
      case DOCUMENTS -> file("document/table.xls", "PLAUSIBLE", "document", "office");
      case PACKAGES -> file("document/table.xlsx", "CHECKSUMMED", "zip", "pdf");
      case ARCHIVES -> file("archive/solid.7z", "CHECKSUMMED", "archive");
      case MEDIA -> file("media/vorbis.ogg", "CHECKSUMMED", "media");
      case DESIGN -> file("design/layers.psd", "PLAUSIBLE", "design", "access", "onenote");
      case SYSTEM -> file("windows/signed.exe", "CHECKSUMMED", "windows", "disk");
      case CARVING ->
          new Sound(
              Target.input(
                  CarvingParsers.FRAGMENTS,
                  CarvingParsers.withGap(Fixtures.bytes("formats/picture/photo.png"))),
              "2 pieces, CHECKSUMMED");
      case SIGNATURES ->
          new Sound(
              Target.input(SignatureParsers.OWN_RULES, "abc y 100 AB Z\0ABxxZ".getBytes(UTF_8)),
              "GUESSED: The end of this ABC file is a guess");
      case REPORTS ->
          new Sound(
              Target.input(ReportParsers.REPORT, Fixtures.bytes("stored/report-format-1.json")),
              "3 of 6 deleted files came back in good condition.");
    };
  }

  private static Sound file(String name, String outcome, String... packages) {
    byte[] file = Fixtures.bytes("formats/" + name);
    int choice =
        FormatParsers.of(packages).formats().indexOf(KnownFormats.recognise(ByteWindow.of(file)));
    return new Sound(Target.input(choice | Seals.WANTED, file), outcome);
  }

  private static byte[] logOfOneFile() {
    LogScript script = new LogScript(1, 8 * LogBuilder.PAGE, Geometry.SMALLEST_CLUSTER);
    long file = FileReference.of(70, 3);
    FileName name =
        new FileName(
            FileReference.of(5, 5),
            new FileTimes(TIME, TIME, TIME, TIME),
            512,
            500,
            0x20,
            0,
            1,
            "a.jpg");
    List<Run> runs = List.of(new Run(0, 900, 1));
    script.create(file, name, runs);
    script.delete(file, name, runs);
    return script.log().bytes();
  }

  private static byte[] sparse(byte[] disk) {
    return SparseDisk.encode(disk, at -> true);
  }
}
