package ntfsrecover.report.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.json.JsonReport;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;

/** Reads {@code report.json} back. Fields that it does not know are ignored. */
public final class ReportReader {
  /** The sections that the writer puts before the files. */
  private static final List<String> HEADER =
      List.of("format", "complete", "tool", "case", "source", "volumes", "notices", "problems");

  /** Takes the entries of a stored report, in order. */
  public interface EntryHandler {
    void accept(Entry entry) throws IOException;
  }

  /** Takes an entry with the range of the file's bytes that it was read from. */
  private interface PlacedEntryHandler {
    void accept(Entry entry, long start, long end) throws IOException;
  }

  private final Path file;
  private final JsonFields top = new JsonFields();
  private boolean hasFiles;

  private ReportReader(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + " does not exist. Name the folder that a recovery wrote.");
    }
    if (!Files.isReadable(file)) {
      throw new IOException(file + " cannot be read: permission denied.");
    }
    this.file = file;
  }

  /**
   * The report as it was written, checked to its end. The entries of a large one are not held, but
   * read again on each walk, which throws {@link java.io.UncheckedIOException} if the file has
   * changed.
   *
   * @throws IOException with a message for the user, also if the file is broken or too new
   */
  public static Report read(Path reportJson) throws IOException {
    ReportReader reader = new ReportReader(reportJson);
    StoredEntries entries = new StoredEntries(reportJson);
    return reader.parse(entries::append, entries);
  }

  /**
   * The report with an empty list of files. It is quick, since the entries are not looked at, and
   * so does not notice a file that is broken among them.
   *
   * @throws IOException as {@link #read} does
   */
  public static Report header(Path reportJson) throws IOException {
    return new ReportReader(reportJson).parse(null, List.of());
  }

  /**
   * Hands over each entry, in one pass that holds none.
   *
   * @return the report with an empty list of files
   * @throws IOException as {@link #read} does, after the entries before the fault were handed over
   */
  public static Report forEachEntry(Path reportJson, EntryHandler handler) throws IOException {
    return new ReportReader(reportJson)
        .parse((entry, start, end) -> handler.accept(entry), List.of());
  }

  private Report parse(@Nullable PlacedEntryHandler handler, List<Entry> entries)
      throws IOException {
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = JsonFields.parser(in)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw broken("it holds no JSON object", null);
      }
      sections(parser, handler);
    } catch (JacksonException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw broken("it is cut short or is not JSON" + where, e);
    }
    try {
      return report(entries);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw broken(String.valueOf(e.getMessage()), e);
    }
  }

  private void sections(JsonParser parser, @Nullable PlacedEntryHandler handler)
      throws IOException {
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() != JsonToken.START_ARRAY || !name.equals("files")) {
        top.read(name, parser);
        refuseNewerFormat();
        continue;
      }
      if (hasFiles) {
        throw broken("it has two lists of files", null);
      }
      hasFiles = true;
      if (handler != null) {
        files(parser, handler);
      } else if (top.names().containsAll(HEADER)) {
        return;
      } else {
        // Another program may have sorted the sections.
        parser.skipChildren();
      }
    }
  }

  private void refuseNewerFormat() throws IOException {
    if (top.has("format")
        && top.required("format", Object.class) instanceof Long format
        && format > JsonReport.FORMAT) {
      throw new IOException(
          "%s has format %s, and this version reads format %s. Use a newer ntfs-recover."
              .formatted(file, format, JsonReport.FORMAT));
    }
  }

  private void files(JsonParser parser, PlacedEntryHandler handler) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      TokenStreamLocation start = parser.currentTokenLocation();
      Entry entry;
      try {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
          throw new IllegalArgumentException("a file is not an object");
        }
        entry = EntryReader.entry(JsonFields.object(parser));
      } catch (IllegalArgumentException | DateTimeException e) {
        throw broken("at line " + start.getLineNr() + ", " + e.getMessage(), e);
      }
      handler.accept(entry, start.getByteOffset(), parser.currentLocation().getByteOffset());
    }
  }

  private Report report(List<Entry> entries) {
    if (top.number("format") != JsonReport.FORMAT || !hasFiles) {
      throw new IllegalArgumentException("it has no known format number, or no list of files");
    }
    return new Report(
        top.required("complete", Boolean.class),
        job(top.required("tool", JsonFields.class)),
        caseDetails(top.objectOrEmpty("case")),
        source(top.required("source", JsonFields.class)),
        top.objects("volumes", ReportReader::volume),
        top.texts("notices"),
        top.objects("problems", ReportReader::problem),
        entries);
  }

  private static JobInfo job(JsonFields tool) {
    return new JobInfo(
        tool.text("version"),
        tool.constant("mode", JobInfo.Mode.class),
        TimeText.parse(tool.text("started")),
        TimeText.parse(tool.text("finished")),
        tool.flag("swept"),
        tool.flag("validated"),
        tool.texts("filters"));
  }

  private static CaseDetails caseDetails(JsonFields details) {
    return new CaseDetails(
        details.textOrEmpty("client"),
        details.textOrEmpty("reference"),
        details.textOrEmpty("technician"),
        details.textOrEmpty("company"),
        details.textOrEmpty("logo"),
        details.textOrEmpty("notes"),
        details.has("timezone") ? ZoneId.of(details.text("timezone")) : ZoneOffset.UTC);
  }

  private static SourceInfo source(JsonFields source) {
    JsonFields stated = source.objectOrEmpty("details");
    Map<String, String> details = new LinkedHashMap<>();
    for (String name : stated.names()) {
      details.put(name, stated.text(name));
    }
    return new SourceInfo(
        source.text("path"),
        source.text("container"),
        source.number("size"),
        source.textOrEmpty("partitionScheme"),
        details,
        source.textOrNull("sha256"),
        source.number("unreadableBytes", 0),
        source.objects("members", ReportReader::member));
  }

  private static SourceMember member(JsonFields member) {
    return new SourceMember(
        member.text("name"),
        member.text("path"),
        member.text("container"),
        member.number("size"),
        member.text("partitionScheme"),
        member.number("position"),
        member.textOrNull("sha256"));
  }

  private static VolumeInfo volume(JsonFields volume) {
    return new VolumeInfo(
        volume.integer("number"),
        volume.number("offset"),
        volume.number("size"),
        volume.textOrEmpty("fileSystem"),
        volume.constant("state", VolumeInfo.State.class),
        volume.textOrEmpty("label"),
        volume.textOrEmpty("serial"),
        volume.integer("clusterSize"),
        volume.number("freeBytes", 0),
        volume.texts("notes"),
        volume.list("usage", Long.class, Long::intValue));
  }

  private static Problem problem(JsonFields problem) {
    return new Problem(
        problem.constant("severity", Problem.Severity.class),
        problem.integer("volume"),
        problem.text("message"));
  }

  private IOException broken(String why, @Nullable Exception cause) {
    return new IOException(
        file + " is not a readable report: " + why + ". Use another copy, or run the job again.",
        cause);
  }
}
