package org.mfelab.reports.internal.cli.single;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfelab.bench.internal.compare.Forecast;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.StepRule;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.internal.Require;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.particles.Crossing;
import org.mfelab.reports.internal.options.Request;
import picocli.CommandLine.Option;

/** What {@code predict} and {@code compare --predict} ask of the theory. */
final class PredictionOptions {
  /** A voltage times a unit of time, as in {@code 0.5mV*ms}. */
  private static final Pattern AREA =
      Pattern.compile("(?i)(.*v(?:olts?)?)\\s*[*·.]?\\s*(\\p{L}*s)");

  @Option(
      names = "--accuracy",
      paramLabel = "ERROR",
      description =
          "Predict the neurons needed for this r.m.s. error in the last event's time or, if there"
              + " is no event, for this L_error. With units, write 0.05ms or 0.5mV*ms (default:"
              + " 0.005*tau-m, times v-fire - v-reset for L_error).")
  Optional<String> accuracy = Optional.empty();

  boolean hasAccuracy() {
    return accuracy.isPresent();
  }

  /** A prediction needs the adaptive scheme, which so takes the place of a fixed mesh. */
  Forecast.Question question(Request request, CircuitProblem problem, PdeScheme scheme) {
    int neurons = request.values().get(CellParameters.NEURONS);
    StepRule step = request.values().get(CellParameters.DT);
    double timeScale = problem.circuit().timeScale();
    if (step.value() != 0) {
      // Refuses the steps that the particles refuse.
      step.inTimeConstants(neurons, timeScale);
    }
    boolean bridge = request.values().get(CellParameters.CROSSING) == Crossing.BRIDGE;
    double ofOne = step.duration(1, timeScale);
    return new Forecast.Question(
        scheme instanceof AdaptiveScheme adaptive
            ? adaptive
            : new AdaptiveScheme(AdaptiveScheme.STANDARD_TOLERANCE, scheme.lowestVoltage()),
        neurons,
        size -> new FiniteNetwork(size, step.perNeuron() ? ofOne / (double) size : ofOne, bridge),
        accuracy
            .map(text -> accuracy(request, text))
            .orElseGet(() -> Forecast.Accuracy.usual(problem.circuit())),
        request.units());
  }

  private static Forecast.Accuracy accuracy(Request request, String text) {
    Matcher area = AREA.matcher(text.strip());
    boolean isArea = request.units() == Units.PHYSICAL && area.matches();
    double value =
        isArea
            ? request.quantity("accuracy", area.group(1), Dimension.VOLTAGE)
                * request.quantity("accuracy", "1" + area.group(2), Dimension.TIME)
            : request.quantity("accuracy", text, Dimension.TIME);
    Require.positive("accuracy", value);
    request.parameters().put("accuracy", value);
    return new Forecast.Accuracy(
        isArea ? Double.NaN : value, isArea || request.units() == Units.PLAIN ? value : Double.NaN);
  }
}
