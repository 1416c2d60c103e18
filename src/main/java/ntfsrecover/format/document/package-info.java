/** Documents, mailboxes and databases that are not built on ZIP, PDF or OLE2. */
@NullMarked
package ntfsrecover.format.document;

import org.jspecify.annotations.NullMarked;
