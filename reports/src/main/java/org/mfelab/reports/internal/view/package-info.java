/** For each command, what its result looks like: JSON keys, CSV files, sentences and figures. */
package org.mfelab.reports.internal.view;
