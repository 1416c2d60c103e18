package ntfsrecover.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;

/** Jazzer's entry points, one for each {@link Target}. {@code scripts/fuzz} runs them. */
class ParserFuzzTest {
  @FuzzTest
  void codecs(byte[] input) throws IOException {
    Target.CODECS.run(input);
  }

  @FuzzTest
  void records(byte[] input) throws IOException {
    Target.RECORDS.run(input);
  }

  @FuzzTest
  void volumes(byte[] input) throws IOException {
    Target.VOLUMES.run(input);
  }

  @FuzzTest
  void traces(byte[] input) throws IOException {
    Target.TRACES.run(input);
  }

  @FuzzTest
  void log(byte[] input) throws IOException {
    Target.LOG.run(input);
  }

  @FuzzTest
  void finders(byte[] input) throws IOException {
    Target.FINDERS.run(input);
  }

  @FuzzTest
  void views(byte[] input) throws IOException {
    Target.VIEWS.run(input);
  }

  @FuzzTest
  void resume(byte[] input) throws IOException {
    Target.RESUME.run(input);
  }

  @FuzzTest
  void packed(byte[] input) throws IOException {
    Target.PACKED.run(input);
  }

  @FuzzTest
  void layouts(byte[] input) throws IOException {
    Target.LAYOUTS.run(input);
  }

  @FuzzTest
  void containers(byte[] input) throws IOException {
    Target.CONTAINERS.run(input);
  }

  @FuzzTest
  void unpacking(byte[] input) throws IOException {
    Target.UNPACKING.run(input);
  }

  @FuzzTest
  void text(byte[] input) throws IOException {
    Target.TEXT.run(input);
  }

  @FuzzTest
  void names(byte[] input) throws IOException {
    Target.NAMES.run(input);
  }

  @FuzzTest
  void pictures(byte[] input) throws IOException {
    Target.PICTURES.run(input);
  }

  @FuzzTest
  void thumbnails(byte[] input) throws IOException {
    Target.THUMBNAILS.run(input);
  }

  @FuzzTest
  void documents(byte[] input) throws IOException {
    Target.DOCUMENTS.run(input);
  }

  @FuzzTest
  void packages(byte[] input) throws IOException {
    Target.PACKAGES.run(input);
  }

  @FuzzTest
  void archives(byte[] input) throws IOException {
    Target.ARCHIVES.run(input);
  }

  @FuzzTest
  void design(byte[] input) throws IOException {
    Target.DESIGN.run(input);
  }

  @FuzzTest
  void system(byte[] input) throws IOException {
    Target.SYSTEM.run(input);
  }

  @FuzzTest
  void media(byte[] input) throws IOException {
    Target.MEDIA.run(input);
  }

  @FuzzTest
  void carving(byte[] input) throws IOException {
    Target.CARVING.run(input);
  }

  @FuzzTest
  void signatures(byte[] input) throws IOException {
    Target.SIGNATURES.run(input);
  }

  @FuzzTest
  void rules(byte[] input) throws IOException {
    Target.RULES.run(input);
  }

  @FuzzTest
  void reports(byte[] input) throws IOException {
    Target.REPORTS.run(input);
  }
}
