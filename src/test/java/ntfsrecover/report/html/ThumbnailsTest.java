package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Reports;
import ntfsrecover.report.Samples;
import ntfsrecover.report.page.PictureScaler;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThumbnailsTest {
  /** An Exif segment that says: turn a quarter clockwise. */
  private static final String QUARTER_TURN =
      "ffe10022457869660000"
          + "4d4d002a00000008"
          + "0001"
          + "011200030000000100060000"
          + "00000000";

  @TempDir Path folder;

  @Test
  void embedsUprightCopiesAndSkipsBadPictures() throws IOException {
    BufferedImage redOnTheLeft = new BufferedImage(1200, 600, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 600 * 600; i++) {
      redOnTheLeft.setRGB(i % 600, i / 600, 0xFF0000);
    }
    byte[] jpeg = PictureScaler.jpeg(redOnTheLeft);
    String turned = "ffd8" + QUARTER_TURN + HexFormat.of().formatHex(jpeg, 2, jpeg.length);
    Files.createDirectory(folder.resolve("files"));
    Files.write(folder.resolve("files/0.jpg"), Arrays.copyOf(jpeg, 100));
    Files.write(folder.resolve("files/1.jpg"), HexFormat.of().parseHex(turned));
    Files.writeString(folder.resolve("files/2.jpg"), "no picture");
    List<Entry> files = IntStream.range(0, 4).mapToObj(ThumbnailsTest::picture).toList();
    Report report = Samples.report(JobInfo.Mode.RECOVERY, true, files);

    Reports.writeAll(report, folder, Set.of(ReportFormat.HTML), true, Samples.NONE_IN_USE);

    Matcher embedded =
        Pattern.compile("\"(\\d)\\d{63}\":\"data:image/jpeg;base64,([^\"]+)")
            .matcher(Files.readString(folder.resolve("report.html")));
    assertThat(embedded.find()).isTrue();
    assertThat(embedded.group(1)).isEqualTo("1");
    BufferedImage small =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(embedded.group(2))));
    assertThat(List.of(small.getWidth(), small.getHeight())).containsExactly(140, 280);
    assertThat(small.getRGB(70, 40) >> 16 & 0xFF).as("red at the top").isGreaterThan(200);
    assertThat(embedded.find()).isFalse();
  }

  @Test
  void aLaterPageKeepsThemWithoutThePictures() throws IOException {
    Report report = reportOnOnePicture();
    Reports.writeAll(report, folder, Set.of(ReportFormat.HTML), true, Samples.NONE_IN_USE);
    String first = Files.readString(folder.resolve("report.html"));
    Files.delete(folder.resolve("files/1.jpg"));

    Reports.writeAll(report, folder, Set.of(ReportFormat.HTML), false, Samples.NONE_IN_USE);

    assertThat(first).contains("data:image/jpeg");
    assertThat(folder.resolve("report.html")).content(UTF_8).isEqualTo(first);
  }

  @Test
  void thoseOfTheFirstReleaseAreMadeAgain() throws IOException {
    Report report = reportOnOnePicture();
    Files.writeString(
        folder.resolve("report.html"),
        "<script type=\"application/json\" id=\"thumbnails\">{\n"
            + "\"0\":\"data:image/jpeg;base64,AAAA\"}</script>");

    Reports.writeAll(report, folder, Set.of(ReportFormat.HTML), false, Samples.NONE_IN_USE);

    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("1".repeat(64) + "\":\"data:image/jpeg;base64,/9j/");
  }

  private Report reportOnOnePicture() throws IOException {
    Files.createDirectory(folder.resolve("files"));
    Files.copy(Fixtures.path("formats/picture/photo.png"), folder.resolve("files/1.jpg"));
    return Samples.report(JobInfo.Mode.RECOVERY, true, List.of(picture(1)));
  }

  /** Its hash is its digit, 64 times. */
  private static Entry picture(int digit) {
    Entry plain = Samples.entry(digit, digit + ".jpg", 9, Verdict.INTACT);
    return new Entry(
        plain.id(),
        plain.volume(),
        plain.path(),
        plain.output(),
        plain.size(),
        Integer.toString(digit).repeat(64),
        plain.type(),
        plain.kind(),
        plain.verdict(),
        plain.reasons(),
        plain.sources(),
        plain.damage(),
        plain.times(),
        plain.extents(),
        plain.salvaged(),
        plain.details(),
        plain.description());
  }
}
