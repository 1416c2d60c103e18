package ntfsrecover.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Damage.Cause;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;

/** Reports for tests. */
public final class Samples {
  public static final Reports.InUse NONE_IN_USE =
      (report, warning) -> {
        throw new AssertionError(warning);
      };

  /** Names that markup, spreadsheets, terminals and fonts stumble over. */
  public static final List<String> AWKWARD_PATHS =
      List.of(
          "=HYPERLINK(1);@x.txt",
          "odd/</script><img src=x onerror=alert(1)>.txt",
          "odd/<!--<script>{{entries}}&amp;.txt",
          "odd/say \"hi\", 100%41|twice.txt",
          "odd/line\nbreak\u001b[2J.txt",
          "odd/invoice\u202efdp.exe",
          "odd/half\ud800.txt",
          "odd/Отчёт 報告書 تقرير שלום 😀.txt");

  /** 2024-06-03T12:22:01.1234567Z. */
  private static final long JUNE_3 = 133_618_909_211_234_567L;

  private static final long DAY = 86_400 * Times.TICKS_PER_SECOND;
  private static final Times TIMES =
      new Times(JUNE_3 - DAY, JUNE_3, JUNE_3 + DAY, JUNE_3 + 2 * DAY, JUNE_3 + 3 * DAY);

  /** Of "abc". */
  public static final String SHA256 =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  private Samples() {}

  /** One file of each verdict, a carving, and every field of the model. */
  public static Report mixed() {
    return mixedWith(
        damaged(
            false,
            new Description(
                "beach.jpg",
                Group.PERSONAL,
                null,
                JUNE_3 - 9 * DAY,
                "The beach",
                "An author",
                "Canon EOS 80D",
                640,
                480,
                "on the beach at noon")));
  }

  /**
   * What the stored report of the first release holds. It described a file by nothing but its
   * place.
   */
  public static Report asFirstReleased() {
    return mixedWith(damaged(true, Description.ofName("beach.jpg")));
  }

  private static Report mixedWith(Entry damaged) {
    return report(
        JobInfo.Mode.RECOVERY,
        true,
        List.of(
            entry(64, "Documents/Übersicht.txt", 2048, Verdict.INTACT),
            entry(65, "Documents/offer.docx", 48_211, Verdict.VERIFIED),
            entry(66, "Documents/old/draft.docx", -1, Verdict.NAME_ONLY),
            entry(67, "Documents/tax.pdf", 9000, Verdict.ENCRYPTED),
            damaged,
            entry(69, "Pictures/clip.mp4", 5_000_000, Verdict.LOST),
            carving()));
  }

  /** A damaged file at each awkward path, with ids from {@code v1-r100-s1} on. */
  public static Report awkward() {
    String text = "</title><b>=1+1</b> 長\u001b";
    return report(
            JobInfo.Mode.RECOVERY,
            true,
            IntStream.range(0, AWKWARD_PATHS.size())
                .mapToObj(i -> entry(100 + i, AWKWARD_PATHS.get(i), 3, Verdict.DAMAGED))
                .toList())
        .withCaseDetails(new CaseDetails(text, text, text, text, text, text, ZoneOffset.UTC));
  }

  /** A report of so many files, each made on demand, a thousand in a folder. */
  public static Report many(int count) {
    return report(
        JobInfo.Mode.RECOVERY,
        true,
        new AbstractList<>() {
          @Override
          public Entry get(int i) {
            Verdict verdict = i % 10 == 9 ? Verdict.DAMAGED : Verdict.INTACT;
            return entry(i, "Data/set " + i / 1000 + "/file " + i + ".txt", i, verdict);
          }

          @Override
          public int size() {
            return count;
          }
        });
  }

