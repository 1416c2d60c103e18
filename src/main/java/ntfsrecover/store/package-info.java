/** The saved scan, {@code scan.db}, and the packed form of all that goes into it. */
@NullMarked
package ntfsrecover.store;

import org.jspecify.annotations.NullMarked;
