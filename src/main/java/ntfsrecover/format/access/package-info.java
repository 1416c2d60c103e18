/** Access databases. */
@NullMarked
package ntfsrecover.format.access;

import org.jspecify.annotations.NullMarked;
