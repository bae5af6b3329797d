import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.mfelab.bench.internal.audit.Patience;
import org.mfelab.bench.internal.audit.RandomProblems;
import org.mfelab.bench.internal.spectrum.SpectrumCheck;
import org.mfelab.bench.internal.spectrum.SpectrumFit;
import org.mfelab.bench.internal.spectrum.SpikeMeters;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.Stability;
import org.mfelab.core.theory.StateSpectrum;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Intervals;
import org.mfelab.particles.MeasuredSpectrum;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.Recording;
import org.mfelab.particles.SpectrumSettings;

/**
 * Sets the measured spectrum and CV against the theory, on random circuits in random units whose
 * only stationary state is stable. Every second circuit has one long run, and the others have four
 * shorter ones. After {@code mvn package}:
 *
 * <pre>
 * java --add-modules jdk.incubator.vector -cp 'reports/target/mfe/lib/*' \
 *   bench/audits/SpectrumAudit.java [COUNT [SEED]]
 * </pre>
 */
public final class SpectrumAudit {
  private static final int NEURONS_IN_A_POPULATION = 1000;

  /** In the shortest τ, and in the longest. */
  private static final double STEP = 1e-3;

  private static final double DURATION = 240;

  private final SummaryStatistics withinOne = new SummaryStatistics();
  private final SummaryStatistics withinTwo = new SummaryStatistics();
  private final SummaryStatistics shaped = new SummaryStatistics();
  private final SummaryStatistics poisson = new SummaryStatistics();
  private final SummaryStatistics ratios = new SummaryStatistics();
  private final SummaryStatistics cvWithinTwo = new SummaryStatistics();
  private int warned;
  private int unfitted;

