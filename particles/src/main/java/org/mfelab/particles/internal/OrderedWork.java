package org.mfelab.particles.internal;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Computes numbered results on several threads and hands them over in order, holding only a few.
 */
public final class OrderedWork {
  private static final int WAITING_PER_THREAD = 3;

  private OrderedWork() {}

  /** Gives {@code task(0)} to {@code task(count - 1)} to the consumer, on the calling thread. */
  public static <T> void run(int count, int threads, IntFunction<T> task, Consumer<T> consumer) {
    if (threads == 1) {
      IntStream.range(0, count).mapToObj(task).forEachOrdered(consumer);
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, OrderedWork::daemon);
    try {
      Queue<Future<T>> waiting = new ArrayDeque<>();
      int submitted = 0;
      while (submitted < count || !waiting.isEmpty()) {
        while (submitted < count && waiting.size() < WAITING_PER_THREAD * threads) {
          int number = submitted++;
          waiting.add(pool.submit(() -> task.apply(number)));
        }
        consumer.accept(await(waiting.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** The result of a task, or its own exception. */
  public static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw unchecked(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    }
  }

  /** Passes a worker's failure on as it is, so that callers can tell its kind. */
  static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException exception
        ? exception
        : new IllegalStateException(failure);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "mfe-run");
    thread.setDaemon(true);
    return thread;
  }
}
