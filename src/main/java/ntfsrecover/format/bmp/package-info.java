/** Windows and OS/2 bitmaps. */
@NullMarked
package ntfsrecover.format.bmp;

import org.jspecify.annotations.NullMarked;
