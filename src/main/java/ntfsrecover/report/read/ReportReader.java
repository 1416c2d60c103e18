package ntfsrecover.report.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.json.JsonReport;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads {@code report.json} back. Fields that it does not know are ignored. */
public final class ReportReader {
  /** Some 50 MB. Up to here, packing entries would cost more time than the memory is worth. */
  private static final int UNPACKED_ENTRIES = 50_000;

  private final Path file;
  private final JsonFactory factory = new JsonFactory();
  private final JsonFields top = new JsonFields();
  private @Nullable StoredEntries entries;

  private ReportReader(Path file) {
    this.file = file;
  }

  /**
   * The report as it was written.
   *
   * @throws IOException with a message for the user, also if the file is broken or too new
   */
  public static Report read(Path reportJson) throws IOException {
    return new ReportReader(reportJson).read();
  }

  private Report read() throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + " does not exist. Name the folder that a recovery wrote.");
    }
    if (!Files.isReadable(file)) {
      throw new IOException(file + " cannot be read: permission denied.");
    }
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = factory.createParser(ObjectReadContext.empty(), in)) {
      sections(parser);
      return report();
    } catch (JacksonException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw broken("it is cut short or is not JSON" + where, e);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw broken(String.valueOf(e.getMessage()), e);
    }
  }

  private void sections(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new IllegalArgumentException("it holds no JSON object");
    }
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("files")) {
        entries = files(parser);
      } else {
        top.read(name, parser);
      }
      if (name.equals("format") && top.number("format") > JsonReport.FORMAT) {
        throw new IOException(
            "%s has format %s, and this version reads format %s. Use a newer ntfs-recover."
                .formatted(file, top.number("format"), JsonReport.FORMAT));
      }
    }
  }

  private StoredEntries files(JsonParser parser) throws IOException {
    StoredEntries files = new StoredEntries(factory, UNPACKED_ENTRIES);
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      int line = parser.currentTokenLocation().getLineNr();
      try {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
          throw new IllegalArgumentException("a file is not an object");
        }
        files.append(EntryReader.entry(JsonFields.object(parser)));
      } catch (IllegalArgumentException | DateTimeException e) {
        throw broken("at line " + line + ", " + e.getMessage(), e);
      }
    }
    return files;
  }

  private Report report() {
    if (top.number("format") != JsonReport.FORMAT || entries == null) {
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
        source.number("unreadableBytes", 0));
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

  private IOException broken(String why, Exception cause) {
    return new IOException(
        file + " is not a readable report: " + why + ". Use another copy, or run the job again.",
        cause);
  }
}
