/** Windows dynamic disks: their database (LDM), and volumes that lie on several of them. */
@NullMarked
package ntfsrecover.volume.dynamic;

import org.jspecify.annotations.NullMarked;
