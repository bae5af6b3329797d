/** The JMH harnesses. Run them with {@code mfe bench} or {@code bench/target/benchmarks.jar}. */
package org.mfelab.bench.jmh;
