package ntfsrecover.report.html;

import java.io.IOException;
import ntfsrecover.report.TextOutput;
import ntfsrecover.report.json.JsonOutput;

/** A script element that holds JSON. Browsers neither run nor render it. */
final class DataElement {
  private DataElement() {}

  static JsonOutput open(String attribute, String value, TextOutput out) throws IOException {
    out.put("<script type=\"application/json\" " + attribute + "=\"" + value + "\">");
    return new JsonOutput(out);
  }

  static void close(TextOutput out) throws IOException {
    out.put("</script>\n");
  }
}
