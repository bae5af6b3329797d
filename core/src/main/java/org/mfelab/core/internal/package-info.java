/** Helpers shared by MFE Lab's own modules. Not public API: anything here may change. */
package org.mfelab.core.internal;
