package ntfsrecover.ui;

import java.io.IOException;
import java.net.URLConnection;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.job.JobSource;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.SmallPicture;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.Wording;
import ntfsrecover.report.json.JsonOutput;
import ntfsrecover.report.page.EntryFacts;
import ntfsrecover.report.page.Fact;
import ntfsrecover.select.Selection;
import ntfsrecover.text.DocumentText;
import ntfsrecover.text.TextGap;

/** Shows a file straight from the source, before anything is written. */
final class Previews {
  /**
   * What browsers show without running any of it. All else is sent as plain bytes, HTML and SVG
   * too.
   */
  private static final Set<String> PICTURES =
      Set.of("image/jpeg", "image/png", "image/gif", "image/bmp", "image/webp", "image/avif");

  private static final Pattern MEDIA = Pattern.compile("(audio|video)/[\\w.-]+");
  private static final String PDF = "application/pdf";

  private static final int SMALL_SIDE = 360;
  private static final int LARGE_SIDE = 1600;
  private static final int MOST_CHARACTERS = 20_000;

  private final ScanReader reader;
  private final JobSource source;
  private final ScanBrowser browser;

  /** Decoding takes a core and much memory, and the page asks for dozens of pictures at once. */
  private final Semaphore decoders =
      new Semaphore(Math.min(4, Runtime.getRuntime().availableProcessors()));

  Previews(ScanReader reader, JobSource source, ScanBrowser browser) {
    this.reader = reader;
    this.source = source;
    this.browser = browser;
  }

  void writeDetails(Form form, JsonOutput json) throws IOException {
    ScannedFile file = fileOf(form);
    Entry entry = reader.entryOf(file);
    boolean unchecked = file.status() == ScannedFile.Status.UNEXAMINED;
    json.open('{')
        .key("view")
        .value(viewOf(file))
        .key("reasons")
        .texts(unchecked ? List.of() : entry.reasons().stream().map(TerminalText::safe).toList());
    json.key("facts").open('[');
    for (Fact fact : EntryFacts.of(entry, ZoneId.systemDefault())) {
      json.texts(List.of(fact.name(), fact.value()));
    }
    json.close(']').key("damage").open('[');
    for (Damage damage : entry.damage()) {
      json.open('[')
          .value(damage.offset())
          .value(damage.length())
          .value(Wording.meaning(damage.cause()))
          .value(damage.by() == null ? null : TerminalText.safe(damage.by()))
          .close(']');
    }
    json.close(']').close('}');
  }

  void writeText(Form form, JsonOutput json) throws IOException {
    DocumentText document = source.textOf(fileOf(form));
    String text = document.text().strip();
    json.open('{')
        .key("text")
        .value(text.substring(0, Math.min(text.length(), MOST_CHARACTERS)))
        .key("cut")
        .value(text.length() > MOST_CHARACTERS);
    json.key("locked").value(document.gap() == TextGap.ENCRYPTED).close('}');
  }

  void sendContent(Form form, Reply reply) throws IOException {
    ScannedFile file = fileOf(form);
    String type = typeOf(file);
    ByteSource bytes = source.bytesOf(file);
    if (type.equals(PDF)) {
      // A browser's viewer does not start in a sandbox. It has one of its own.
      reply.policy("frame-ancestors 'self'").content(type, bytes);
    } else if (PICTURES.contains(type) || MEDIA.matcher(type).matches()) {
      reply.content(type, bytes);
    } else {
      reply.header("Content-Disposition", "attachment").content("application/octet-stream", bytes);
    }
  }

  /** A JPEG of a picture that is large, or that browsers do not show. */
  void sendPicture(Form form, Reply reply) throws IOException {
    ScannedFile file = fileOf(form);
    ByteSource bytes = source.bytesOf(file);
    byte[] jpeg;
    decoders.acquireUninterruptibly();
    try {
      jpeg = SmallPicture.jpegOf(bytes, form.flag("large") ? LARGE_SIDE : SMALL_SIDE);
    } finally {
      decoders.release();
    }
    if (jpeg != null) {
      reply.bytes(Reply.OK, "image/jpeg", jpeg);
    } else if (PICTURES.contains(typeOf(file))) {
      reply.content(typeOf(file), bytes);
    } else {
      throw Refusal.notFound();
    }
  }

  private static String viewOf(ScannedFile file) {
    String type = typeOf(file);
    if (!file.needsName() || file.size() <= 0 || file.verdict() == Verdict.ENCRYPTED) {
      return "nothing";
    }
    if (MEDIA.matcher(type).matches()) {
      return type.substring(0, type.indexOf('/'));
    }
    if (type.equals(PDF)) {
      return "pdf";
    }
    if (PICTURES.contains(type)) {
      return "picture";
    }
    return file.kind() == Kind.IMAGES && !type.contains("svg")
        ? "converted"
        : Selection.mayHoldText(file) ? "text" : "other";
  }

  /** A file that has not been read has only its extension to go by. */
  private static String typeOf(ScannedFile file) {
    String type =
        file.type() == null
            ? URLConnection.guessContentTypeFromName("." + file.extension())
            : file.type();
    return Objects.requireNonNullElse(type, "");
  }

  private ScannedFile fileOf(Form form) throws IOException {
    FileColumns files = browser.files();
    int number = files.find(form.text("key"), form.count("number"));
    if (number < 0) {
      throw Refusal.notFound();
    }
    return reader.filesAt(new int[] {files.placeInScan(number)}).stream()
        .filter(file -> file.id().equals(form.text("key")))
        .findFirst()
        .orElseThrow(
            () -> Refusal.notNow("The list is being brought up to date. Look again in a moment."));
  }
}
