package org.mfelab.reports.internal.results;

import org.mfelab.reports.internal.render.Resources;

/** What produced a result. */
public final class Product {
  private Product() {}

  public static String version() {
    return Resources.text(Product.class, "version.txt").strip();
  }

  public static String jdk() {
    return System.getProperty("java.vm.name") + " " + Runtime.version();
  }
}
