/** The results folder: claiming one, and filling it with what a command found. */
package org.mfelab.reports.internal.results;
