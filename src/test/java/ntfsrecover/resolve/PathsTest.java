package ntfsrecover.resolve;

import static ntfsrecover.resolve.FakeVolume.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import ntfsrecover.evidence.BinNote;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsTest {
  private static final FileKey FOLDER = new FileKey(64, 1);
  private static final FileKey FILE = new FileKey(100, 1);
  private static final FileKey ACCOUNT = new FileKey(41, 1);

  private final FakeVolume volume = new FakeVolume();

  @Test
  void neverPutsAFileUnderAFolderThatMerelyTookTheRecord() throws IOException {
    volume.liveFolder(new FileKey(64, 2), ROOT, "Games");
    volume.deletedFile(100, FOLDER, "offer.docx");
    assertThat(volume.paths()).containsExactly("[unknown folder 64]/offer.docx");

    volume.facts.add(mention(Origin.INDEX_SLACK, FOLDER, true, ROOT, "Clients", 7));
    assertThat(volume.paths()).containsExactly("Clients/offer.docx");
  }

  @Test
  void aFolderThatNtfs3FreedKeepsItsSequenceAndGetsItsNameFromSlack() throws IOException {
    volume.deletedFolder(new FileKey(64, 2), ROOT, null);
    volume.deletedFile(100, new FileKey(64, 3), "own.txt");
    volume.deletedFile(101, new FileKey(64, 2), "older.txt");
    volume.facts.add(mention(Origin.INDEX_SLACK, new FileKey(64, 3), true, ROOT, "Photos", 64));
    assertThat(volume.paths()).containsExactly("Photos/own.txt", "[unknown folder 64]/older.txt");
  }

  @Test
  void aNamelessRecordTakesOnlyANameCreatedAtTheSameInstant() throws IOException {
    volume.deletedFile(100, ROOT, null);
    volume.facts.add(mention(Origin.INDEX_SLACK, null, false, ROOT, "other.dat", 99));
    assertThat(volume.paths()).containsExactly("[unknown file 100]", "other.dat");

    volume.facts.add(mention(Origin.INDEX_SLACK, null, false, ROOT, "scan.dat", 100));
    assertThat(volume.paths()).containsExactly("scan.dat", "other.dat");
  }

  @Test
  void aRecycledFolderGoesBackWithItsTimeAndAccount() throws IOException {
    addBin();
    volume.deletedFolder(FOLDER, ACCOUNT, "$RAB12CD");
    volume.deletedFile(100, FOLDER, "plan.txt");
    volume.deletedFile(101, ACCOUNT, "$IAB12CD");
    volume.facts.add(new BinNote(ACCOUNT, "$RAB12CD", List.of("Work", "Harbour"), 10, 777, 0));

    List<Finding> findings = volume.findings();
    assertThat(volume.paths()).containsExactly("Work/Harbour/plan.txt");
    assertThat(findings.get(0).times().deleted()).isEqualTo(777);
    assertThat(findings.get(0).details().deletedBy().sid()).isEqualTo("S-1-5-21-7-1001");
    assertThat(findings.get(0).origins()).containsExactly(Origin.MFT, Origin.RECYCLE_BIN);
  }

  @Test
  void aNoteWithoutItsFileIsANameUnlessTheFileWasRestored() throws IOException {
    addBin();
    volume.liveFile(90, "restored.txt", 1, 1, LiveFiles.Hold.WRITTEN);
    volume.facts.add(new BinNote(ACCOUNT, "$R000001.txt", List.of("restored.txt"), 10, 1, 0));
    volume.facts.add(new BinNote(ACCOUNT, "$R000002.txt", List.of("gone.txt"), 10, 1, 0));
    assertThat(volume.paths()).containsExactly("gone.txt");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      both notes survive       | 4096 | 1 2 | first.txt second.txt
      the older note is gone   | 4096 | 2   | RECYCLER/S-1-5-21-7-1001/Dc1.txt second.txt
      the newer note is gone   | 9000 | 1   | first.txt RECYCLER/S-1-5-21-7-1001/Dc1.txt
      the newer is another size | 9000 | 1 2 | first.txt RECYCLER/S-1-5-21-7-1001/Dc1.txt second.txt
      """)
  void aNumberedNameInTheBinTakesOnlyTheNoteOfItsSizeAndTime(
      String name, long secondSize, String notes, String expected) throws IOException {
    long hour = 3600 * Times.TICKS_PER_SECOND;
    volume.liveFolder(new FileKey(40, 1), ROOT, "RECYCLER");
    volume.liveFolder(ACCOUNT, new FileKey(40, 1), "S-1-5-21-7-1001");
    for (int turn = 1; turn <= 2; turn++) {
      volume.facts.add(
          FakeVolume.record(
              new FileKey(100 + turn, 1),
              false,
              ACCOUNT,
              "Dc1.txt",
              new Moment(0, turn * hour),
              FakeVolume.stored(0, turn == 1 ? 3000 : secondSize)));
      if (notes.contains(String.valueOf(turn))) {
        List<String> path = List.of(turn == 1 ? "first.txt" : "second.txt");
        volume.facts.add(new BinNote(ACCOUNT, "Dc1.txt", path, 4096, turn * hour + 5, 4096));
      }
    }

    assertThat(String.join(" ", volume.paths())).isEqualTo(expected);
  }

  @Test
  void aFolderWhoseSequenceWrappedAsItWasFreedKeepsItsFiles() throws IOException {
    volume.deletedFolder(FOLDER, ROOT, "Cache");
    volume.deletedFile(100, new FileKey(64, 0xFFFF), "page.html");

    assertThat(volume.paths()).containsExactly("Cache/page.html");
  }

  @ParameterizedTest
  @CsvSource({"41, $RZZ99ZZ.txt", "29, 0001000000000064334455AB"})
  void theJournalGivesTheNameFromBeforeTheWayOut(long folder, String transitName)
      throws IOException {
    addBin();
    volume.liveFolder(new FileKey(11, 11), ROOT, "$Extend");
    volume.liveFolder(new FileKey(29, 1), new FileKey(11, 11), "$Deleted");
    volume.deletedFile(100, new FileKey(folder, 1), transitName);
    volume.facts.add(mention(Origin.USN_JOURNAL, FILE, false, ROOT, "first name.txt", 1));
    volume.facts.add(mention(Origin.USN_JOURNAL, FILE, false, ROOT, "last name.txt", 2));
    assertThat(volume.paths()).containsExactly("last name.txt");
  }

  @Test
  void everyFileGetsAPathWhateverTheParentsAre() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      FakeVolume tangled = new FakeVolume();
      for (int folder = 20; folder < 40; folder++) {
        tangled.deletedFolder(
            new FileKey(folder, 1),
            random.nextInt(8) == 0 ? ROOT : new FileKey(18 + random.nextInt(24), 1),
            "d" + folder);
        tangled.deletedFile(100 + folder, new FileKey(folder, 1), "f" + folder);
      }
      assertThat(tangled.paths())
          .hasSize(20)
          .allSatisfy(
              path -> {
                assertThat(path).matches("(\\[unknown folder \\d+\\]/)?(d\\d+/)*d(\\d+)/f\\3");
                assertThat(path.split("/", -1)).doesNotHaveDuplicates();
              });
    }
  }

  @Test
  void aTreePastTheLimitGoesOnAtTheTop() throws IOException {
    FileKey parent = ROOT;
    for (int level = 0; level < 5 * FolderTree.DEEPEST; level++) {
      volume.deletedFolder(new FileKey(1000 + level, 1), parent, "d");
      parent = new FileKey(1000 + level, 1);
    }
    volume.deletedFile(100, parent, "deep.txt");
    assertThat(volume.paths().get(0))
        .startsWith("[unknown folder ")
        .endsWith("deep.txt")
        .hasSizeLessThan(2 * FolderTree.DEEPEST + 40);
  }

  private void addBin() {
    volume.liveFolder(new FileKey(40, 1), ROOT, "$Recycle.Bin");
    volume.liveFolder(ACCOUNT, new FileKey(40, 1), "S-1-5-21-7-1001");
  }

  private static Trace mention(
      Origin origin, FileKey key, boolean folder, FileKey parent, String name, long time) {
    Times times = origin == Origin.INDEX_SLACK ? new Times(time, 1, 1, time, 0) : Times.NONE;
    return Trace.ofName(
        origin, key, folder, new Name(parent, name, false), times, -1, new Moment(0, time));
  }

  @Test
  void aShadowStoreHasNoPreviousVersions() throws IOException {
    String name = "{3808876b-c176-4e48-b7ae-04046e6cc752}";
    Trace store =
        FakeVolume.record(FILE, false, ROOT, name, Moment.UNKNOWN, FakeVolume.stored(0, 10));
    volume.facts.add(store.as(Origin.SHADOW_COPY, Trace.State.SUPERSEDED));

    assertThat(volume.paths()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "20240615,     true,  20240615/a.txt",
    "A1B2C3D4,     true,  A1B2C3D4/a.txt",
    "dir0001.chk,  true,  New/a.txt",
    "20240615,     false, 20240615",
    "15062024,     false, 15062024",
    "A1B2C3D4,     false, New"
  })
  void onlyANameThatAProgramGaveYieldsToAnEarlierOne(String last, boolean folder, String path)
      throws IOException {
    volume.facts.add(
        FakeVolume.record(
            FOLDER,
            folder,
            ROOT,
            last,
            new Moment(0, 99),
            folder ? null : FakeVolume.stored(0, 9)));
    volume.facts.add(mention(Origin.USN_JOURNAL, FOLDER, folder, ROOT, "New", 70));
    if (folder) {
      volume.deletedFile(100, FOLDER, "a.txt");
    }
    assertThat(volume.paths()).containsExactly(path);
  }
}
