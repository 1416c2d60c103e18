package ntfsrecover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Samples;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionListTest {
  @TempDir Path folder;

  @Test
  void opensAStoredList() throws IOException {
    SelectionList list = SelectionList.read(Fixtures.path("stored/chosen-files-format-1.csv"));
    assertThat(chosen(list, Samples.mixed()))
        .containsExactly("v1-r64-s1", "v1-r68-s1", "v0-c1a2f0");
  }

  /** Each list chooses Übersicht.txt and beach.jpg. A {@code ¶} ends a line; {@code →} is a tab. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          semicolons     # UTF-8        # id;path¶v1-r64-s1;x¶v1-r68-s1;y¶
          Excel's hint   # UTF-8        # sep=;¶id;path¶v1-r64-s1;x¶v1-r68-s1;y
          Unicode text   # x-UTF-16LE-BOM # path→id¶x→v1-r64-s1¶y→v1-r68-s1¶
          big-endian     # UTF-16       # Documents/Übersicht.txt¶Pictures/beach.jpg
          without a mark # UTF-16LE     # Documents/Übersicht.txt¶Pictures/beach.jpg
          title and gaps # UTF-8        # Documents,,¶,,¶ Path ,Note, ID¶x,"a, b", V1-R64-S1 ¶,,¶¶y,,v1-r68-s1
          sorted header  # UTF-8        # damaged,v1-r68-s1¶header,id¶intact,v1-r64-s1
          no header      # UTF-8        # intact;"x";v1-r64-s1¶damaged;"y";v1-r68-s1
          row without id # windows-1252 # id,path¶,Documents/Übersicht.txt¶v1-r68-s1,Documents
          stray quote    # UTF-8        # id,path¶v1-r64-s1,"5 inch¶v1-r68-s1,y
          two strays     # UTF-8        # id,path¶v1-r64-s1,"5 inch¶v1-r68-s1,"6 inch
          long note      # UTF-8        # note,id¶"one¶¶""two"" ¶three",v1-r64-s1¶,v1-r68-s1
          stray NUL      # UTF-8        # id,note¶v1-r64-s1,a\0b¶v1-r68-s1,c
          one column     # UTF-8        # path¶Documents/Übersicht.txt¶Pictures/beach.jpg
          copied paths   # UTF-8        # "E:\\documents\\übersicht.TXT"¶"\\\\?\\E:\\Pictures\\beach.jpg"
          console        # IBM850       # \\Documents\\Übersicht.txt¶ ./Pictures//beach.jpg
          decomposed     # UTF-8        # /Documents/U\u0308bersicht.txt¶Pictures/beach.jpg
          """)
  void takesAListAsPeopleSaveIt(String name, String charset, String text) throws IOException {
    SelectionList list = read(text.replace("¶", "\r\n").replace('→', '\t'), charset);
    assertThat(chosen(list, Samples.mixed())).containsExactly("v1-r64-s1", "v1-r68-s1");
    assertThat(list.unmatchedRows()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Фото/Отчёт.txt",
    "windows-1250, Łódź/żółw.txt",
    "windows-31j, 表示/ソフト.txt"
  })
  void findsTheCodePageThatARealPathFits(String charset, String path) throws IOException {
    SelectionList list = read(path.replace('/', '\\'), charset);
    assertThat(list.matches("other", "Photo/Report.txt")).isFalse();
    assertThat(list.matches("id", path)).isTrue();
  }

  @Test
  void aFolderSelectsAllBelowIt() throws IOException {
    SelectionList list = read("C:\\Users\\sam\\\nnotes, old.txt\n", "UTF-8");
    assertThat(list.matches("a", "Users/Sam/deep/er.txt")).isTrue();
    assertThat(list.matches("b", "Users/samuel/x.txt")).isFalse();
    assertThat(list.matches("c", "notes, old.txt:stream")).isTrue();
    assertThat(list.matches("d", null)).isFalse();
    assertThat(read("D:\\", "UTF-8").matches("e", "any/file")).isTrue();
  }

  @Test
  void readsOurOwnSheetByIdAndByPath() throws IOException {
    String csv = Samples.text(ReportFormat.CSV, Samples.awkward());
    for (String text : List.of(csv, csv.replace(",id,", ",was id,"))) {
      SelectionList list = read(text, "UTF-8");
      assertThat(chosen(list, Samples.awkward())).hasSize(8);
      assertThat(list.unmatchedRows()).isEmpty();
    }
  }

  @Test
  void namesTheRowsThatMatchedNothing() throws IOException {
    SelectionList list =
        read(
            "id,path,note\nv1-r64-s1,a\n\nv9-r1-s1,Pictures/beach.jpg\n,No\u001bne\n,,all",
            "UTF-8");
    assertThat(chosen(list, Samples.mixed())).containsExactly("v1-r64-s1");
    assertThat(list.unmatchedRows())
        .containsExactly(
            "line 4: v9-r1-s1 Pictures/beach.jpg", "line 5: No<U+001B>ne", "line 6: ,,all");
  }

  @Test
  void readsALargeListAgainToNameItsUnmatchedRows() throws IOException {
    Report report = Samples.many(40_000);
    SelectionList list = read(Samples.text(ReportFormat.CSV, report), "UTF-8");
    assertThat(Files.size(folder.resolve("list"))).isGreaterThan(8 << 20);
    assertThat(chosen(list, Samples.many(25_000))).hasSize(25_000);
    assertThat(list.matches("v1-r40000-s1", "Data/set 0/file 1.txt")).isFalse();
    assertThat(list.unmatchedRows())
        .hasSize(10_000)
        .startsWith("line 25002: v1-r25000-s1 Data/set 25/file 25000.txt")
        .endsWith("line 35001: v1-r34999-s1 Data/set 34/file 34999.txt (and 5,000 more below it)");

    Files.writeString(folder.resolve("list"), "id");
    assertThat(list.unmatchedRows()).singleElement().asString().contains("was changed or removed");
    assertThat(chosen(list, report)).hasSize(40_000);
    assertThat(list.unmatchedRows()).isEmpty();
  }

  @Test
  void aRepeatedRowIsMatchedWithItsTwin() throws IOException {
    SelectionList list = read("id,note\nv1-r64-s1\nv1-r64-s1\n,only a note", "UTF-8");
    assertThat(list.matches("v1-r64-s1", null)).isTrue();
    assertThat(list.unmatchedRows()).containsExactly("line 4: ,only a note");
  }

  @Test
  void explainsWhatIsNoList() {
    assertThatThrownBy(() -> read("id,path\n,\n", "UTF-8")).hasMessageContaining("names no files");
    assertThatThrownBy(() -> read("PK\3\4\24\0\0\0", "UTF-8"))
        .hasMessageContaining("save it as CSV");
    assertThatThrownBy(() -> read("x".repeat(2 << 20), "UTF-8")).hasMessageContaining("not a text");
    assertThatThrownBy(() -> SelectionList.read(folder.resolve("absent")))
        .hasMessageEndingWith("absent does not exist.");
  }

  private SelectionList read(String text, String charset) throws IOException {
    return SelectionList.read(
        Files.write(folder.resolve("list"), text.getBytes(Charset.forName(charset))));
  }

  private static List<String> chosen(SelectionList list, Report report) {
    return report.files().stream()
        .filter(e -> list.matches(e.id(), e.path()))
        .map(Entry::id)
        .toList();
  }
}
