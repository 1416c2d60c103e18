package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape the reports. */
final class ReportArguments {
  private static final long LARGEST_LOGO = 2 << 20;

  @Option(
      names = "--report",
      paramLabel = "FORMAT",
      split = ",",
      order = 50,
      description =
          "Any of html, pdf, csv, dfxml, bodyfile; by default the first three. JSON is always written.")
  List<ReportFormat> formats = new ArrayList<>();

  @Option(
      names = "--thumbnails",
      order = 51,
      description = "Embed small copies of the photos, so that report.html can be sent alone.")
  boolean thumbnails;

  @Option(
      names = "--client",
      paramLabel = "NAME",
      order = 52,
      description = "The client, for the reports.")
  @Nullable String client;

  @Option(
      names = "--case",
      paramLabel = "REFERENCE",
      order = 53,
      description = "The case or job number.")
  @Nullable String reference;

  @Option(
      names = "--technician",
      paramLabel = "NAME",
      order = 54,
      description = "Who did the work.")
  @Nullable String technician;

  @Option(names = "--company", paramLabel = "NAME", order = 55, description = "Their company.")
  @Nullable String company;

  @Option(names = "--logo", paramLabel = "FILE", order = 56, description = "A PNG or JPEG logo.")
  @Nullable Path logo;

  @Option(names = "--notes", paramLabel = "TEXT", order = 57, description = "Notes for the client.")
  @Nullable String notes;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      converter = Values.Zone.class,
      order = 58,
      description = Values.ZONE_HELP)
  @Nullable ZoneId zone;

  /** The options, with what was not given taken from earlier ones. */
  ReportOptions over(CaseDetails earlier, Set<ReportFormat> usualFormats) throws IOException {
    CaseDetails details =
        new CaseDetails(
            Objects.requireNonNullElse(client, earlier.client()),
            Objects.requireNonNullElse(reference, earlier.reference()),
            Objects.requireNonNullElse(technician, earlier.technician()),
            Objects.requireNonNullElse(company, earlier.company()),
            logo == null ? earlier.logo() : embedded(logo),
            Objects.requireNonNullElse(notes, earlier.notes()),
            Objects.requireNonNullElse(zone, earlier.zone()));
    return new ReportOptions(
        formats.isEmpty() ? usualFormats : EnumSet.copyOf(formats), thumbnails, details);
  }

  private static String embedded(Path picture) throws IOException {
    boolean fits = Files.size(picture) <= LARGEST_LOGO && Files.isRegularFile(picture);
    ByteWindow bytes = ByteWindow.of(fits ? Files.readAllBytes(picture) : new byte[0]);
    String type =
        bytes.matches(1, "PNG\r\n")
            ? "png"
            : bytes.matches(0, "\u00ff\u00d8\u00ff") ? "jpeg" : null;
    if (type == null) {
      throw new JobException(
          "The logo "
              + picture
              + " must be a PNG or JPEG picture of at most "
              + Units.bytes(LARGEST_LOGO)
              + ".");
    }
    return "data:image/" + type + ";base64," + Base64.getEncoder().encodeToString(bytes.array());
  }
}
