/**
 * A report as plain data, with no drawing in it. It is stored as {@code report.json}, so the names
 * of these records' components and of their enums' constants are part of a file format.
 */
package org.mfelab.reports.internal.page;
