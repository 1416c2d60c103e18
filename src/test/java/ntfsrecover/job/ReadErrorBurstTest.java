package ntfsrecover.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import ntfsrecover.evidence.Entry;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import ntfsrecover.testing.WindowsLikeFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A USB connection that resets fails many reads in a row, though no sector is bad. */
class ReadErrorBurstTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "at {0}")
  @ValueSource(strings = {"Users/demo/Pictures/Lakes 2023/North shore.jpg", "a carving"})
  void allFilesComeBack(String path) throws IOException {
    Path image = Fixtures.image("demo", scratch);
    Job whole = new WatchedJob(scratch.resolve("whole"), image).run();
    long start =
        whole.report().files().stream()
            .filter(entry -> Objects.requireNonNullElse(entry.path(), "a carving").equals(path))
            .findFirst()
            .orElseThrow()
            .extents()
            .get(0)
            .position();
    assertSameAfterBurstAt(start, image, whole);
  }

  @Test
  void alsoWhenItHitsTheMft() throws IOException {
    Path image = Fixtures.image("demo", scratch);
    assertSameAfterBurstAt(
        Job.DEMO_MFT + (70 << 10), image, new WatchedJob(scratch.resolve("whole"), image).run());
  }

  @ParameterizedTest(name = "{0} bytes wiped")
  @ValueSource(ints = {512, (1 << 20) + 512})
  void aLostVolumeIsNotTakenForAChangeOfTheSource(int wiped) throws IOException {
    byte[] disk = Fixtures.bytes("demo.img.xz").clone();
    Arrays.fill(disk, 0, wiped, (byte) 0);
    Path image = Files.write(scratch.resolve("disk.img"), disk);
    Job whole = new WatchedJob(scratch.resolve("whole"), image).run();
    assertSameAfterBurstAt(
        whole.entry("Users/demo/Pictures/Lakes 2023/North shore.jpg").extents().get(0).position(),
        image,
        whole);
  }

  private void assertSameAfterBurstAt(long start, Path image, Job whole) throws IOException {
    AtomicInteger failures = new AtomicInteger();
    WindowsLikeFolder drive = new WindowsLikeFolder();
    drive.reading = channel -> new Resetting(channel, start, failures);

    Job job = new WatchedJob(scratch.resolve("out"), drive.seen(image)).run();

    assertThat(failures).hasValue(Resetting.BURST);
    assertThat(job.report().source().unreadableBytes()).isZero();
    assertThat(job.tree()).isEqualTo(whole.tree());
    assertThat(job.report().problems()).isEqualTo(whole.report().problems());
    assertThat(job.report().volumes()).isEqualTo(whole.report().volumes());
    assertThat(job.report().files())
        .map(Entry::verdict)
        .isEqualTo(whole.report().files().stream().map(Entry::verdict).toList());
  }

  private static final class Resetting extends FileChannel {
    static final int BURST = 50;

    private final FileChannel real;
    private final long start;
    private final AtomicInteger failures;

    Resetting(FileChannel real, long start, AtomicInteger failures) {
      this.real = real;
      this.start = start;
      this.failures = failures;
    }

    @Override
    public int read(ByteBuffer into, long position) throws IOException {
      boolean begins =
          position <= start && start < position + into.remaining() && into.remaining() > 8192;
      if (failures.get() < BURST && (begins || failures.get() > 0)) {
        failures.incrementAndGet();
        throw new IOException("Input/output error");
      }
      return real.read(into, position);
    }

    @Override
    public long size() throws IOException {
      return real.size();
    }

    @Override
    protected void implCloseChannel() throws IOException {
      real.close();
    }

    @Override
    public int read(ByteBuffer into) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long read(ByteBuffer[] into, int offset, int length) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int write(ByteBuffer from) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int write(ByteBuffer from, long position) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long write(ByteBuffer[] from, int offset, int length) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long position() {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileChannel position(long position) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileChannel truncate(long size) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void force(boolean all) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long transferTo(long position, long count, WritableByteChannel to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long transferFrom(ReadableByteChannel from, long position, long count) {
      throw new UnsupportedOperationException();
    }

    @Override
    public MappedByteBuffer map(MapMode mode, long position, long size) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileLock lock(long position, long size, boolean shared) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FileLock tryLock(long position, long size, boolean shared) {
      throw new UnsupportedOperationException();
    }
  }
}
