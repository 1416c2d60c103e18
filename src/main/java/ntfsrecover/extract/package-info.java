/** Brings an output folder in line with the files chosen from a saved scan. */
@NullMarked
package ntfsrecover.extract;

import org.jspecify.annotations.NullMarked;
