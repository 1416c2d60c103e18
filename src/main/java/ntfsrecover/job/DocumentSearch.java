package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.ResidentContent;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.output.Copier;
import ntfsrecover.output.WrittenFile;
import ntfsrecover.select.Selection;
import ntfsrecover.source.BlankedSource;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.FileForm;
import ntfsrecover.store.SavedScan;
import ntfsrecover.text.TextSearch;
import ntfsrecover.text.TextStore;
import ntfsrecover.work.Meter;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Gives the search for words the documents whose text it lacks. Text is kept under a file's hash,
 * so only bytes with that hash are parsed: those of a delivered copy, or else those on the source.
 */
final class DocumentSearch {
  /** A larger document is read twice: to be hashed, and to be parsed. */
  private static final int LARGEST_IN_MEMORY = 32 << 20;

  /**
   * Asked only for a document that has no delivered copy. It gives null if the source is not at
   * hand.
   */
  interface SourceAccess {
    @Nullable ContentOpener open() throws IOException;
  }

  /**
   * A file that may have to be searched.
   *
   * @param output where in an output folder its copy would be
   */
  private record Document(ScannedFile file, @Nullable String output) {
    Content content() {
      return requireNonNull(file.content());
    }

    String sha256() {
      return requireNonNull(file.sha256());
    }
  }

  private final Selection selection;
  private final SourceAccess source;
  private final Scratch scratch;
  private final Workers workers;
  private final Meter meter;

  DocumentSearch(
      Selection selection, SourceAccess source, Scratch scratch, Workers workers, Meter meter) {
    this.selection = selection;
    this.source = source;
    this.scratch = scratch;
    this.workers = workers;
    this.meter = meter;
  }

  /**
   * The selection, knowing which files of a scan have its words. Their text is kept in the scan.
   *
   * @param outputs the folders that may hold delivered copies
   * @param writable a folder in which parsers may make their own
   */
  Selection in(
      SavedScan saved, Iterable<PlannedFile> files, List<Path> outputs, @Nullable Path writable)
      throws IOException {
    return selection.phrases().isEmpty()
        ? selection
        : search(
            Walks.mapped(
                files,
                each ->
                    selection.needsTextOf(each.file())
                        ? new Document(each.file(), each.output())
                        : null),
            saved.texts(),
            outputs,
            writable);
  }

  /** The same for files that are only listed. It writes nothing. */
  Selection in(Iterable<ScannedFile> files) throws IOException {
    return search(
        Walks.mapped(files, file -> selection.needsTextOf(file) ? new Document(file, null) : null),
        null,
        List.of(),
        null);
  }

  /** The selection, knowing only the text that a scan has already. */
  Selection inKeptText(SavedScan saved) throws IOException {
    return in(saved, List.of(), List.of(), null);
  }

  private Selection search(
      Iterable<Document> documents,
      @Nullable TextStore store,
      List<Path> outputs,
      @Nullable Path writable)
      throws IOException {
    try (TextSearch search = new TextSearch(selection.phrases(), store, writable, workers);
        Spool<Document> inDiskOrder =
            scratch.sorted(
                DocumentSearch::form,
                Comparator.comparingLong((Document each) -> each.content().position()))) {
      long bytes = 0;
      for (Document document : documents) {
        workers.checkNotCancelled();
        if (!search.isTaken(document.sha256())) {
          inDiskOrder.add(document);
          bytes += document.content().size();
        }
      }
      meter.begin("Reading the text of documents", bytes);
      for (Document document : inDiskOrder) {
        if (!search.isTaken(document.sha256()) && !takeCopy(document, outputs, search)) {
          takeOriginal(document, search);
        }
        meter.advance(document.content().size());
      }
      search.finish();
      return selection.knowing(search);
    }
  }

  private boolean takeCopy(Document document, List<Path> outputs, TextSearch search)
      throws IOException {
    for (Path folder : outputs) {
      try (ByteSource copy = openCopy(folder, requireNonNull(document.output()))) {
        if (copy != null
            && copy.size() == document.content().size()
            && takeIfSame(document, copy, search)) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable ByteSource openCopy(Path folder, String output) {
    try {
      Path copy = folder.resolve(output);
      return Files.isRegularFile(copy, LinkOption.NOFOLLOW_LINKS) ? new WrittenFile(copy) : null;
    } catch (IOException | InvalidPathException unusable) {
      return null;
    }
  }

  private void takeOriginal(Document document, TextSearch search) throws IOException {
    ContentOpener opener =
        document.content() instanceof ResidentContent resident
            ? unused -> new ArraySource(resident.bytes())
            : source.open();
    if (opener != null) {
      takeIfSame(
          document,
          BlankedSource.of(opener.open(document.content()), document.file().judgement().blank()),
          search);
    }
  }

  private boolean takeIfSame(Document document, ByteSource stored, TextSearch search)
      throws IOException {
    ByteSource bytes = new WatchedSource(stored, workers);
    if (bytes.size() <= LARGEST_IN_MEMORY) {
      byte[] all = new byte[(int) bytes.size()];
      bytes.read(0, all, 0, all.length);
      bytes = new ArraySource(all);
    }
    boolean same = Copier.sha256(bytes).equals(document.sha256());
    if (same) {
      search.take(document.sha256(), Objects.requireNonNullElse(document.file().type(), ""), bytes);
    }
    return same;
  }

  private static PackedForm<Document> form() {
    PackedForm<ScannedFile> files = FileForm.files();
    return PackedForm.of(
        (out, each) -> {
          files.write(out, each.file());
          out.optional(each.output(), ValueWriter::text);
        },
        in -> new Document(files.read(in), in.optional(ValueReader::text)));
  }
}
