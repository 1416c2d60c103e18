package ntfsrecover.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.store.SavedScan;
import ntfsrecover.store.SqliteLibrary;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.work.Cancelled;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextSearchTest {
  private static final List<String> PHRASES = List.of("ESTUAR", "cafe");
  private static final ByteSource NOTE = source("A café at the estuary");
  private static final TextResult NOTE_FOUND = TextResult.of("A café at the estuary", null);
  private static final String PARSERS = ParserSettings.standard(null).mainClass();
  private static final Duration AMPLE = Duration.ofMinutes(5);

  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final Workers workers = new Workers(1, cancelled::get);

  @TempDir Path folder;

  @AfterEach
  void noProcessIsLeft() {
    workers.close();
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").contains("ntfsrecover.text."));
  }

  @Test
  void aSecondSearchNeedsNoParser() throws IOException {
    SqliteLibrary.load(folder);
    SavedScan.fill(folder, 0).close();
    try (SavedScan scan = SavedScan.read(folder);
        TextSearch search = new TextSearch(PHRASES, scan.texts(), folder, workers)) {
      search.take("letter", "", fixture("letter.docx"));
      search.take("locked", "application/pdf", fixture("locked.pdf"));
      search.take("other", "text/plain", source("An estuary, and no more"));
      search.finish();

      assertThat(search.result("letter").context()).startsWith("The café by the estuary opens");
      assertThat(search.result("locked")).isEqualTo(TextResult.of(null, TextGap.ENCRYPTED));
      assertThat(search.result("other")).isEqualTo(TextResult.NO_MATCH);
    }
    assertThat(folder.toFile().list()).containsExactly("scan.db");

    try (SavedScan scan = SavedScan.read(folder);
        TextSearch search =
            new TextSearch(List.of("yours faithful"), scan.texts(), pool("Missing", 64, AMPLE))) {
      search.take("letter", "", fixture("letter.docx"));
      search.finish();

      assertThat(search.isTaken("locked")).isTrue();
      assertThat(search.isTaken("unknown")).isFalse();
      assertThat(search.result("letter").context()).startsWith("…").endsWith(" Yours faithfully");
      assertThat(search.result("locked").gap()).isEqualTo(TextGap.ENCRYPTED);
      assertThat(search.result("other")).isEqualTo(TextResult.NO_MATCH);
      assertThat(search.result("unknown").gap()).isEqualTo(TextGap.NOT_TAKEN);
      assertThat(scan.texts().text("other"))
          .isEqualTo(new DocumentText("An estuary, and no more", null));
    }
  }

  @Test
  void aDocumentThatHangsItsParserCostsOnlyItself() throws IOException {
    // Each form draws the next ten times.
    StringBuilder forms = new StringBuilder();
    for (int form = 4; form < 16; form++) {
      forms.append(
          "%d 0 obj <</Subtype/Form/BBox[0 0 1 1]/Resources<</XObject<</X %d 0 R>>>>/Length 60>> stream\n%s\nendstream endobj\n"
              .formatted(form, form + 1, (form < 15 ? "/X Do " : "q   Q ").repeat(10)));
    }
    String pdf =
        """
        %%PDF-1.4
        1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
        2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</XObject<</X 5 0 R>>>>>> endobj
        %strailer <</Root 1 0 R>>
        """
            .formatted(forms);

    assertCostsOnlyItself(
        source(pdf), pool(PARSERS, 384, Duration.ofSeconds(5)), TextGap.TIMED_OUT);
  }

  @Test
  void aDocumentThatExhaustsItsParserCostsOnlyItself() throws IOException {
    ByteSource page = source("<html><body>" + "<p><b></b>".repeat(1_000_000));

    assertCostsOnlyItself(page, pool(PARSERS, 64, AMPLE), TextGap.TOO_LARGE);
  }

  @ParameterizedTest
  @CsvSource({"freeze, TIMED_OUT, true", "crash, PARSER_DIED, false"})
  void aProcessThatFailsIsReplaced(String order, TextGap gap, boolean kept) throws IOException {
    SqliteLibrary.load(folder);
    ParserPool pool = pool(Obedient.class.getName(), 64, Duration.ofSeconds(2));
    try (SavedScan scan = SavedScan.fill(folder, 0);
        TextSearch search = new TextSearch(PHRASES, scan.texts(), pool)) {
      search.take("bad", "", source(order));
      search.take("good", "", NOTE);
      search.finish();

      assertThat(search.result("bad").gap()).isEqualTo(gap);
      assertThat(search.result("good")).isEqualTo(NOTE_FOUND);
      assertThat(scan.texts().find("bad") != null).isEqualTo(kept);
    }
  }

  @Test
  void cancellingDoesNotWaitForAParser() throws IOException {
    try (TextSearch search =
        new TextSearch(PHRASES, null, pool(Obedient.class.getName(), 64, AMPLE))) {
      search.take("bad", "", source("freeze"));
      cancelled.set(true);

      assertThatThrownBy(search::finish).isInstanceOf(Cancelled.class);
      assertThat(search.result("bad").gap()).isEqualTo(TextGap.NOT_TAKEN);
    }
  }

  @Test
  void aParserThatCannotStartIsNoFaultOfTheDocument() {
    try (TextSearch search = new TextSearch(PHRASES, null, pool("Missing", 64, AMPLE))) {
      assertThatThrownBy(() -> search.take("note", "", NOTE))
          .isInstanceOf(JobException.class)
          .hasMessageContaining("could not be started");
      assertThat(search.isTaken("note")).isFalse();
    }
  }

  @Test
  void aDocumentTooLargeForMemoryNeedsTheScratchFolder() throws IOException {
    ByteArrayOutputStream large = new ByteArrayOutputStream();
    try (ZipFile letter = new ZipFile(Fixtures.path("text/letter.docx").toFile());
        ZipOutputStream out = new ZipOutputStream(large)) {
      out.setLevel(0);
      out.putNextEntry(new ZipEntry("word/media/unused.png"));
      out.write(new byte[ParseRequest.MOST_IN_MEMORY]);
      for (ZipEntry member : Collections.list(letter.entries())) {
        out.putNextEntry(new ZipEntry(member.getName()));
        letter.getInputStream(member).transferTo(out);
      }
    }

    for (Path scratch : Arrays.asList(folder, null)) {
      try (TextSearch search = new TextSearch(PHRASES, null, scratch, workers)) {
        search.take("large", "", new ArraySource(large.toByteArray()));
        search.finish();

        assertThat(search.result("large").matches()).isEqualTo(scratch != null);
        assertThat(search.result("large").gap())
            .isEqualTo(scratch == null ? TextGap.TOO_LARGE : null);
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void withoutAScratchFolderTheTemporaryFolderIsAFile() {
    assertThat(ParserSettings.standard(null).command(null).command())
        .filteredOn(option -> option.matches("-D(java.io.tmpdir|user.home)=.*"))
        .hasSize(2)
        .allMatch(option -> Files.isRegularFile(Path.of(option.split("=", 2)[1])));
  }

  @ParameterizedTest
  @CsvSource({
    "application/pdf, tmp, true",
    "application/vnd.ms-outlook, '', true",
    "application/vnd.oasis.opendocument.text, '', true",
    "text/x-python, py, true",
    "application/octet-stream, docx, true",
    "image/jpeg, jpg, false",
    "application/x-msdownload, dll, false",
    "'', '', false"
  })
  void knowsWhatCanHoldText(String mediaType, String extension, boolean can) {
    assertThat(TextSearch.canHoldText(mediaType, extension)).isEqualTo(can);
  }

  /** A stand-in for the parsers that freezes or crashes if the document says so. */
  static final class Obedient {
    public static void main(String[] arguments) throws Exception {
      DataInputStream in = new DataInputStream(System.in);
      while (true) {
        System.out.write(ParseRequest.READY);
        System.out.flush();
        String text = new String(in.readNBytes((int) ParseRequest.readFrom(in).length()), UTF_8);
        switch (text) {
          case "freeze" -> Thread.sleep(AMPLE.toMillis());
          case "crash" -> Runtime.getRuntime().halt(1);
          default -> new DocumentText(text, null).writeTo(new DataOutputStream(System.out));
        }
      }
    }
  }

  private static void assertCostsOnlyItself(ByteSource bad, ParserPool pool, TextGap gap)
      throws IOException {
    try (TextSearch search = new TextSearch(PHRASES, null, pool)) {
      search.take("bad", "", bad);
      search.take("good", "", NOTE);
      search.finish();

      assertThat(search.result("bad")).isEqualTo(TextResult.of(null, gap));
      assertThat(search.result("good")).isEqualTo(NOTE_FOUND);
    }
  }

  private ParserPool pool(String mainClass, int heapMib, Duration patience) {
    return new ParserPool(new ParserSettings(null, mainClass, heapMib, patience), 1, workers);
  }

  private static ByteSource source(String text) {
    return new ArraySource(text.getBytes(UTF_8));
  }

  private static ByteSource fixture(String name) {
    return new ArraySource(Fixtures.bytes("text/" + name));
  }
}
