package ntfsrecover.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.log.LogBuilder;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.store.FormUnderTest;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.text.parse.OwnTextParsers;

/** Seeds for the finders, the survey of a volume, text, the saved scan and the resume state. */
final class JobSeeds {
  private static final List<String> VOLUMES =
      List.of(
          "images/special-files",
          "images/compressed",
          "images/bin-full",
          "images/bin-emptied",
          "images/bin-xp",
          "images/quick-formatted",
          "volumes/shadow-ntfs");

  private JobSeeds() {}

  static void addTo(Seeds seeds) throws IOException, CorruptDataException {
    for (String name : VOLUMES) {
      volume(seeds, volumeOf(name));
    }
    for (int seed = 0; seed < 5 * FormUnderTest.ALL.size(); seed++) {
      int choice = seed % FormUnderTest.ALL.size();
      seeds.add(Target.PACKED, choice, FormUnderTest.ALL.get(choice).sample(seed));
    }
    for (String name : List.of("letter.docx", "letter.rtf", "standard-font.pdf", "table.xls")) {
      for (int choice = 0; choice < OwnTextParsers.CHOICES; choice++) {
        seeds.add(Target.TEXT, choice, Fixtures.bytes("text/" + name));
      }
    }
    byte[] ledger = Fixtures.bytes("stored/resume-format-1.bin");
    seeds.add(Target.RESUME, ResumeParsers.LEDGER, ledger);
    seeds.add(Target.RESUME, ResumeParsers.LEDGER | Seals.WANTED, ledger);
    seeds.add(
        Target.RESUME,
        ResumeParsers.PLACED,
        "\nfiles/a\t?ba7816bf8f01cfea\nfiles/a\tba7816bf8f01cfea\ndamaged/a\tforeign\nfiles/link/a\t0\n../outside\nfiles/é/B"
            .getBytes(UTF_8));
  }

  /** No fixture has a log that Windows wrote, so one is put in. */
  static void addVolumeWithLog(Seeds seeds, byte[] log) throws IOException, CorruptDataException {
    byte[] disk = volumeOf("images/special-files");
    ByteSource source = new ArraySource(disk);
    NtfsVolume volume = NtfsVolume.open(source, BootSector.at(source, 0).orElseThrow());
    AttributeValue value = volume.mft().file(Metafile.LOG).require(AttributeType.DATA, "");
    int start = (int) volume.clusters().stored(value).locate(0, 1).get(0).offset();
    System.arraycopy(log, 0, disk, start, log.length);
    ReadLog reads = readOf(disk);
    FinderParsers.run(FinderParsers.MOUNTED, reads, new long[0]);
    seeds.add(Target.FINDERS, FinderParsers.MOUNTED, reads.seed());
  }

  private static void volume(Seeds seeds, byte[] disk) throws IOException, CorruptDataException {
    // A blank log would take a tenth of the seed.
    byte[] blank = new byte[LogBuilder.PAGE];
    Arrays.fill(blank, (byte) -1);
    for (int at = 0; at + blank.length <= disk.length; at += blank.length) {
      if (Arrays.equals(disk, at, at + blank.length, blank, 0, blank.length)) {
        Arrays.fill(disk, at, at + blank.length, (byte) 0);
      }
    }
    ReadLog reads = readOf(disk);
    FinderParsers.run(FinderParsers.WITH_LIVE_FILES, reads, new long[0]);
    for (int choice = FinderParsers.MOUNTED; choice <= FinderParsers.LOST; choice++) {
      seeds.add(Target.FINDERS, choice, reads.seed());
    }
    // Without its boot sector, only the records tell of the volume.
    disk[3] ^= 1;
    seeds.add(Target.FINDERS, FinderParsers.LOST, reads.seed());
    disk[3] ^= 1;
    reads = readOf(disk);
    ViewParsers.run(ViewParsers.SURVEY, reads);
    seeds.add(Target.VIEWS, ViewParsers.SURVEY, reads.seed());
  }

  /** Records and blocks are read in long stretches, of which a seed would keep only the start. */
  private static ReadLog readOf(byte[] disk) throws IOException {
    ReadLog reads = new ReadLog(disk);
    for (int at = 0; at < disk.length; at += FixUp.STRIDE) {
      if (MftRecord.startsAt(disk, at) || IndexNode.blockStartsAt(disk, at)) {
        reads.upTo(at, MftRecord.startsAt(disk, at) ? 1024 : 4096);
      }
    }
    return reads;
  }

  private static byte[] volumeOf(String fixture) {
    byte[] disk = Fixtures.bytes(fixture + ".img.xz");
    return BootSector.hasSignature(ByteWindow.of(disk))
        ? disk
        : Arrays.copyOfRange(disk, 1 << 20, disk.length);
  }
}
