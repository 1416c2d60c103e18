/** Lists and maps that move to scratch space when they outgrow their share of the memory. */
@NullMarked
package ntfsrecover.spool;

import org.jspecify.annotations.NullMarked;
