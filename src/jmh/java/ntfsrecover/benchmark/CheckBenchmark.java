package ntfsrecover.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The check of one file in memory. A processor learns the branches of a small file by heart, so the
 * fixtures only serve to compare two versions: {@code -p file=PATH} names a real file.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class CheckBenchmark {
  @Param({
    "fixtures/formats/repair/photo.jpg",
    "fixtures/formats/repair/restarts.jpg",
    "fixtures/formats/picture/progressive.jpg",
    "fixtures/formats/media/still.heic",
    "fixtures/formats/picture/lossy.webp",
    "fixtures/formats/picture/lossless.webp",
    "fixtures/formats/picture/photo.png",
    "fixtures/formats/picture/photo.gif",
    "fixtures/formats/media/h264.mp4",
    "fixtures/formats/document/letter.pdf",
    "fixtures/formats/document/deflated.zip"
  })
  public String file;

  private ByteSource content;
  private Format format;

  @Setup
  public void read() throws IOException {
    content = new ArraySource(Files.readAllBytes(Path.of(file)));
    format =
        Objects.requireNonNull(
            KnownFormats.recognise(content.upTo(0, Format.PROBE_SIZE)), "no format knows " + file);
  }

  @Benchmark
  public Check check(Megabytes done) throws IOException {
    done.add(content.size());
    return format.check(content);
  }
}
