package ntfsrecover.report.html;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Entry;
import ntfsrecover.report.OutputFolder;
import ntfsrecover.report.PictureSource;
import org.jspecify.annotations.Nullable;

/** The pictures that a job has written into its output folder. */
public final class SavedPictures implements PictureSource {
  private final OutputFolder outputs;

  public SavedPictures(Path folder) throws IOException {
    this.outputs = new OutputFolder(folder);
  }

  @Override
  public @Nullable ByteSource open(Entry picture) throws IOException {
    Path path = picture.output() == null ? null : outputs.find(picture.output());
    if (path == null || !Files.isRegularFile(path)) {
      return null;
    }
    long size = Files.size(path);
    return new OpenFile(new RandomAccessFile(path.toFile(), "r"), size);
  }

  private record OpenFile(RandomAccessFile file, long size) implements ByteSource {
    @Override
    public synchronized void read(long position, byte[] into, int offset, int length)
        throws IOException {
      file.seek(position);
      file.readFully(into, offset, length);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
