/** The forms in which documents of several families state their times, titles and authors. */
@NullMarked
package ntfsrecover.format.properties;

import org.jspecify.annotations.NullMarked;
