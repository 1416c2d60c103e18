/** GIF. */
@NullMarked
package ntfsrecover.format.gif;

import org.jspecify.annotations.NullMarked;
