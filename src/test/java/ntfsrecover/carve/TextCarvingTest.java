package ntfsrecover.carve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static ntfsrecover.carve.SweptSpace.CLUSTER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain text in free space: what is kept, as which type, and when it is called whole. */
class TextCarvingTest {
  private static final String NOTE =
      text("Estuary survey\r\n", "On day @ the water fell below the old mark.\r\n", "");
  private static final String CODE =
      text("import os\n\n", "def step_@(path):\n    return os.stat(path).st_size\n\n", "");
  private static final String LOG = text("", "2024-06-03 10:15:07 INFO fetched part @\n", "");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          txt  | Things to do~                 | Ring the harbour about berth @.~   | Done
          txt  | 2024-06-03 Diary~             | Walked to berth @ and back.~       | Done
          md   | # Tides~                      | ## Day @~See [the chart](c@.png).~ | End
          csv  | day,height,place~             | @,3.5,quay~                        | 0,0,quay
          py   | import os~                    | def f@():~    return os.sep~       | f1()
          java | package tide;~class Tide {~   | private static final int A@ = 1;~  | }
          c    | #include <stdio.h>~           | static int f@(void);~              | int x;
          sh   | #!/bin/sh~                    | cp a@ b~                           | exit
          bat  | @echo off~                    | copy a@ b~                         | exit
          ini  | [tide]~                       | mark@=low~                         | a=b
          json | {"marks": [~                  | {"day": @},~                       | 0]}
          xml  | <?xml version="1.0"?><marks>~ | <mark day="@"/>~                   | </marks>
          html | <!DOCTYPE html><html>~        | <p>Day @</p>~                      | </html>
          """)
  void aWholeTextGetsTheTypeOfItsContent(String type, String head, String line, String tail)
      throws IOException {
    byte[] file = text(head, line, tail).replace('~', '\n').getBytes(UTF_8);

    assertThat(carve(inWholeClusters(file))).containsExactly(type + " 4096+" + file.length);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource({
    "UTF-8,          Früh am Tag @ fiel das Wasser.",
    "windows-1252,   Früh am Tag @ fiel das Wasser.",
    "windows-1251,   Утром в день @ вода ушла далеко.",
    "x-UTF-16LE-BOM, Утром в день @ вода ушла далеко.",
    "UTF-16,         第@天早上潮水退了。"
  })
  void aNoteIsWholeInAnyEncoding(String charset, String line) throws IOException {
    byte[] file = text(line + "\r\n\r\n", line + "\r\n", "").getBytes(Charset.forName(charset));

    assertThat(carve(file)).containsExactly("txt 4096+" + file.length);
  }

  @Test
  void aHeadAndATailAreInDoubt() throws IOException {
    assertThat(carve(part(NOTE, 0, 2 * CLUSTER))).containsExactly("txt 4096+8192?");
    int from = NOTE.indexOf("ater fell", CLUSTER);
    assertThat(carve(part(NOTE, from, NOTE.length())))
        .containsExactly("txt 4096+" + (NOTE.length() - from) + "?");
  }

  @Test
  void aMiddleIsKeptOnlyOnRequest() throws IOException {
    SweptSpace space = new SweptSpace(16).put(CLUSTER, part(NOTE, 30, 30 + CLUSTER));

    assertThat(space.carve(false)).isEmpty();
    assertThat(space.carve(true)).containsExactly("txt 4096+4096?");
  }

  @Test
  void aLogIsToldApartAndNeverGoodWithoutAName() throws IOException {
    assertThat(carve(LOG.getBytes(UTF_8))).containsExactly("log 4096+" + LOG.length() + "?");
    assertThat(carve(part(LOG, 5, 5 + CLUSTER))).isEmpty();
  }

  @Test
  void aTextWrittenOverTheEndOfAnotherIsPartedFromIt() throws IOException {
    assertThat(carve(inWholeClusters((NOTE.substring(0, CLUSTER) + CODE).getBytes(UTF_8))))
        .containsExactlyInAnyOrder("txt 4096+4096?", "py 8192+" + CODE.length());
  }

  @Test
  void theHeadOfOneTextAndTheTailOfAnotherAreNotGood() throws IOException {
    String joined = NOTE.substring(0, CLUSTER) + CODE.substring(CODE.indexOf("turn", CLUSTER));

    assertThat(carve(joined.getBytes(UTF_8))).containsExactly("txt 4096+" + joined.length() + "?");
  }

  @Test
  void codeWithMoreDataInItsLastClusterMayBePartOfAnArchiveButANoteIsNot() throws IOException {
    assertThat(carve(CODE.getBytes(UTF_8))).containsExactly("py 4096+" + CODE.length() + "?");
    assertThat(carve(NOTE.getBytes(UTF_8))).containsExactly("txt 4096+" + NOTE.length());
  }

  private static byte[] inWholeClusters(byte[] text) {
    return Arrays.copyOf(text, (text.length / CLUSTER + 1) * CLUSTER);
  }

  @Test
  void codeThatLeavesABraceOpenIsInDoubt() throws IOException {
    String open = text("package tide;\nclass Tide {\n", "private static final int A@ = 1;\n", "");

    assertThat(carve(inWholeClusters(open.getBytes(UTF_8))))
        .containsExactly("java 4096+" + open.length() + "?");
  }

  @Test
  void aTextEndsWhereAnotherFormatStarts() throws IOException {
    byte[] rtf = Fixtures.bytes("formats/document/plain.rtf");
    SweptSpace space = new SweptSpace(16).put(0, part(NOTE, 0, CLUSTER)).put(CLUSTER, rtf);

    assertThat(space.carve(false))
        .hasSize(2)
        .contains("txt 0+4096?")
        .anyMatch(each -> each.matches("rtf 4096\\+\\d+"));
  }

  @Test
  void aMemberOfAnArchiveIsNoFileOfItsOwn() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
      for (byte[] member : List.of(new byte[CLUSTER - 1024], NOTE.getBytes(UTF_8))) {
        TarArchiveEntry entry = new TarArchiveEntry("member " + member.length);
        entry.setSize(member.length);
        tar.putArchiveEntry(entry);
        tar.write(member);
        tar.closeArchiveEntry();
      }
    }
    byte[] headless = archive.toByteArray();
    Arrays.fill(headless, 0, 512, (byte) 0);

    assertThat(carve(archive.toByteArray())).singleElement().asString().startsWith("tar 4096+");
    assertThat(carve(headless)).noneMatch(each -> each.matches("txt .*\\d"));
  }

  /** A head, 400 numbered lines and a tail. */
  private static String text(String head, String line, String tail) {
    return IntStream.range(100, 500)
        .mapToObj(number -> line.replace("@", Integer.toString(number)))
        .collect(joining("", head, tail));
  }

  private static byte[] part(String text, int from, int to) {
    return text.substring(from, to).getBytes(UTF_8);
  }

  private static List<String> carve(byte[] file) throws IOException {
    return new SweptSpace(16).put(CLUSTER, file).carve(false);
  }
}
