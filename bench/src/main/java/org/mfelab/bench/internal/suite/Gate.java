package org.mfelab.bench.internal.suite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mfelab.bench.jmh.ErrorProfiler;
import org.mfelab.core.internal.Text;

/**
 * The comparison of a run with a baseline. Forks are the unit of replication for cost, and particle
 * runs for error.
 *
 * @param flags what differs between the two machines
 * @param calibration new over old time of the calibration, where costs were divided by it
 */
public record Gate(List<Row> rows, List<String> flags, Optional<Ratio> calibration) {
  /** Errors below this are the yardstick's own, and their ratios mean nothing. */
  private static final double NEGLIGIBLE_ERROR = 1e-7;

  /** What the 95% interval of new over old says, given a threshold. */
  public enum Finding {
    /** All of it lies beyond the threshold. */
    WORSE,
    /** It reaches across the threshold, or there is no interval. */
    TOO_NOISY,
    MISSING,
    ADDED,
    BETTER,
    UNCHANGED
  }

  /** What is compared. */
  public enum Aspect {
    COST,
    ERROR
  }

  /** One aspect of one benchmark. */
  public record Row(BenchmarkId id, Aspect aspect, Optional<Ratio> ratio, Finding finding) {}

  /** Compares two runs; a threshold of 0.1 lets a tenth more cost or error pass. */
  public static Gate compare(BenchmarkRun old, BenchmarkRun next, double threshold) {
    Optional<Ratio> speed =
        next.find(Suite.CALIBRATION)
            .flatMap(
                now ->
                    old.find(Suite.CALIBRATION)
                        .map(then -> Ratio.of(now.seconds(), then.seconds())));
    List<String> flags = differences(old, next, speed, threshold);
    Optional<Ratio> calibration = flags.isEmpty() ? Optional.empty() : speed;
    // Costs from two machines with nothing to scale them by have no interval.
    Ratio divisor = calibration.orElse(new Ratio(1, flags.isEmpty() ? 0 : Double.NaN, 1));
    List<Row> rows = new ArrayList<>();
    for (Timing then : old.timings()) {
      Optional<Timing> now = next.find(then.id());
      if (now.isEmpty()) {
        rows.add(new Row(then.id(), Aspect.COST, Optional.empty(), Finding.MISSING));
      } else if (!then.id().equals(Suite.CALIBRATION)) {
        Ratio cost = Ratio.of(now.get().seconds(), then.seconds()).over(divisor);
        rows.add(new Row(then.id(), Aspect.COST, Optional.of(cost), judge(cost, threshold)));
        compareErrors(then, now.get(), threshold).ifPresent(rows::add);
      }
    }
    next.timings().stream()
        .filter(now -> old.find(now.id()).isEmpty())
        .forEach(now -> rows.add(new Row(now.id(), Aspect.COST, Optional.empty(), Finding.ADDED)));
    rows.sort(Comparator.comparing(Row::finding));
    return new Gate(rows, flags, calibration);
  }

  private static List<String> differences(
      BenchmarkRun old, BenchmarkRun next, Optional<Ratio> speed, double threshold) {
    List<String> flags = new ArrayList<>();
    if (!old.jdk().equals(next.jdk())) {
      flags.add(Text.fill("the JDK differs (%s, then %s)", old.jdk(), next.jdk()));
    }
    if (old.cpu().isPresent() && next.cpu().isPresent() && !old.cpu().equals(next.cpu())) {
      flags.add(Text.fill("the CPU differs (%s, then %s)", old.cpu().get(), next.cpu().get()));
    }
    // Plain JMH files name no CPU, and one name may cover several clouds' machines.
    if (flags.isEmpty()
        && speed
            .filter(ratio -> ratio.low() > 1 + threshold || ratio.high() < 1 / (1 + threshold))
            .isPresent()) {
      flags.add("the calibration's time differs, so this seems to be another machine");
    }
    return flags;
  }

  private static Optional<Row> compareErrors(Timing then, Timing now, double threshold) {
    if (Double.isNaN(then.l1Error()) || Double.isNaN(now.l1Error())) {
      Finding finding = Double.isNaN(now.l1Error()) ? Finding.MISSING : Finding.ADDED;
      return Double.isNaN(then.l1Error()) && Double.isNaN(now.l1Error())
          ? Optional.empty()
          : Optional.of(new Row(then.id(), Aspect.ERROR, Optional.empty(), finding));
    }
    // The runs are seeded: errors this alike come from the same runs, and have no noise between
    // them.
    boolean sameRuns = Math.abs(now.l1Error() - then.l1Error()) <= 1e-4 * then.l1Error();
    Ratio ratio = sameRuns ? new Ratio(1, 0, 1) : error(now).over(error(then));
    return Optional.of(
        new Row(then.id(), Aspect.ERROR, Optional.of(ratio), judge(ratio, threshold)));
  }

  private static Ratio error(Timing timing) {
    double error = timing.l1Error() + NEGLIGIBLE_ERROR;
    double runs = timing.metrics().getOrDefault(ErrorProfiler.RUNS, 1.0);
    return Ratio.ofMean(
        error, timing.metric(ErrorProfiler.STANDARD_ERROR) / error, runs > 1 ? runs : 1);
  }

  private static Finding judge(Ratio ratio, double threshold) {
    if (ratio.low() > 1 + threshold) {
      return Finding.WORSE;
    } else if (ratio.high() < 1 / (1 + threshold)) {
      return Finding.BETTER;
    }
    return ratio.high() <= 1 + threshold ? Finding.UNCHANGED : Finding.TOO_NOISY;
  }

  public long count(Finding finding) {
    return rows.stream().filter(row -> row.finding() == finding).count();
  }
}
