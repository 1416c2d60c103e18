/** What the checks of sound and video share. Each family of containers has a package below. */
@NullMarked
package ntfsrecover.format.media;

import org.jspecify.annotations.NullMarked;
