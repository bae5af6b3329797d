/** The paper's tables and figures: what it prints, how we run it, and whether the two agree. */
package org.mfelab.reports.internal.paper;
