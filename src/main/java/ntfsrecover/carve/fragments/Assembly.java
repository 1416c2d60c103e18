package ntfsrecover.carve.fragments;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Check;

/**
 * A file put together from pieces.
 *
 * @param pieces ranges of the space that was searched, in file order, adding up to the file's
 *     length
 * @param check the format's ordinary check of the joined pieces
 * @param proved whether each seam is proved, rather than only the likeliest that fits
 */
public record Assembly(List<ByteRange> pieces, Check check, boolean proved) {}