  private SpectrumAudit() {}

  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 30;
    SplittableRandom random =
        new SplittableRandom(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    SpectrumAudit audit = new SpectrumAudit();
    for (int trial = 0; trial < count; trial++) {
      try {
        audit.measure(trial, stableCircuit(random));
      } catch (CancellationException | SolverException failure) {
        print("%2d not finished: %s", trial, failure.getMessage());
      }
    }
    print(
        "%d values: %.1f%% within one error and %.1f%% within two; measured/predicted %.4f",
        audit.withinTwo.getN(),
        100 * audit.withinOne.getMean(),
        100 * audit.withinTwo.getMean(),
        audit.ratios.getMean());
    print(
        "%d values predicted over 20%% from the rate: %.1f%% within two errors (of the rate:"
            + " %.1f%%)",
        audit.shaped.getN(), 100 * audit.shaped.getMean(), 100 * audit.poisson.getMean());
    print(
        "%d CVs: %.0f within two errors. Circuits with a warning: %d; without a prediction: %d",
        audit.cvWithinTwo.getN(), audit.cvWithinTwo.getSum(), audit.warned, audit.unfitted);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /** With unequal shares, lags of whole steps, and rates from 0.05 to 10 in a time constant. */
  private static Circuit stableCircuit(SplittableRandom random) {
    while (true) {
      Circuit drawn = RandomProblems.circuit(random).circuit();
      double step = STEP * drawn.timeScale();
      double[] weights = random.doubles(drawn.size(), 1, 3).toArray();
      double total = Series.of(weights).stream().sum();
      List<Population> populations = new ArrayList<>();
      for (Population each : drawn.populations()) {
        populations.add(
            each.withShare(weights[populations.size()] / total)
                .withDrive(new Drive.Constant(each.drive().at(0)))
                .withRefractoryTime(step * Math.rint(each.refractoryTime() / step))
                .withStart(
                    new InitialDensity.Uniform(
                        each.resetVoltage() - each.resetDrop(), each.resetVoltage())));
      }
      List<Connection> connections =
          drawn.connections().stream()
              .map(
                  each ->
                      new Connection(
                          each.from(),
                          each.to(),
                          each.coupling(),
                          step * Math.rint(each.delay() / step)))
              .toList();
      Circuit circuit = new Circuit(populations, connections);
      List<CircuitState> states = CircuitStates.of(circuit).states();
      if (states.size() == 1
          && states.get(0).stability() == Stability.STABLE
          && IntStream.range(0, circuit.size())
              .mapToDouble(i -> states.get(0).rate(i) * circuit.population(i).timeConstant())
              .allMatch(rate -> rate > 0.05 && rate < 10)) {
        return circuit;
      }
    }
  }

  private void measure(int trial, Circuit circuit) {
    int runs = trial % 2 == 0 ? 1 : 4;
    double slowest =
        circuit.populations().stream().mapToDouble(Population::timeConstant).max().orElseThrow();
    CircuitProblem problem = new CircuitProblem(circuit, DURATION * slowest / runs);
    int neurons = NEURONS_IN_A_POPULATION * circuit.size();
    ParticleSimulator simulator =
        new ParticleSimulator(
            problem,
            ParticleSettings.of(neurons, STEP).withCrossing(Crossing.BRIDGE).withSeed(trial + 1));
    int followed = 20 * circuit.size();
    SpikeMeters meters =
        new SpikeMeters(problem, simulator, runs, SpectrumSettings.AUTOMATIC, true, followed);
    Recording recording = Recording.NONE.withSpikes(followed, Recording.NONE.spikes());
    meters.forEachRun(problem, simulator, 1, new Patience(40), recording, run -> {});
    MeasuredSpectrum measured = meters.spectrum().orElseThrow();
    SpectrumCheck check = SpectrumCheck.of(circuit, simulator, measured, true, Units.PLAIN);
    warned += check.warnings().isEmpty() ? 0 : 1;
    unfitted += check.fit().isPresent() ? 0 : 1;
    double ratio = check.fit().map(fit -> tally(measured, fit)).orElse(Double.NaN);
    tallyIntervals(circuit, meters.intervals());
    print(
        "%2d: %d populations, %3d frequencies, %3d segments, dropped %.2f, within two errors %.3f,"
            + " ratio %.3f %s",
        trial,
        circuit.size(),
        measured.frequencies().size(),
        measured.segments(),
        measured.transientTime() / problem.endTime(),
        check.agreement().orElse(Double.NaN),
        ratio,
        check.warnings());
  }

  /** Returns the mean ratio of the measured to the predicted power. */
  private double tally(MeasuredSpectrum measured, SpectrumFit fit) {
    SummaryStatistics ratio = new SummaryStatistics();
    for (int i = 0; i < fit.populations().size(); i++) {
      MeasuredSpectrum.Part part = measured.populations().get(i);
      for (int k = 0; k < measured.frequencies().size(); k++) {
        double power = part.scaledPower().get(k);
        double error = part.standardError().get(k);
        double predicted = fit.populations().get(i).smoothed().get(k);
        double distance = Math.abs(power - predicted) / error;
        withinOne.addValue(distance <= 1 ? 1 : 0);
        withinTwo.addValue(distance <= 2 ? 1 : 0);
        ratio.addValue(power / predicted);
        if (Math.abs(predicted / part.rate() - 1) > 0.2) {
          shaped.addValue(distance <= 2 ? 1 : 0);
          poisson.addValue(Math.abs(power - part.rate()) <= 2 * error ? 1 : 0);
        }
      }
    }
    ratios.addValue(ratio.getMean());
    return ratio.getMean();
  }

  /** Uncoupled neurons under the same mean input have the power N·CV² at frequency 0. */
  private void tallyIntervals(Circuit circuit, List<Intervals> intervals) {
    CircuitState state = CircuitStates.of(circuit).states().get(0);
    for (Intervals each : intervals) {
      int index = circuit.indexOf(each.population());
      Population neurons = circuit.population(index);
      double drift =
          circuit.connectionsInto(index).stream()
              .mapToDouble(link -> link.coupling() * state.rate(circuit.indexOf(link.from())))
              .sum();
      Drive input = new Drive.Constant(neurons.drive().at(0) + neurons.timeConstant() * drift);
      Circuit alone = Circuit.of(neurons.withShare(1).withDrive(input), 0, 0);
      StateSpectrum.Part theory =
          StateSpectrum.at(alone, CircuitStates.of(alone).states().get(0), Series.of(0))
              .populations()
              .get(0);
      double cv = Math.sqrt(theory.scaledPower().orElseThrow().get(0) / state.rate(index));
      each.moments()
          .ifPresent(
              seen -> cvWithinTwo.addValue(Math.abs(seen.cv() - cv) <= 2 * seen.cvError() ? 1 : 0));
    }
  }
}
