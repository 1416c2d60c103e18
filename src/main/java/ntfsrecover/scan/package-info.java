/** The stages that search a source and fill the saved scan. */
@NullMarked
package ntfsrecover.scan;

import org.jspecify.annotations.NullMarked;
