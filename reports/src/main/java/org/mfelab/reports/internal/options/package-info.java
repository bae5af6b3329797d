/** The groups of options that commands and study files share, and what they resolve to. */
package org.mfelab.reports.internal.options;
