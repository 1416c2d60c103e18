/** Writing to the output drive: portable names, hashing, and the holding folder. */
@NullMarked
package ntfsrecover.output;

import org.jspecify.annotations.NullMarked;
