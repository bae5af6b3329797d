/**
 * The code that runs inside a measured JVM, beside a jar that knows nothing of it. It may use only
 * the JDK, JMH and, for MFE Lab's own jars, the released API.
 */
package org.mfelab.bench.internal.fork;
