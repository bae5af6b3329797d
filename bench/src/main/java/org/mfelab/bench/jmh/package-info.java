/**
 * The JMH harnesses. Stored baselines refer to their classes, methods and parameters by name, so
 * those names stay; the classes are not otherwise public API.
 */
package org.mfelab.bench.jmh;
