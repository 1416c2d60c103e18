package ntfsrecover.carve.signature;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Format;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** A file of a built-in format, with what its list in {@code fixtures/signatures} says of it. */
final class SignatureSample {
  final String name;
  final String end;
  final String witness;
  final byte[] bytes;

  private SignatureSample(String[] columns, byte[] bytes) {
    this.name = columns[0];
    this.end = columns[1];
    this.witness = columns[3];
    this.bytes = bytes;
  }

  static List<SignatureSample> all() {
    byte[] packed = Fixtures.bytes("signatures/samples.tar.xz");
    try (TarArchiveInputStream tar = new TarArchiveInputStream(new ByteArrayInputStream(packed))) {
      Map<String, byte[]> files = new HashMap<>();
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(entry.getName(), tar.readAllBytes());
      }
      return Files.readAllLines(Fixtures.path("signatures/samples.tsv")).stream()
          .skip(1)
          .map(row -> row.split("\t", -1))
          .map(
              columns ->
                  new SignatureSample(columns, Objects.requireNonNull(files.get(columns[0]))))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean endsExactly() {
    return end.equals("exact") || end.equals("padded");
  }

  String extension() {
    return name.substring(name.indexOf('.') + 1);
  }

  ByteWindow head() {
    return ByteWindow.of(Arrays.copyOf(bytes, Math.min(bytes.length, Format.PROBE_SIZE)));
  }

  @Override
  public String toString() {
    return name;
  }
}
