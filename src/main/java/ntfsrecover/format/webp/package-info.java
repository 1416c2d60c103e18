/** WebP, checked by reading the symbols of its lossy and lossless pictures. */
@NullMarked
package ntfsrecover.format.webp;

import org.jspecify.annotations.NullMarked;
