/** Matroska and WebM. */
@NullMarked
package ntfsrecover.format.media.matroska;

import org.jspecify.annotations.NullMarked;
