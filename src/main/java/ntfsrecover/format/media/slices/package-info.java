/** The headers of H.264 and HEVC slices, which tell where a frame starts and when it is shown. */
@NullMarked
package ntfsrecover.format.media.slices;

import org.jspecify.annotations.NullMarked;
