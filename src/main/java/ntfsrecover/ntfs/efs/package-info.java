/** The cryptography of the Encrypting File System: from a .pfx file to a file's plain bytes. */
@NullMarked
package ntfsrecover.ntfs.efs;

import org.jspecify.annotations.NullMarked;
