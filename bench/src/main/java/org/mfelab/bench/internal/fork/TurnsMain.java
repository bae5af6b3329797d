package org.mfelab.bench.internal.fork;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs one benchmark in this JVM, a turn at a time. The gate has started the JVM with the options
 * that JMH would give a fork, so no second JVM is needed as JMH's host.
 */
public final class TurnsMain {
  private static final List<byte[]> PADDING = new ArrayList<>();

  private TurnsMain() {}

  public static void main(String[] arguments) {
    shiftTheHeap();
    Link.serve(() -> run(Link.receive()));
  }

  /**
   * Where an array falls within a cache line can decide 5% of a loop's time, and follows from such
   * things as the length of the jar's path. Padding turns that bias into noise between forks.
   */
  private static void shiftTheHeap() {
    SplittableRandom random = new SplittableRandom();
    for (int most = 128; most < 500_000; most *= 2) {
      PADDING.add(new byte[random.nextInt(most)]);
    }
  }

  /** The order that starts a fork. JMH's result is serialised to {@code result}, unless empty. */
  public static Message order(
      String method,
      String mode,
      Map<String, String> parameters,
      int warmUps,
      long warmUpMillis,
      int turns,
      long turnMillis,
      String result) {
    return Message.of(
            Message.Kind.GO, method, mode, warmUps, warmUpMillis, turns, turnMillis, result)
        .with(parameters);
  }

  private static void run(Message order) throws RunnerException, IOException {
    Mode mode = Mode.deepValueOf(order.text(1));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(order.text(0)) + "$")
            .mode(mode)
            .forks(0)
            .measurementIterations(order.count(4))
            .addProfiler(TurnTaker.class.getName())
            .shouldFailOnError(true);
    // A single shot is as cold as its author made it.
    if (mode != Mode.SingleShotTime) {
      options
          .warmupIterations(order.count(2))
          .warmupTime(TimeValue.milliseconds(order.count(3)))
          .measurementTime(TimeValue.milliseconds(order.count(5)));
    }
    order.pairsFrom(7).forEach(options::param);
    Collection<RunResult> results = new Runner(options.build(), Link.silence()).run();
    if (!order.text(6).isEmpty()) {
      try (ObjectOutputStream out =
          new ObjectOutputStream(Files.newOutputStream(Path.of(order.text(6))))) {
        out.writeObject(results.iterator().next().getBenchmarkResults().iterator().next());
      }
    }
  }
}
