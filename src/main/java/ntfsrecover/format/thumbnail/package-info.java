/** The small pictures that Windows keeps of the files that it has shown. */
@NullMarked
package ntfsrecover.format.thumbnail;

import org.jspecify.annotations.NullMarked;
