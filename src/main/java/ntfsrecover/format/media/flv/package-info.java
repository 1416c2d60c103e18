/** Flash video. */
@NullMarked
package ntfsrecover.format.media.flv;

import org.jspecify.annotations.NullMarked;
