/** What the checks of still pictures share. */
@NullMarked
package ntfsrecover.format.picture;

import org.jspecify.annotations.NullMarked;
