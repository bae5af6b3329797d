/** Users' own sweeps: from a TOML file to cells, and from finished cells to tables and a page. */
package org.mfelab.reports.internal.study;
