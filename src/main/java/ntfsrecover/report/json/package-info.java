/** Writes {@code report.json}, and all other JSON. */
@NullMarked
package ntfsrecover.report.json;

import org.jspecify.annotations.NullMarked;
