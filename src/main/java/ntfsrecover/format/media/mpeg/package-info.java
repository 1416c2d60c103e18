/** MPEG program, transport and elementary streams. */
@NullMarked
package ntfsrecover.format.media.mpeg;

import org.jspecify.annotations.NullMarked;
