/** Parsers of what users type and save: numbers, steps, starts, density tables and study files. */
package org.mfelab.reports.internal.input;
