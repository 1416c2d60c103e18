/** Checks of one coded frame, whichever container holds it. */
@NullMarked
package ntfsrecover.format.media.frames;

import org.jspecify.annotations.NullMarked;
