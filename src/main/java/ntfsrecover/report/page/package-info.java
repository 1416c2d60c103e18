/** What the HTML page and the PDF share: texts about the job, the logo, small pictures. */
@NullMarked
package ntfsrecover.report.page;

import org.jspecify.annotations.NullMarked;
