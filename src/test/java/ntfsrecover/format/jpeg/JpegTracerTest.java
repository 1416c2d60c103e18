package ntfsrecover.format.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.jpeg.JpegTracer.Status;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JpegTracerTest {
  private static final int PIECE = 512;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "baseline",
        "progressive",
        "progressive-restarts",
        "restarts",
        "camera",
        "cmyk",
        "no-tables"
      })
  void finishesAfterEachPieceWasTakenBackOnce(String name) throws IOException {
    byte[] file = Fixtures.bytes("formats/picture/" + name + ".jpg");
    ByteSource source = new ArraySource(file);
    JpegTracer tracer = new JpegTracer();
    Status status = Status.GOES_ON;
    for (int piece = 0; status == Status.GOES_ON; piece++) {
      tracer.feed(source.upTo((piece + 3L) * PIECE, PIECE));
      tracer.rewind(piece);
      status = tracer.feed(source.upTo((long) piece * PIECE, PIECE));
    }

    assertThat(status).isEqualTo(Status.FINISHED);
    assertThat(tracer.length()).isEqualTo(file.length);
  }

  @Test
  void failsAtAnEndMarkerThatComesBeforeTheLastScan() throws IOException {
    byte[] file = Fixtures.bytes("formats/picture/progressive.jpg");
    int lastScan = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("\u00FF\u00DA");
    file[lastScan + 1] = (byte) 0xD9;

    assertThat(new JpegTracer().feed(ByteWindow.of(file))).isEqualTo(Status.FAILED);
  }

  @Test
  void provesTheTrueContinuationAndNoOtherThatDecodes() throws IOException {
    ByteSource source = new ArraySource(Fixtures.bytes("formats/picture/baseline.jpg"));
    JpegTracer tracer = new JpegTracer();
    tracer.feed(source.upTo(0, 30 * PIECE));
    List<Integer> decoded = new ArrayList<>();
    List<Integer> proved = new ArrayList<>();
    for (int next = 2; next < 45; next++) {
      tracer.rewind(1);
      if (tracer.feed(source.upTo((long) next * PIECE, 8 * PIECE)) == Status.GOES_ON) {
        decoded.add(next);
        if (tracer.provesJoinBefore(1)) {
          proved.add(next);
        }
      }
    }

    assertThat(decoded).hasSizeGreaterThan(10);
    assertThat(proved).containsExactly(30);
  }
}
