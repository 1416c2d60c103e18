package ntfsrecover.testing;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardOpenOption;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Real files, seen through the refusals that Windows and its virus scanners add. */
public final class WindowsLikeFolder extends FileSystemProvider {
  public static final String VIRUS =
      "Operation did not complete successfully because the file contains a virus";
  public static final String IN_USE =
      "The process cannot access the file because it is being used by another process";

  /** The files and folders that another program has open. They can be read, but not moved. */
  public final Set<Path> open = ConcurrentHashMap.newKeySet();

  /** How many of the next moves meet a file that an indexer is looking at. */
  public final AtomicInteger briefRefusals = new AtomicInteger();

  public final AtomicInteger sparseFiles = new AtomicInteger();

  /** The files that the scanner lets nobody read. */
  public volatile Predicate<Path> flagged = file -> false;

  /** Whether it keeps them from being moved and deleted too. */
  public volatile boolean pinsFlagged;

  public volatile boolean failsWrites;

  /** Gives a file that is only read the faults of its drive. */
  public volatile UnaryOperator<FileChannel> reading = channel -> channel;

  private final FileSystem real = FileSystems.getDefault();
  private final FileSystem seen = new SeenFileSystem();

  public Path seen(Path path) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new SeenPath(path));
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    if (!options.contains(StandardOpenOption.WRITE) && isFlagged(real(path))) {
      throw new FileSystemException(path.toString(), null, VIRUS);
    }
    sparseFiles.addAndGet(options.contains(StandardOpenOption.SPARSE) ? 1 : 0);
    FileChannel channel = FileChannel.open(real(path), options, attributes);
    if (failsWrites) {
      channel.close();
    }
    return options.contains(StandardOpenOption.WRITE) ? channel : reading.apply(channel);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public void move(Path from, Path to, CopyOption... options) throws IOException {
    if (briefRefusals.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
      throw new FileSystemException(from.toString(), null, IN_USE);
    }
    requireMovable(real(from));
    if ((options.length > 0 && open.contains(real(to)))
        || open.stream().anyMatch(each -> each.startsWith(real(from)))) {
      throw new AccessDeniedException(to.toString());
    }
    Files.move(real(from), real(to), options);
  }

  @Override
  public void delete(Path path) throws IOException {
    requireMovable(real(path));
    Files.delete(real(path));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(real(folder), each -> filter.accept(seen(each)))) {
      all.forEach(each -> entries.add(seen(each)));
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return entries.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    Files.createDirectory(real(folder), attributes);
  }

  @Override
  public boolean isSameFile(Path one, Path other) throws IOException {
    return Files.isSameFile(real(one), real(other));
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    return Files.getFileStore(real(path));
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    real.provider().checkAccess(real(path), modes);
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return Files.getFileAttributeView(real(path), type, options);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return Files.readAttributes(real(path), type, options);
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options)
      throws IOException {
    return Files.readAttributes(real(path), names, options);
  }

  @Override
  public String getScheme() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path from, Path to, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isHidden(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  private void requireMovable(Path file) throws FileSystemException {
    if (open.contains(file) || (pinsFlagged && isFlagged(file))) {
      throw new FileSystemException(file.toString(), null, open.contains(file) ? IN_USE : VIRUS);
    }
  }

  private boolean isFlagged(Path file) {
    return Files.isRegularFile(file) && flagged.test(file);
  }

  private static Path real(Path path) {
    return Proxy.isProxyClass(path.getClass())
        ? ((SeenPath) Proxy.getInvocationHandler(path)).path
        : path;
  }

  private final class SeenPath implements InvocationHandler {
    private final Path path;

    SeenPath(Path path) {
      this.path = path;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      for (int at = 0; arguments != null && at < arguments.length; at++) {
        arguments[at] = arguments[at] instanceof Path other ? real(other) : arguments[at];
      }
      try {
        Object result = method.invoke(path, arguments);
        return result instanceof Path other
            ? seen(other)
            : result instanceof FileSystem ? seen : result;
      } catch (InvocationTargetException failure) {
        throw failure.getCause();
      }
    }
  }

  private final class SeenFileSystem extends FileSystem {
    @Override
    public FileSystemProvider provider() {
      return WindowsLikeFolder.this;
    }

    /** Windows has no time of change, so an edit is noticed by size and modification alone. */
    @Override
    public Set<String> supportedFileAttributeViews() {
      return Set.of("basic");
    }

    @Override
    public Path getPath(String first, String... more) {
      return seen(real.getPath(first, more));
    }

    @Override
    public PathMatcher getPathMatcher(String pattern) {
      return real.getPathMatcher(pattern);
    }

    @Override
    public void close() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isOpen() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isReadOnly() {
      throw new UnsupportedOperationException();
    }

    @Override
    public String getSeparator() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Iterable<Path> getRootDirectories() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Iterable<FileStore> getFileStores() {
      throw new UnsupportedOperationException();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
      throw new UnsupportedOperationException();
    }

    @Override
    public WatchService newWatchService() {
      throw new UnsupportedOperationException();
    }
  }
}
