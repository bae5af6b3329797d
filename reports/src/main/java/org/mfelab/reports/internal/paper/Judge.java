package org.mfelab.reports.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;

/** Measures one printed entry on our runs, and gives the verdict. */
record Judge(PrintedEntry printed, PdeRecord pde, PairedEvents events, List<RunRecord> runs) {
  /** The chance that a right product mismatches anywhere; each entry gets an equal share. */
  static final double FAMILY_LEVEL = 0.01;

  private static final double LEVEL = FAMILY_LEVEL / PrintedEntry.all().size();

  /** The paper's scheme gives this fifth event at b = 2, where the paper prints 0.881. */
  private static final double KNOWN_FIFTH_TIME = 0.8817;

  /**
   * Table 5 prints 1.11 for the sixth event's mean time. An MSE is the variance plus the squared
   * bias, so its own 9.21e-5 and 6.80e-5 put that mean 0.005 after the PDE's 1.096.
   */
  static final String IMPLIED_SIXTH_MEAN = "1.101";

  static Judge of(PrintedEntry printed, Comparison cell, Sweep sweep) {
    PdeRecord pde = sweep.pde(cell);
    return new Judge(printed, pde, PairedEvents.of(pde, cell), sweep.records(cell).toList());
  }

  Entry entry() {
    double[] sample = sample();
    long missing = Arrays.stream(sample).filter(Double::isNaN).count();
    Agreement agreement = missing > 0 ? Agreement.UNDEFINED : agreement(sample);
    Verdict verdict = agreement.chance() >= LEVEL ? Verdict.MATCH : Verdict.MISMATCH;
    String note = "";
    if (missing > 0) {
      note =
          sample.length == 1
              ? "the PDE has no such event"
              : Text.fill("no value in %s", Text.count(missing, "run"));
    } else if (printed.quantity() == PrintedEntry.Quantity.L1_ERROR) {
      long below = Arrays.stream(sample).filter(error -> error < printed.value()).count();
      note = Text.fill("above %s of our %s runs", below, sample.length);
    } else if (verdict == Verdict.MISMATCH && isKnown(agreement.measured())) {
      verdict = Verdict.KNOWN_DIFFERENCE;
      note = "rounds to 0.882";
    } else if (verdict == Verdict.MISMATCH && isMisprint(sample)) {
      verdict = Verdict.KNOWN_DIFFERENCE;
      note = "the table's own variance and MSE imply " + IMPLIED_SIXTH_MEAN;
    }
    return new Entry(
        printed.table(),
        printed.quantity().key(),
        printed.event(),
        printed.coupling(),
        printed.neurons(),
        printed.step(),
        runs.size(),
        printed.value(),
        agreement.measured(),
        agreement.uncertainty(),
        agreement.chance(),
        verdict,
        printed.hasConvergedColumn()
            ? agreement(each(run -> run.l1Errors().get(1))).measured()
            : Double.NaN,
        note);
  }

  private boolean isKnown(double measured) {
    return printed.quantity() == PrintedEntry.Quantity.PDE_TIME
        && printed.coupling() == 2
        && printed.event().equals(OptionalInt.of(5))
        && Math.abs(measured - KNOWN_FIFTH_TIME) < 5e-5;
  }

  /** Our runs must then pass the same test against the implied value. */
  private boolean isMisprint(double[] sample) {
    return printed.table() == 5
        && printed.quantity() == PrintedEntry.Quantity.PARTICLE_TIME_MEAN
        && printed.event().equals(OptionalInt.of(6))
        && Agreement.ofMean(sample, printed.withDigits(IMPLIED_SIXTH_MEAN)).chance() >= LEVEL;
  }

  private double[] sample() {
    double pdeTime = events.pdeTime(printed.event().orElse(1) - 1);
    return switch (printed.quantity()) {
      case PDE_TIME -> new double[] {pdeTime};
      case PDE_PERIOD -> new double[] {pde.period().orElse(Double.NaN)};
      case L1_ERROR, L1_ERROR_MEAN, L1_ERROR_VARIANCE -> each(run -> run.l1Errors().get(0));
      case PARTICLE_TIME_MEAN, PARTICLE_TIME_VARIANCE -> each(this::time);
      case PARTICLE_TIME_MSE -> each(run -> Math.pow(time(run) - pdeTime, 2));
      case PARTICLE_PERIOD -> each(run -> run.summary().period().orElse(Double.NaN));
    };
  }

  private Agreement agreement(double[] sample) {
    return switch (printed.quantity()) {
      case PDE_TIME, PDE_PERIOD -> Agreement.ofExact(sample[0], printed);
      case L1_ERROR -> Agreement.ofSingleRun(sample, printed);
      case L1_ERROR_MEAN, PARTICLE_TIME_MEAN, PARTICLE_PERIOD -> Agreement.ofMean(sample, printed);
      case L1_ERROR_VARIANCE, PARTICLE_TIME_VARIANCE -> Agreement.ofVariance(sample, printed);
      case PARTICLE_TIME_MSE -> Agreement.ofMeanSquare(sample, printed);
    };
  }

  private double[] each(ToDoubleFunction<RunRecord> value) {
    return runs.stream().mapToDouble(value).toArray();
  }

  private double time(RunRecord run) {
    int index = printed.event().orElse(1) - 1;
    return index < events.count() ? events.timesOf(run).get(index) : Double.NaN;
  }
}
