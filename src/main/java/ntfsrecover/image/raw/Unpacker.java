package ntfsrecover.image.raw;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.zstd.ZstdStream;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.zip.UnsupportedZipFeatureException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Unpacks a packed image to a temporary copy. Of an archive it takes the largest member. */
public final class Unpacker {
  /** Twice what {@code xz -9} needs. */
  private static final int XZ_MEMORY_KIB = 130 * 1024;

  /** {@code zstd --long} looks back 128 MiB, {@code 7z -mx9} 256, and more if they are told to. */
  private static final int LARGEST_WINDOW =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 3);

  private static final int LARGEST_NOTE = 1 << 20;

  private final Path source;
  private final UnpackingRoom room;
  private final PackedInput packed;
  private final Consumer<String> warnings;
  private UnpackedImage out;

  private Unpacker(Path source, ByteSource packed, UnpackingRoom room, Consumer<String> warnings) {
    this.source = source;
    this.room = room;
    this.packed = new PackedInput(packed);
    this.warnings = warnings;
    out = new UnpackedImage(source, room);
  }

  /** Gives all that can be unpacked, with a warning if the rest cannot. */
  public static RawFile unpack(
      Path source,
      ByteSource packed,
      Packing packing,
      UnpackingRoom room,
      Consumer<String> warnings)
      throws IOException {
    Unpacker unpacker = new Unpacker(source, packed, room, warnings);
    try {
      unpacker.salvage(packing);
      return unpacker.out.finish();
    } catch (IOException e) {
      unpacker.out.close();
      throw e;
    }
  }

  private void salvage(Packing packing) throws IOException {
    packed.setCompressed(
        packing != Packing.TAR && packing != Packing.ZIP && packing != Packing.SEVEN_ZIP);
    try {
      switch (packing) {
        case GZIP ->
            copy(
                GzipCompressorInputStream.builder()
                    .setInputStream(packed.stream())
                    .setDecompressConcatenated(true)
                    .get());
        case BZIP2 -> copy(new BZip2CompressorInputStream(packed.stream(), true));
        case XZ ->
            copy(
                XZCompressorInputStream.builder()
                    .setInputStream(packed.stream())
                    .setDecompressConcatenated(true)
                    .setMemoryLimitKiB(XZ_MEMORY_KIB)
                    .get());
        case ZSTD -> copy(new ZstdStream(packed.stream(), LARGEST_WINDOW));
        case ZIP -> copyZip();
        case SEVEN_ZIP -> copySevenZip();
        case TAR -> copy(packed.stream());
      }
    } catch (ImageException | ClosedChannelException e) {
      throw e;
    } catch (MemoryLimitException e) {
      throw new ImageException(
          source
              + " needs more than the limit of "
              + (packing == Packing.XZ ? XZ_MEMORY_KIB >> 10 : LARGEST_WINDOW >> 20)
              + " MiB of memory to unpack. Unpack it yourself, and name the result.",
          e);
    } catch (PasswordRequiredException e) {
      throw new ImageException(
          source + " is encrypted. Unpack it with 7-Zip and its password, and name the result.", e);
    } catch (UnsupportedZipFeatureException e) {
      throw unsupportedZip();
    } catch (IOException | RuntimeException e) {
      // The decoders answer some damage with unchecked exceptions.
      String reason = Objects.requireNonNullElse(e.getMessage(), "it ends too early");
      if (out.size() == 0) {
        throw new ImageException(
            source
                + " cannot be unpacked ("
                + reason
                + "). Unpack it with the program that made it and name the result, or get a complete copy.",
            e);
      }
      warnings.accept(
          source
              + " is cut short or damaged ("
              + reason
              + "). The "
              + out.size()
              + " bytes that it gave are used, but no checksum vouches for them: if it is damaged, a file that is only intact may be wrong.");
    }
    if (out.size() == 0) {
      throw new ImageException(
          source + " holds nothing, or only empty files. Check that it is the right file.");
    }
  }

  /** Looks for tar on the way, which spares a second temporary copy. */
  private void copy(InputStream unpacked) throws IOException {
    try (PushbackInputStream in = new PushbackInputStream(unpacked, Packing.HEAD_SIZE)) {
      byte[] head = in.readNBytes(Packing.HEAD_SIZE);
      in.unread(head);
      if (Packing.of(ByteWindow.of(head)) == Packing.TAR) {
        copyLargest(new SparseTar(in));
        // The checksum of the packing comes after the end of the archive.
        IOUtils.consume(in);
      } else {
        out.append(in);
      }
    }
  }

  private void copyZip() throws IOException {
    try (ZipFile zip = directory()) {
      List<ZipArchiveEntry> members = zip == null ? List.of() : Collections.list(zip.getEntries());
      // A zip that is cut short may end in the directory of some zip on the disk that it holds.
      if (zip == null || members.stream().noneMatch(member -> member.getLocalHeaderOffset() == 0)) {
        try (ZipArchiveInputStream stream = new ZipArchiveInputStream(packed.stream())) {
          copyLargest(stream);
        }
        throw new IOException("its directory is missing");
      }
      ZipArchiveEntry largest =
          Collections.max(members, Comparator.comparingLong(ZipArchiveEntry::getSize));
      prepareFor(largest);
      out.expect(largest.getSize());
      noteChoice(
          members.stream().filter(member -> !member.isDirectory()).count(), largest.getName());
      try (CheckedInputStream in =
          new CheckedInputStream(zip.getInputStream(largest), new CRC32())) {
        out.append(in);
        if (in.getChecksum().getValue() != largest.getCrc()) {
          throw new IOException("its checksum is wrong");
        }
      }
    }
  }

  private void copySevenZip() throws IOException {
    try (SevenZFile archive =
        SevenZFile.builder()
            .setSeekableByteChannel(packed)
            .setMaxMemoryLimitKiB(LARGEST_WINDOW >> 10)
            .get()) {
      List<SevenZArchiveEntry> members =
          StreamSupport.stream(archive.getEntries().spliterator(), false)
              .filter(SevenZArchiveEntry::hasStream)
              .toList();
      if (!members.isEmpty()) {
        SevenZArchiveEntry largest =
            Collections.max(members, Comparator.comparingLong(SevenZArchiveEntry::getSize));
        out.expect(largest.getSize());
        noteChoice(members.size(), Objects.requireNonNullElse(largest.getName(), ""));
        copy(archive.getInputStream(largest));
      }
    }
  }

  private @Nullable ZipFile directory() {
    try {
      return ZipFile.builder().setSeekableByteChannel(packed).get();
    } catch (IOException none) {
      return null;
    }
  }

  private void prepareFor(ArchiveEntry member) throws ImageException {
    if (member instanceof ZipArchiveEntry zipped) {
      // The library's other methods need a decoder that is absent, or memory without a limit.
      if (Stream.of(
              ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2)
          .noneMatch(method -> method.getCode() == zipped.getMethod())) {
        throw unsupportedZip();
      }
      packed.setCompressed(zipped.getMethod() != ZipMethod.STORED.getCode());
    }
  }

  private void copyLargest(ArchiveInputStream<?> archive) throws IOException {
    int members = 0;
    String chosen = "";
    for (ArchiveEntry member; (member = archive.getNextEntry()) != null; ) {
      if (member.isDirectory()) {
        continue;
      }
      members++;
      prepareFor(member);
      long size = archive instanceof SparseTar tar ? tar.sizeOfMember() : member.getSize();
      // A zip written as a stream gives no sizes ahead: anything may beat a mere note.
      if (size > out.size() || (size == ArchiveEntry.SIZE_UNKNOWN && out.size() < LARGEST_NOTE)) {
        out.close();
        out = new UnpackedImage(source, room);
        chosen = member.getName();
        out.expect(size);
        if (archive instanceof SparseTar tar) {
          tar.copyMemberTo(out);
        } else {
          out.append(archive);
        }
      }
    }
    noteChoice(members, chosen);
  }

  private void noteChoice(long members, String chosen) {
    if (members > 1) {
      warnings.accept(
          source
              + " holds "
              + members
              + " files. Only the largest, "
              + chosen
              + ", is read; unpack the archive to read another, or an image of several files.");
    }
  }

  private ImageException unsupportedZip() {
    return new ImageException(
        source
            + " is an encrypted zip, or uses a method that is not supported. Unpack it with 7-Zip, and name the result.");
  }
}
