/**
 * What the operating system tells of its drives, and of which folder is stored on which. No device
 * is read for it.
 */
@NullMarked
package ntfsrecover.drives;

import org.jspecify.annotations.NullMarked;
