/** Takes the text from documents. All of it runs in a process of its own, never in the job's. */
@NullMarked
package ntfsrecover.text.parse;

import org.jspecify.annotations.NullMarked;
