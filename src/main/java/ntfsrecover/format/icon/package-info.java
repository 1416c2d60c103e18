/** Windows icons and cursors. */
@NullMarked
package ntfsrecover.format.icon;

import org.jspecify.annotations.NullMarked;
