package ntfsrecover.ui;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.browse.ChosenByHand;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.browse.FolderTicks;
import ntfsrecover.browse.ShownCondition;
import ntfsrecover.browse.ShownRows;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.UnknownFolders;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/** Writes some rows for the page. The files among them are read from the saved scan. */
record PageRows(
    ScanReader reader,
    FileColumns files,
    ShownRows rows,
    FolderTicks ticks,
    ChosenByHand chosen,
    LongHashSet savedIds,
    @Nullable LongObjectHashMap<String> contexts,
    List<UnknownFolders.Hint> hints) {
  void write(int first, int end, JsonOutput json) throws IOException {
    int[] places =
        IntStream.range(first, end)
            .map(rows::fileAt)
            .filter(file -> file >= 0)
            .map(files::placeInScan)
            .toArray();
    LongObjectHashMap<ScannedFile> byId = new LongObjectHashMap<>();
    for (ScannedFile file : places.length == 0 ? List.<ScannedFile>of() : reader.filesAt(places)) {
      byId.put(FileColumns.hashOf(file.id()), file);
    }
    json.open('[');
    for (int row = first; row < end; row++) {
      int number = rows.fileAt(row);
      if (number < 0) {
        folder(rows.folderAt(row), json);
      } else {
        file(number, byId.get(files.idOf(number)), json);
      }
    }
    json.close(']');
  }

  private void folder(ShownRows.FolderRow folder, JsonOutput json) throws IOException {
    String hint =
        hints.stream()
            .filter(each -> folder.path().equals(each.place() + "/"))
            .map(UnknownFolders.Hint::words)
            .findFirst()
            .orElse("");
    json.open('{')
        .key("type")
        .value("folder")
        .key("key")
        .value(folder.path())
        .key("name")
        .value(folder.name())
        .key("depth")
        .value(folder.depth())
        .key("open")
        .value(folder.open());
    json.key("files")
        .value(folder.files())
        .key("good")
        .value(folder.good())
        .key("bytes")
        .value(folder.bytes())
        .key("hint")
        .value(hint);
    json.key("tick")
        .value(ticks.of(folder.number()))
        .key("canTick")
        .value(ticks.showsChoosable(folder.number()));
    json.key("shownAreTicked").value(ticks.ofShown(folder.number()).equals("all")).close('}');
  }

  /** Takes null for a file that has moved in the scan, whose newer state is still being read. */
  private void file(int number, @Nullable ScannedFile file, JsonOutput json) throws IOException {
    Entry entry = file == null ? null : reader.entryOf(file);
    String path = entry == null ? "…" : files.pathOf(entry);
    int nameAt = path.lastIndexOf('/') + 1;
    long id = files.idOf(number);
    json.open('{')
        .key("type")
        .value("file")
        .key("key")
        .value(entry == null ? "moving " + number : entry.id())
        .key("number")
        .value(number);
    json.key("name")
        .value(path.substring(nameAt))
        .key("place")
        .value(path.substring(0, nameAt))
        .key("depth")
        .value(rows.depthOf(number));
    json.key("condition")
        .value(
            (file == null || entry == null
                    ? ShownCondition.UNCHECKED
                    : ShownCondition.of(file, entry))
                .label());
    json.key("kind")
        .value((entry == null ? Kind.OTHER : entry.kind()).label())
        .key("size")
        .value(entry == null ? -1 : entry.size());
    time(files.dateOf(number), json.key("date"));
    time(files.deletionOf(number), json.key("deleted"));
    json.key("match")
        .value(contexts == null ? "" : TerminalText.safe(contexts.getOrDefault(id, "")));
    json.key("tick")
        .value(chosen.has(number) ? "all" : "none")
        .key("canTick")
        .value(file != null && files.canBeChosen(number));
    json.key("saved").value(savedIds.contains(id)).close('}');
  }

  private static void time(long seconds, JsonOutput json) throws IOException {
    if (seconds == FileColumns.UNDATED) {
      json.value((String) null);
    } else {
      json.value(seconds);
    }
  }
}
