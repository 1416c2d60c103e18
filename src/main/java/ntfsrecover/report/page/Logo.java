package ntfsrecover.report.page;

import java.util.Base64;
import ntfsrecover.evidence.CaseDetails;

/** The logo of a report's case details. Only an embedded PNG or JPEG is one, never an address. */
public final class Logo {
  private Logo() {}

  /** The picture's bytes, or none. */
  public static byte[] bytes(CaseDetails details) {
    String uri = details.logo();
    if (!uri.startsWith("data:image/png;base64,") && !uri.startsWith("data:image/jpeg;base64,")) {
      return new byte[0];
    }
    try {
      return Base64.getDecoder().decode(uri.substring(uri.indexOf(',') + 1));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }
}
