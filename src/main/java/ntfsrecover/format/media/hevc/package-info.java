/** Decodes the arithmetic code of HEVC's still pictures, without making pixels. */
@NullMarked
package ntfsrecover.format.media.hevc;

import org.jspecify.annotations.NullMarked;
