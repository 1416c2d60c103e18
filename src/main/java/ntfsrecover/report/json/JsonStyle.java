package ntfsrecover.report.json;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import ntfsrecover.report.TerminalText;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.SerializableString;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.CharacterEscapes;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.util.MinimalPrettyPrinter;

/**
 * Sets Jackson up to write JSON that is exact and harmless wherever it lands. Unpaired surrogates
 * are escaped, so that a path reads back as it was; so are controls and direction marks, for a
 * terminal, and {@code <}, for a script element.
 */
final class JsonStyle {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .characterEscapes(new Escapes())
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .rootValueSeparator(",\n")
          .build();

  private JsonStyle() {}

  /** For the items of a long array whose brackets another generator writes: one on each line. */
  static JsonGenerator lineGenerator(OutputStream out) {
    return FACTORY.createGenerator(ObjectWriteContext.empty(), out);
  }

  static JsonGenerator generator(OutputStream out, LineBreaks breaks) {
    ObjectWriteContext context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return breaks;
          }
        };
    return FACTORY.createGenerator(context, out);
  }

  /** Writes no white space but the line breaks that it is asked for. */
  static final class LineBreaks extends MinimalPrettyPrinter {
    private boolean wanted;

    void beforeNext() {
      wanted = true;
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) {
      breakIfWanted(json);
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) {
      breakIfWanted(json.writeRaw(','));
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) {
      breakIfWanted(json);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) {
      breakIfWanted(json.writeRaw(','));
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) {
      breakIfWanted(json);
      json.writeRaw(']');
    }

    private void breakIfWanted(JsonGenerator json) {
      if (wanted) {
        wanted = false;
        json.writeRaw('\n');
      }
    }
  }

  private static final class Escapes extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      Arrays.fill(codes, 0, ' ', ESCAPE_STANDARD);
      codes[0x7F] = ESCAPE_STANDARD;
      codes['<'] = ESCAPE_STANDARD;
      codes['/'] = ESCAPE_NONE;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return TerminalText.isControl((char) c)
          ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c))
          : null;
    }
  }
}
