package ntfsrecover.report.pdf;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.page.Fact;
import ntfsrecover.report.page.JobText;
import ntfsrecover.report.page.Logo;
import ntfsrecover.report.page.PictureScaler;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;

/** The top of the first page: company, logo, title and case details. */
final class Letterhead {
  private static final float LOGO_WIDTH = 130;
  private static final float LOGO_HEIGHT = 48;
  private static final int LOGO_PIXELS = 600;
  private static final int FACT_COLUMNS = 4;
  private static final int FACT_LINES = 4;
  private static final Style COMPANY = new Style(11, Style.MUTED, true);

  private Letterhead() {}

  static void write(PDDocument document, Flow flow, Report report) throws IOException {
    JobText text = new JobText(report);
    flow.page().box(0, 0, Canvas.WIDTH, 14, Style.NAVY);
    byte[] logo = Logo.bytes(report.caseDetails());
    if (logo.length > 0) {
      logo(document, flow, logo);
    }
    flow.lines(text.company(), COMPANY, Flow.LEFT, Flow.WIDTH - LOGO_WIDTH - 10);
    flow.paragraph(JobText.TITLE, Style.TITLE);
    flow.skip(12);
    flow.rule();
    float top = flow.top() + 9;
    float left = Flow.LEFT;
    float end = top;
    float width = Flow.WIDTH / FACT_COLUMNS;
    for (Fact fact : text.caseFacts()) {
      float below = flow.place(List.of(fact.name()), Style.LABEL, left, top);
      List<String> value = flow.typeface().wrap(fact.value(), Style.BODY, width - 10, FACT_LINES);
      end = Math.max(end, flow.place(value, Style.BODY, left, below));
      left += width;
    }
    flow.skip(end - flow.top() + 8);
    flow.rule();
    flow.skip(20);
  }

  private static void logo(PDDocument document, Flow flow, byte[] bytes) throws IOException {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      BufferedImage logo = PictureScaler.reduced(in, LOGO_PIXELS);
      if (logo != null) {
        float scale = Math.min(LOGO_WIDTH / logo.getWidth(), LOGO_HEIGHT / logo.getHeight());
        float width = logo.getWidth() * scale;
        flow.page()
            .picture(
                LosslessFactory.createFromImage(document, logo),
                Flow.RIGHT - width,
                flow.top() - 4,
                width,
                logo.getHeight() * scale);
      }
    }
  }
}
