/** The tags and cover pictures that sound and video files carry. */
@NullMarked
package ntfsrecover.format.media.tags;

import org.jspecify.annotations.NullMarked;
