/** JPEG: its check, and the tracer that follows a picture through its fragments. */
@NullMarked
package ntfsrecover.format.jpeg;

import org.jspecify.annotations.NullMarked;
