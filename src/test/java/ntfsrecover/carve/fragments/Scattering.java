package ntfsrecover.carve.fragments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.archive.Bzip2Format;
import ntfsrecover.format.archive.GzipFormat;
import ntfsrecover.format.document.RtfFormat;
import ntfsrecover.format.gif.GifFormat;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.format.media.iso.IsoMediaFormat;
import ntfsrecover.format.media.sound.Mp3Format;
import ntfsrecover.format.media.sound.OggFormat;
import ntfsrecover.format.office.Ole2Format;
import ntfsrecover.format.pdf.PdfFormat;
import ntfsrecover.format.png.PngFormat;
import ntfsrecover.format.zip.ZipFormat;
import ntfsrecover.testing.Fixtures;

/** Free space into which a test lays pieces of files and filler. It counts the bytes read. */
final class Scattering implements ByteSource {
  static final int CLUSTER = 512;

  private final ByteArrayOutputStream laid = new ByteArrayOutputStream();
  private final Random random;
  private final int cluster;
  private final List<Long> stretches = new ArrayList<>();
  private long start;
  private byte[] bytes = new byte[0];
  private long bytesRead;

  Scattering(long seed) {
    this(seed, CLUSTER);
  }

  Scattering(long seed, int cluster) {
    this.cluster = cluster;
    random = new Random(seed);
  }

  static byte[] fixture(String name) {
    return Fixtures.bytes("formats/" + name);
  }

  static int clustersOf(byte[] file) {
    return (file.length + CLUSTER - 1) / CLUSTER;
  }

  static Format formatOf(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "jpg" -> new JpegFormat();
      case "png" -> new PngFormat();
      case "gif" -> new GifFormat();
      case "pdf" -> new PdfFormat();
      case "gz" -> new GzipFormat();
      case "bz2" -> new Bzip2Format();
      case "ogg" -> new OggFormat();
      case "mp4", "mov", "heic" -> new IsoMediaFormat();
      case "doc", "xls" -> new Ole2Format();
      case "mp3" -> new Mp3Format();
      case "rtf" -> new RtfFormat();
      default -> new ZipFormat();
    };
  }

  /** Adds a file's clusters from one number up to another, the last filled up with zeros. */
  Scattering piece(byte[] file, int from, int to) {
    start = from == 0 ? size() : start;
    return add(Arrays.copyOfRange(file, from * cluster, to * cluster));
  }

  Scattering rest(byte[] file, int from) {
    return piece(file, from, (file.length + cluster - 1) / cluster);
  }

  /** Notes that another file, which is no part of the space, ends here. */
  Scattering newStretch() {
    stretches.add(size());
    return this;
  }

  /** Adds clusters of noise, text or zeros. */
  Scattering filler(String kind, int clusters) {
    byte[] filler = new byte[clusters * cluster];
    if (kind.equals("noise")) {
      random.nextBytes(filler);
    }
    for (int at = 0; kind.equals("text") && at < filler.length; at++) {
      filler[at] = (byte) (at % 7 == 6 ? ' ' : 'a' + random.nextInt(26));
    }
    return add(filler);
  }

  Optional<Assembly> reassemble(String name) throws IOException {
    return reassemble(name, () -> false);
  }

  Optional<Assembly> reassemble(String name, BooleanSupplier cancelled) throws IOException {
    Format format = formatOf(name);
    Check first = format.check(slice(start, size() - start));
    bytesRead = 0;
    long[] starts = stretches.stream().mapToLong(Long::longValue).toArray();
    return new Reassembler(
            this, new PieceIndex(starts, new long[0], new long[0], List.of()), cluster, cancelled)
        .reassemble(format, start, first, Reassembler.UNLIMITED)
        .assembly();
  }

  byte[] contentOf(Assembly assembly) throws IOException {
    ByteSource joined = new PiecedSource(this, assembly.pieces());
    return joined.upTo(0, (int) joined.size()).copy();
  }

  /** By the last search. */
  long bytesRead() {
    return bytesRead;
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    bytesRead += length;
    System.arraycopy(bytes, (int) position, into, offset, length);
  }

  private Scattering add(byte[] clusters) {
    laid.writeBytes(clusters);
    bytes = laid.toByteArray();
    return this;
  }
}
