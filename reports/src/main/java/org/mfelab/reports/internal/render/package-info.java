/** Turns a report's data into terminal text, HTML, SVG, PDF, PNG, Markdown and LaTeX. */
package org.mfelab.reports.internal.render;
