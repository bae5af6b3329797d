package org.mfelab.bench.jmh;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Raise it when a harness comes to measure something else under the same name, and not when the
 * code that it measures changes. The gate compares only equal versions.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface WorkloadVersion {
  /** Builds and results that state none have version 1. */
  int value();
}
