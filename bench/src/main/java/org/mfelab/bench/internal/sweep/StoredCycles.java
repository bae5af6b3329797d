package org.mfelab.bench.internal.sweep;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.Oscillation;
import org.mfelab.particles.internal.cycle.RunCycle;

/** The part of {@link StoreFormat} that holds oscillations. One that is unmeasured is left out. */
final class StoredCycles {
  private StoredCycles() {}

  /** JSON has only null for an infinite rate and for an unknown error. */
  record Numbers(
      OptionalDouble period,
      OptionalDouble meanRate,
      OptionalDouble lowestRate,
      OptionalDouble highestRate) {

    static Numbers of(Cycle cycle) {
      return new Numbers(
          ifFinite(cycle.period()),
          ifFinite(cycle.meanRate()),
          ifFinite(cycle.lowestRate()),
          ifFinite(cycle.highestRate()));
    }

    private static OptionalDouble ifFinite(double value) {
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    Cycle restore(double forNull) {
      return new Cycle(
          period.orElse(forNull),
          meanRate.orElse(forNull),
          lowestRate.orElse(forNull),
          highestRate.orElse(forNull));
    }
  }

  record Assessed(Numbers cycle, Numbers errors) {
    static Assessed of(Oscillation found) {
      return new Assessed(Numbers.of(found.cycle()), Numbers.of(found.errors()));
    }

    Oscillation restore() {
      return new Oscillation(cycle.restore(Double.POSITIVE_INFINITY), errors.restore(Double.NaN));
    }
  }

  record OfPde(
      Verdict verdict,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Assessed> network,
      List<Assessed> populations) {

    static Optional<OfPde> of(CircuitOscillation found) {
      return Optional.of(
              new OfPde(
                  found.verdict(),
                  found.network().map(Assessed::of),
                  found.populations().stream().map(Assessed::of).toList()))
          .filter(stored -> stored.verdict != Verdict.UNMEASURED);
    }

    static CircuitOscillation restore(Optional<OfPde> stored) {
      return stored
          .map(
              own ->
                  new CircuitOscillation(
                      own.verdict,
                      own.network.map(Assessed::restore),
                      own.populations.stream().map(Assessed::restore).toList()))
          .orElse(CircuitOscillation.without(Verdict.UNMEASURED));
    }
  }

  record Swing(double evidence, double growth, double growthError) {}

  record OfRun(
      Verdict verdict,
      List<Numbers> parts,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Swing> swing) {

    static Optional<OfRun> of(RunCycle run) {
      return Optional.of(
              new OfRun(
                  run.verdict(),
                  run.parts().stream().map(Numbers::of).toList(),
                  run.swing()
                      .map(own -> new Swing(own.evidence(), own.growth(), own.growthError()))))
          .filter(stored -> stored.verdict != Verdict.UNMEASURED);
    }

    static RunCycle restore(Optional<OfRun> stored) {
      return stored
          .map(
              run ->
                  new RunCycle(
                      run.verdict,
                      run.parts.stream().map(own -> own.restore(Double.POSITIVE_INFINITY)).toList(),
                      run.swing.map(
                          own -> new RunCycle.Swing(own.evidence, own.growth, own.growthError))))
          .orElse(RunCycle.UNMEASURED);
    }
  }
}
