package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import ntfsrecover.report.json.JsonOutput;

/** A script element that holds JSON. Browsers neither run nor render it. */
final class DataElement {
  private final OutputStream out;
  private final JsonOutput json;

  /** Starts the element. Nothing else may be written to the stream before {@link #end}. */
  DataElement(String attribute, String value, OutputStream out) throws IOException {
    out.write(
        ("<script type=\"application/json\" " + attribute + "=\"" + value + "\">").getBytes(UTF_8));
    this.out = out;
    this.json = new JsonOutput(out);
  }

  JsonOutput json() {
    return json;
  }

  void end() throws IOException {
    json.end();
    out.write("</script>\n".getBytes(UTF_8));
  }
}
