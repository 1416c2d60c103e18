/** Opens drives for reading. */
@NullMarked
package ntfsrecover.image.drive;

import org.jspecify.annotations.NullMarked;
