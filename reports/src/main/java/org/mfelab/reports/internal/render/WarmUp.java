package org.mfelab.reports.internal.render;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mfelab.bench.internal.io.Machine;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;

/** Loads the fonts and the drawing libraries on a spare core, while a command still computes. */
public final class WarmUp {
  private static volatile CompletableFuture<Void> drawn = CompletableFuture.completedFuture(null);

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /**
   * Draws a figure for nobody, once in a JVM. A failure that lasts is left for the real drawing to
   * report.
   */
  public static void start() {
    if (Machine.cores() > 1 && !STARTED.getAndSet(true)) {
      drawn =
          CompletableFuture.runAsync(WarmUp::draw, WarmUp::startDaemon)
              .exceptionally(failure -> null);
    }
  }

  /** Two threads that initialise AWT's classes in different orders can block each other. */
  static void await() {
    drawn.join();
  }

  private static void draw() {
    if (Fonts.AVAILABLE) {
      Axis axis = Axis.linear("t");
      FigureFormats formats =
          new FigureFormats(new Figure("line", "", axis, axis, Curve.guide("t", 0, 0, 0, 1, 1)));
      formats.svg();
      try {
        formats.pdf(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static void startDaemon(Runnable work) {
    Thread thread = new Thread(work, "mfe-warmer");
    thread.setDaemon(true);
    thread.start();
  }
}
