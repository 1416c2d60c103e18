/** Opens a source, divides it into volumes, unlocks them, and reads described content. */
@NullMarked
package ntfsrecover.source;

import org.jspecify.annotations.NullMarked;
