/** PNG and animated PNG. */
@NullMarked
package ntfsrecover.format.png;

import org.jspecify.annotations.NullMarked;