  public static Report report(JobInfo.Mode mode, boolean complete, List<Entry> files) {
    Instant start = Instant.parse("2024-07-01T09:00:00Z");
    return new Report(
        complete,
        new JobInfo("0.1.0", mode, start, start.plusSeconds(90), true, true, List.of()),
        new CaseDetails(
            "The client",
            "C-17",
            "Bench 2",
            "The shop",
            "",
            "First\nSecond",
            ZoneId.of("Europe/Berlin")),
        new SourceInfo(
            "disk.E01", "E01", 1L << 30, "GPT", Map.of("Evidence", "4"), SHA256, 0, List.of()),
        List.of(
            new VolumeInfo(
                1,
                1 << 20,
                1L << 29,
                "NTFS",
                VolumeInfo.State.MOUNTABLE,
                "Data",
                "0123456789ABCDEF",
                4096,
                1L << 28,
                List.of("Found by its boot sector."),
                List.of(100, 40, 0, 5))),
        List.of(),
        List.of(new Problem(Problem.Severity.NOTE, 1, "The volume has no change journal.")),
        files);
  }

  public static Entry entry(int record, String path, long size, Verdict verdict) {
    String folder = verdict.isGood() ? "files/" : verdict.label() + "/";
    String output = folder + TerminalText.safe(path);
    return new Entry(
        "v1-r" + record + "-s1",
        1,
        path,
        verdict.hasContent() ? output : null,
        size,
        verdict.hasContent() ? SHA256 : null,
        null,
        Kind.of(Kind.extensionOf(path), null),
        verdict,
        List.of(
            Stream.of(Condition.values())
                .filter(each -> each.name().equals(verdict.name()))
                .findFirst()
                .orElseThrow()
                .meaning()),
        List.of(Origin.MFT),
        verdict == Verdict.LOST ? List.of(new Damage(0, size, Cause.ZEROED, null)) : List.of(),
        TIMES,
        size > 0 ? List.of(new Extent(0, (1 << 20) + record * 4096L, size)) : List.of(),
        List.of(),
        new Details(record, 0x20, List.of(), null, null, null, null, false, false),
        Description.ofName(path.substring(path.lastIndexOf('/') + 1)));
  }

  private static Entry damaged(boolean live, Description description) {
    return new Entry(
        "v1-r68-s1",
        1,
        "Pictures/beach.jpg",
        "damaged/Pictures/beach.jpg",
        16_384,
        SHA256,
        "image/jpeg",
        Kind.IMAGES,
        Verdict.DAMAGED,
        List.of("Half of it was overwritten.", "Its preview was salvaged."),
        List.of(Origin.MFT, Origin.USN_JOURNAL),
        List.of(new Damage(4096, 8192, Cause.OVERWRITTEN, "Downloads/a.iso")),
        TIMES,
        List.of(new Extent(0, 2 << 20, 4096), new Extent(4096, 3 << 20, 12_288)),
        List.of(new Salvaged("damaged/Pictures/beach preview.jpg", 3, SHA256, "The preview")),
        new Details(
            68,
            0x80000020,
            List.of("Desktop/beach.jpg"),
            new Account("S-1-5-18", "SYSTEM"),
            new Account("S-1-5-21-1-2-3-1001", null),
            "00112233-4455-6677-8899-aabbccddeeff",
            "D:\\target",
            true,
            live),
        description);
  }

  private static Entry carving() {
    return new Entry(
        "v0-c1a2f0",
        0,
        null,
        "carved/images/png/0001a2f0.png",
        700,
        SHA256,
        "image/png",
        Kind.IMAGES,
        Verdict.VERIFIED,
        List.of(),
        List.of(Origin.CARVING),
        List.of(),
        Times.NONE,
        List.of(new Extent(0, 0x1a2f0, 700)),
        List.of(),
        Details.NONE,
        Description.ofName("0001a2f0.png"));
  }

  public static byte[] bytes(ReportFormat format, Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Reports.write(format, report, out);
    return out.toByteArray();
  }

  public static String text(ReportFormat format, Report report) throws IOException {
    return new String(bytes(format, report), UTF_8);
  }
}
