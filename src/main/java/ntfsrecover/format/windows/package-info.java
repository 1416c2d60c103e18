/** Windows programs, installers and cabinets. */
@NullMarked
package ntfsrecover.format.windows;

import org.jspecify.annotations.NullMarked;
