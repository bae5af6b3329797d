/** The entry point of the {@code mfe} command. Nothing else in this module is public API. */
package org.mfelab.reports;
