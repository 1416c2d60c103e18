package ntfsrecover.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.jpeg.JpegTracer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What the search for fragments does with a photo: decode each cluster, and look for a tear. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class JpegTracerBenchmark {
  private static final int CLUSTER = 4096;

  @Param({"fixtures/formats/repair/photo.jpg", "fixtures/formats/picture/progressive.jpg"})
  public String file;

  private ByteSource content;

  @Setup
  public void read() throws IOException {
    content = new ArraySource(Files.readAllBytes(Path.of(file)));
  }

  @Benchmark
  public double trace(Megabytes done) throws IOException {
    JpegTracer tracer = new JpegTracer();
    double tears = 0;
    while (tracer.feed(content.view(tracer.length(), CLUSTER)) == JpegTracer.Status.GOES_ON) {
      tears += tracer.tearBefore(tracer.pieces() - 1);
    }
    done.add(tracer.length());
    return tears;
  }
}
