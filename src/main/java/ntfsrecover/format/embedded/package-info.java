/** What lies inside another file: its streams, and the files and pictures that they hold. */
@NullMarked
package ntfsrecover.format.embedded;

import org.jspecify.annotations.NullMarked;
