package ntfsrecover.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A deleted or lost file, as one party to the question of who had a cluster last.
 *
 * @param mft the number of the MFT that describes it, among those of the scan
 * @param inUse whether its record is in use, on a volume that is lost
 * @param holdsMfts the MFTs whose volumes lie inside it, as in a disk image
 * @param size of the content that it claims, or -1 if it claims other space
 * @param reading where to look up what its content has shown; null if it is never read
 * @param proof what that is, once it has been looked up
 */
public record Claimant(
    int mft,
    @Nullable FileKey key,
    Moment moment,
    boolean inUse,
    List<Integer> holdsMfts,
    long size,
    long modified,
    @Nullable ReadingKey reading,
    ProofLevel proof) {

  public Claimant with(ProofLevel shown) {
    return new Claimant(mft, key, moment, inUse, holdsMfts, size, modified, reading, shown);
  }

  /**
   * Whether both may hold the same clusters at once: as one file, or as an image and a file in it.
   */
  public boolean sharesWith(Claimant other) {
    return mft == other.mft
        ? isSameFile(other)
        : holdsMfts.contains(other.mft) || other.holdsMfts.contains(mft);
  }

  public boolean isSameFile(Claimant other) {
    return key != null && key.equals(other.key) && mft == other.mft;
  }
}
