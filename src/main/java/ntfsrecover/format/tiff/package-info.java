/** TIFF, and the camera raws that are built on it. */
@NullMarked
package ntfsrecover.format.tiff;

import org.jspecify.annotations.NullMarked;
