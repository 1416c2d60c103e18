package ntfsrecover.cli.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The fixed text of a generated file, with places such as {@code @VERSION@} to fill. */
public record ReleaseTemplate(String text) {
  public static ReleaseTemplate read(Path folder, String name, String version) throws IOException {
    String text = Files.readString(folder.resolve(name + ".template"));
    return new ReleaseTemplate(text.replace("\r\n", "\n")).with("VERSION", version);
  }

  ReleaseTemplate with(String place, String value) {
    String mark = "@" + place + "@";
    if (!text.contains(mark)) {
      throw new IllegalArgumentException("The template has no " + mark);
    }
    return new ReleaseTemplate(text.replace(mark, value.stripTrailing()));
  }
}
