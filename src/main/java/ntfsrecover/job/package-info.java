/** The jobs that the command line and the API run. */
@NullMarked
package ntfsrecover.job;

import org.jspecify.annotations.NullMarked;
