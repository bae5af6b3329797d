package org.mfelab.bench.internal.fork;

import java.util.stream.Stream;

/** Makes seeded whole runs on request. It sends their raw course, so no side marks its own work. */
public final class SeededMain {
  private SeededMain() {}

  public static void main(String[] arguments) {
    Link.serve(
        () -> {
          while (true) {
            answer(Link.receive());
          }
        });
  }

  private static void answer(Message order) {
    WholeRun.Counted run =
        WholeRun.of(order.text(0), order.pairsFrom(2)).orElseThrow().run(order.count(1));
    Link.send(Message.of(Message.Kind.COUNTS).with(run.work()));
    Link.send(
        new Message(
            Message.Kind.COURSE,
            run.trajectory().points().stream()
                .flatMap(point -> Stream.of(point.time(), point.meanVoltage()))
                .map(String::valueOf)
                .toList()));
  }
}
