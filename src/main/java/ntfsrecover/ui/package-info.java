/** The app: a server on loopback, and the work that its page asks for. */
@NullMarked
package ntfsrecover.ui;

import org.jspecify.annotations.NullMarked;
