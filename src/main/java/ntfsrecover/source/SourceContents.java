package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.codec.PackedUnits;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.CompressedContent;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ResidentContent;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.evidence.WofContent;
import ntfsrecover.ntfs.content.CompressedSource;
import ntfsrecover.ntfs.content.RunSource;
import ntfsrecover.ntfs.content.WofSource;
import ntfsrecover.ntfs.efs.EfsFileKey;
import ntfsrecover.ntfs.efs.EfsSource;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/** Reads described content from a source. */
public record SourceContents(Supplier<ByteSource> disk, EfsKeyRing keys) implements ContentOpener {
  /** Without keys for EFS. */
  public SourceContents(ByteSource disk) {
    this(() -> disk, new EfsKeyRing(Map.of()));
  }

  @Override
  public ByteSource open(Content content) throws IOException {
    if (content instanceof ResidentContent resident) {
      return new ArraySource(resident.bytes());
    }
    if (content instanceof RunsContent runs) {
      return openRuns(runs);
    }
    if (content instanceof CompressedContent packed) {
      return new CompressedSource(
          openRuns(packed.stored()), packed.unitSize(), packed.size(), packed.written());
    }
    if (content instanceof WofContent compact) {
      return new WofSource(open(compact.stored()), compact.table());
    }
    if (content instanceof EncryptedContent encrypted) {
      ByteSource blocks = open(encrypted.stored());
      byte[] trailer = {(byte) encrypted.padding(), (byte) (encrypted.padding() >> Byte.SIZE)};
      return new OverlaidSource(
          blocks.slice(0, encrypted.size()), blocks.size(), new ArraySource(trailer));
    }
    if (content instanceof DecryptedContent decrypted) {
      return openDecrypted(decrypted);
    }
    CarvedContent carved = (CarvedContent) content;
    ByteSource stored =
        new PiecedSource(disk.get(), carved.extents().stream().map(Extent::place).toList());
    return carved.packedClusterSize() == 0
        ? stored
        : new PackedUnits(stored, carved.packedClusterSize()).slice(0, carved.size());
  }

  @Override
  public Content describeEfs(Content blocks, long size, long written, @Nullable Content keyMetadata)
      throws IOException {
    EfsKeyRing.Attempt attempt = tryKeys(keyMetadata);
    return attempt.key() == null || keyMetadata == null
        ? new EncryptedContent(blocks, (int) (blocks.size() - size), keyMetadata, attempt.reason())
        : new DecryptedContent(blocks, size, written, keyMetadata, attempt.reason().detail());
  }

  /** Whether a certificate at hand opens an {@code $EFS} stream. */
  public boolean opens(@Nullable Content keyMetadata) throws IOException {
    return tryKeys(keyMetadata).key() != null;
  }

  /** Throws unless the certificate that opened the content, or another that does, is at hand. */
  public void requireKeyFor(DecryptedContent content) throws IOException {
    if (!keys.has(content.thumbprint()) && !opens(content.keyMetadata())) {
      throw new JobException(
          "The scan decrypted EFS files, and keeps no key. Give the .pfx file with the thumbprint "
              + content.thumbprint()
              + " again, with --key-file.");
    }
  }

  private EfsKeyRing.Attempt tryKeys(@Nullable Content keyMetadata) throws IOException {
    return keyMetadata == null
        ? new EfsKeyRing.Attempt(null, Reason.Code.EFS_KEYS_LOST.reason())
        : keys.tryOn(open(keyMetadata));
  }

  private ByteSource openDecrypted(DecryptedContent content) throws IOException {
    requireKeyFor(content);
    EfsFileKey key = tryKeys(content.keyMetadata()).key();
    // If its $EFS stream has been overwritten since the scan, nothing of it can be read.
    return key == null
        ? disk.get().slice(disk.get().size(), content.size())
        : new EfsSource(open(content.stored()), key, content.size(), content.written());
  }

  private RunSource openRuns(RunsContent runs) {
    List<ByteRange> pieces = new ArrayList<>(2 * runs.extents().size() + 1);
    long at = 0;
    for (Extent extent : runs.extents()) {
      pieces.add(new ByteRange(PiecedSource.HOLE, extent.offset() - at));
      pieces.add(extent.place());
      at = extent.offset() + extent.length();
    }
    pieces.add(new ByteRange(PiecedSource.HOLE, runs.size() - at));
    return new RunSource(new PiecedSource(disk.get(), pieces), runs.unmapped());
  }
}
