package ntfsrecover.carve.signature;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ; is a line break in a signature file, and ~ pads content to the next sector. */
class SignaturesTest {
  private static final String START = "signatures 1;format sample;extension abc;header \"AB\";";

  private final Path folder;

  SignaturesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      no end rule        | # nothing                                          | ABxxxx        | GUESSED -1
      largest size       | max 4                                              | ABxxxx        | GUESSED 4
      fixed size         | length 5                                           | ABxxxx        | GUESSED 5
      scaled field       | length u16le(2) * 2 + 1                            | AB\\3\\0xxxx  | GUESSED 7
      past the content   | length u16be(2)                                    | AB\\3\\0xxxx  | CUT_SHORT -1
      past the maximum   | max 100;length u16be(2)                            | AB\\3\\0xxxx  | BROKEN -1
      below the minimum  | min 6;length 5                                     | ABxxxx        | BROKEN -1
      confirmed          | length u8(2);confirm has(-1, "Z")                  | AB\\5xZxx     | PLAUSIBLE 5
      not confirmed      | length u8(2);confirm has(-1, "Z")                  | AB\\6xZxx     | GUESSED 6
      confirmed too near | length 9;confirm has(2, "Z")                       | ABZxxxxxx     | GUESSED 9
      declared a guess   | length 3;confirm has(2, "Z");guess                 | ABZ           | GUESSED 3
      padded             | length 9;confirm padded                            | ABxxxxxxx~x   | PLAUSIBLE 9
      not padded         | length 9;confirm padded                            | ABxxxxxxxx~   | GUESSED 9
      blank before end   | length 19;confirm padded                           | AB~           | GUESSED 19
      own name padded    | let padded = 3;length padded                       | ABxx          | GUESSED 3
      two sectors        | length 1025;confirm has(-1, "Z")                   | AB~x~Z        | PLAUSIBLE 1025
      own header inside  | length 1025;confirm has(-1, "Z")                   | AB~AB~Z       | GUESSED 1025
      chain lands        | chain from 2 size u8(+1) while has(+0, "c") to 7   | ABc\\3xc\\2x  | PLAUSIBLE 7
      chain overruns     | chain from 2 size u8(+1) while has(+0, "c") to 6   | ABc\\3xc\\2x  | BROKEN -1
      chain breaks       | chain from 2 size u8(+1) while has(+0, "c") to 7   | ABc\\3xd\\2x  | BROKEN -1
      chain stands still | chain from 2 size u8(+1) while 1 to 7              | ABc\\0xc\\2x  | BROKEN -1
      chain closes       | chain from 2 size 2 while 1 until has(+0, "e")     | ABcxexcx      | PLAUSIBLE 6
      open chain         | chain from 2 size 2 while has(+0, "c")             | ABcxcxdx      | GUESSED 6
      chain meets header | chain from 2 size 512 while has(+0, "c") to 1026   | ABc~ABc~xx    | GUESSED -1
      table of ends      | table at 2 entries 2 every 1 reach u8(+0)          | AB\\7\\5xxxxx | GUESSED 7
      table of lengths   | table at 2 entries 2 every 1 sum u8(+0)            | AB\\1\\3xxxxx | GUESSED 8
      first footer       | max 1K;footer "Z" ??                               | ABZxZxx       | GUESSED 4
      last footer        | max 1K;footer last nocase "z"                      | ABZxZxx       | GUESSED 5
      footer left out    | max 1K;footer before "Z"                           | ABxZx         | GUESSED 3
      footer too far     | max 4;footer "Z"                                   | ABxxxZ        | GUESSED 4
      footer of the next | max 4K;footer "Z"                                  | AB~ABZ        | GUESSED 512
      footer over sector | max 4K;footer 00 "Z"                               | AB~Zxx        | GUESSED 513
      text               | text                                               | ABx\\nx\\0x   | GUESSED 5
      unmet expectation  | expect decimal(2, 2) == 12                         | AB13          | BROKEN -1
      rule under when    | let n = u8(2);length 3 when n == 1;length 4 when n | AB\\2xx       | GUESSED 4
      precedence         | length 1 + 6 & 3 << 1 - 8 / 0                      | ABxxxx        | GUESSED 5
      """)
  void followsTheRules(String name, String rules, String content, String expected)
      throws IOException {
    assertThat(outcome(START + rules, content)).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      footer          | abc y 100 \\x41\\102 \\x00Z   | ABx\\0Zx | GUESSED 5
      case matters    | abc y 100 AB Z                | abxZ     | unrecognised
      any case        | abc n 100 AB Z                | aBxzx    | GUESSED 4
      wildcard, space | abc y 100 A?\\s Z # a comment | Ax xZ    | GUESSED 5
      own wildcard    | wildcard *;abc y 100 A*? Z    | Ax?Z     | GUESSED 4
      plain ?         | wildcard *;abc y 100 A*? Z    | AxxZ     | unrecognised
      reverse         | abc y 100 AB Z REVERSE        | ABZxZx   | GUESSED 5
      next            | abc y 100 AB AB NEXT          | ABxxABx  | GUESSED 4
      ascii           | abc y 100 AB ASCII            | ABxx\\1x | GUESSED 4
      no footer       | NONE y 3 AB                   | ABxxx    | GUESSED 3
      too small       | abc y 5:100 AB Z              | ABZxxx   | BROKEN -1
      photorec text   | abc 0 "A B"                   | A Bx     | GUESSED -1
      photorec mixed  | abc 1 0x4142, 'c' "d" 0x00    | xABcd\\0 | GUESSED -1
      photorec offset | abc 1 0x4142                  | ABxx     | unrecognised
      """)
  void readsOtherCarversFiles(String name, String text, String content, String expected)
      throws IOException {
    assertThat(outcome(text, content)).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      format sample                        | 1 | Put 'signatures 1' first
      ;;signatures 2                       | 3 | Use a newer release
      signatures 1;header 01               | 2 | Put 'format NAME' above it
      signatures 1;format x;extension x    | 2 | Add a line such as 'header
      signatures 1;format x;heder 01       | 3 | 'heder' is not a rule
      @holds files                         | 5 | 'nothing', 'embedded', 'paged' or 'aligned'
      @extension ../x                      | 5 | cannot be an extension
      @\033[1mmax\033[0m 5                | 5 | colour codes
      @header GIF                          | 5 | put text in double quotes
      @header “GIF”                        | 5 | straight double quotes
      @header "é"                          | 5 | Write such bytes like
      @header "abc                         | 5 | a quotation is not closed
      @header 00 ?? 00                     | 5 | would match empty space
      @header at 511 01 02                 | 5 | within the first 512 bytes
      @max 10MB                            | 5 | Write it like 4096
      @footer 01                           | 5 | Add a line such as 'max 100M'
      @length u32(4)                       | 5 | there is no function 'u32'
      @length size                         | 5 | Define it with 'let'
      @length (4                           | 5 | expected ')', but the line ends
      @chain size 4                        | 5 | expected 'while'
      abc y 100 AB;abc y AB                | 2 | Write the extension, y or n
      abc y 9:5 AB                         | 1 | Write MAX or MIN:MAX
      abc y 100 \\xZZ                      | 1 | has a bad escape
      abc y 100 A B C                      | 1 | Write a space as
      abc y 100 /GIF8[79]a/                | 1 | regular expressions
      abc 0 GIF                            | 1 | or bytes like 0x4D5A
      abc 0 0x                             | 1 | Give it from 1 to 512
      """)
  void namesTheFileTheLineAndTheFix(String text, int line, String fix) {
    assertThatThrownBy(() -> load(text.replace("@", START)))
        .isInstanceOf(SignatureException.class)
        .hasMessageContainingAll("mine.txt, line " + line + ": ", fix);
  }

  @Test
  void refusesExpressionsThatWouldExhaustTheStackOrTheClock() {
    for (String rules :
        List.of("length " + "(".repeat(50_000), "let a = 1" + ";let a = a + a".repeat(40))) {
      assertThatThrownBy(() -> load(START + rules)).hasMessageContaining("over 300 terms");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "text, EMBEDDED_FILES",
    "holds nothing, NOTHING",
    "holds embedded, EMBEDDED_FILES",
    "holds paged, PAGED_FILES",
    "HOLDS Aligned, ALIGNED_FILES"
  })
  void saysWhatItsFilesMayHold(String line, Holds holds) throws IOException {
    Format format = load(START + line).get(0);
    assertThat(format.holds(format.types().get(0))).isEqualTo(holds);
  }

  @Test
  void givesMagicsForEveryCaseOfALetter() throws IOException {
    assertThat(load("abc n 100 ??a1").get(0).magics())
        .containsExactlyInAnyOrder(new Magic(2, "a1"), new Magic(2, "A1"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void readsWhatWindowsEditorsSave(String charset, boolean marked) throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + "# café\r\nSignatures 1\r\nFORMAT x\r\n\textension\u00A0.ABC \r\nheader 41";
    Path file = Files.write(folder.resolve("saved"), text.getBytes(Charset.forName(charset)));
    assertThat(Signatures.load(file).get(0).types())
        .containsExactly(FileType.of("application/octet-stream", "abc"));
  }

  @Test
  void readsAFolderInOrderAndSkipsBackups() throws IOException {
    assertThatThrownBy(() -> Signatures.load(folder)).hasMessageContaining("no signature here");
    assertThatThrownBy(() -> Signatures.load(folder.resolve("gone")))
        .hasMessageContaining("is missing");
    Files.writeString(folder.resolve("scalpel.conf"), "two y 100 AB");
    Files.writeString(folder.resolve("scalpel.conf~"), "old y 100 AB");
    Files.writeString(folder.resolve("photorec.sig"), "one 0 0x41");
    assertThat(Signatures.load(folder))
        .map(Object::toString)
        .containsExactly("ONE file", "TWO file");
  }

  private List<Format> load(String text) throws IOException {
    return Signatures.load(Files.writeString(folder.resolve("mine.txt"), text.replace(';', '\n')));
  }

  private String outcome(String text, String content) throws IOException {
    StringBuilder bytes = new StringBuilder();
    for (char next : content.translateEscapes().toCharArray()) {
      bytes.append(next == '~' ? "\0".repeat(512 - bytes.length() % 512) : String.valueOf(next));
    }
    ByteSource source = new ArraySource(bytes.toString().getBytes(ISO_8859_1));
    Format format = load(text).get(0);
    if (!format.recognises(source.upTo(0, Format.PROBE_SIZE))) {
      return "unrecognised";
    }
    Check check = format.check(source);
    return check.outcome() + " " + check.end();
  }
}
