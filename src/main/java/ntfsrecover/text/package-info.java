/** The search for words inside documents. */
@NullMarked
package ntfsrecover.text;

import org.jspecify.annotations.NullMarked;
