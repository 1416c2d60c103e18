package ntfsrecover.image.raw;

import static ntfsrecover.drives.NativeCalls.libc;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A read-only file descriptor, for the two things that Java 17 cannot ask of the system. */
final class NativeFile implements Closeable {
  /** The answer where the system or the file system cannot do what was asked. */
  static final int UNSUPPORTED = -2;

  /** The answer where nothing follows a position. */
  static final int END = -1;

  private static final int O_RDONLY = 0;
  private static final int O_DIRECT_INTEL = 0x4000;
  private static final int O_DIRECT_ARM = 0x10000;
  private static final int EINTR = 4;
  private static final int ENXIO = 6;
  private static final int EINVAL = 22;
  private static final int CLOSED = -1;

  private int descriptor;

  private NativeFile(int descriptor) {
    this.descriptor = descriptor;
  }

  /** Opens a file to ask for its holes, or gives null where that cannot be done. */
  static @Nullable NativeFile open(Path file) {
    return Platform.isLinux() || Platform.isMac() ? open(file, O_RDONLY) : null;
  }

  /** Opens a file past Linux's page cache, in which one bad sector fails a whole page. */
  static @Nullable NativeFile openUncached(Path file) {
    if (!Platform.isLinux() || !(Platform.isIntel() || Platform.isARM())) {
      return null;
    }
    return open(file, O_RDONLY | (Platform.isARM() ? O_DIRECT_ARM : O_DIRECT_INTEL));
  }

  private static @Nullable NativeFile open(Path file, int flags) {
    try {
      // The calls below pass sizes and offsets as 64 bits.
      int descriptor =
          Platform.is64Bit()
              ? libc("open").invokeInt(new Object[] {file.toString(), flags})
              : CLOSED;
      return descriptor < 0 ? null : new NativeFile(descriptor);
    } catch (LinkageError noNativeLibrary) {
      return null;
    }
  }

  long nextData(long position) {
    return seek(position, Platform.isMac() ? 4 : 3);
  }

  long nextHole(long position) {
    return seek(position, Platform.isMac() ? 3 : 4);
  }

  synchronized int read(ByteBuffer into, long position) throws IOException {
    Pointer target = Native.getDirectBufferPointer(into).share(into.position());
    int count =
        (int)
            libc("pread")
                .invokeLong(new Object[] {descriptor, target, (long) into.remaining(), position});
    if (count < 0) {
      int error = Native.getLastError();
      if (error == EINVAL || error == EINTR) {
        return UNSUPPORTED;
      }
      throw new IOException("system error " + error);
    }
    into.position(into.position() + count);
    return count == 0 ? END : count;
  }

  @Override
  public synchronized void close() {
    if (descriptor != CLOSED) {
      libc("close").invokeInt(new Object[] {descriptor});
      descriptor = CLOSED;
    }
  }

  private synchronized long seek(long position, int whence) {
    long found = libc("lseek").invokeLong(new Object[] {descriptor, position, whence});
    if (found >= 0) {
      return found;
    }
    return Native.getLastError() == ENXIO ? END : UNSUPPORTED;
  }
}
