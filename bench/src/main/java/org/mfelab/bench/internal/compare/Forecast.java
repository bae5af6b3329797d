package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.core.prediction.Predictor;

/**
 * The prediction for one network, and what it would be with other numbers of neurons.
 *
 * @param lastEvent the place of the event whose time the accuracy is about; without one it is about
 *     L_error
 * @param sizes by rising N_p, past the one asked about and the one needed
 */
public record Forecast(
    Predictor predictor,
    Prediction prediction,
    OptionalInt lastEvent,
    Need need,
    List<Size> sizes,
    double seconds) {
  /** A prediction costs about so many solutions of the PDE. */
  private static final double SOLVES = 8;

  private static final double DECADES_AROUND = 2;
  private static final int SIZES = 33;
  private static final double FEWEST_DRAWN = 100;

  /**
   * The error that a network may have. Either is NaN if its unit rules it out.
   *
   * @param time the root mean square error in the last event's time
   */
  public record Accuracy(double time, double l1Error) {
    private static final double USUAL = 0.005;

    /** A small share of the circuit's own scales. */
    public static Accuracy usual(Circuit circuit) {
      double drop =
          circuit.populations().stream().mapToDouble(each -> each.share() * each.resetDrop()).sum();
      return new Accuracy(USUAL * circuit.timeScale(), USUAL * circuit.timeScale() * drop);
    }
  }

  /**
   * The neurons that an accuracy needs.
   *
   * @param reliable whether there is such a number, and the theory holds at it
   * @param reason why not
   */
  public record Need(
      double accuracy, OptionalLong neurons, boolean reliable, Optional<String> reason) {}

  /**
   * The errors of a network of another size.
   *
   * @param timeError the root mean square error in the last event's time, or NaN
   */
  public record Size(long neurons, double l1Error, double timeError, boolean reliable) {}

  /**
   * What is to be predicted of a problem.
   *
   * @param networks the network of each size, whose step may depend on that size
   */
  public record Question(
      AdaptiveScheme scheme,
      long neurons,
      LongFunction<FiniteNetwork> networks,
      Accuracy accuracy,
      Units units) {
    public double estimateSeconds(CircuitProblem problem) {
      return SOLVES * scheme.estimateSeconds(problem);
    }
  }

  public static Forecast of(CircuitProblem problem, Question question, Progress progress) {
    Timed<Predictor> timed =
        Timed.of(() -> predictor(problem, question.scheme(), question.units(), progress));
    Predictor predictor = timed.value();
    Prediction prediction = predictor.at(question.networks().apply(question.neurons()));
    OptionalInt last = predictor.lastEvent();
    Need need = need(predictor, question, last.isPresent());
    return new Forecast(
        predictor, prediction, last, need, sizes(predictor, question, need, last), timed.seconds());
  }

  /** A predictor whose warnings are in a question's units. */
  public static Predictor predictor(
      CircuitProblem problem, AdaptiveScheme scheme, Units units, Progress progress) {
    return units == Units.PHYSICAL
        ? Predictor.inMilliseconds(problem, scheme, progress)
        : Predictor.of(problem, scheme, progress);
  }

  private static Need need(Predictor predictor, Question question, boolean hasEvent) {
    double accuracy = hasEvent ? question.accuracy().time() : question.accuracy().l1Error();
    if (Double.isNaN(accuracy)) {
      return unmet(
          accuracy,
          hasEvent
              ? "the mean field has an event, so `accuracy` must be a time, such as 0.05ms"
              : "the mean field has no event, so `accuracy` must be an L_error, such as 0.5mV*ms");
    }
    OptionalLong neurons = predictor.neuronsNeeded(accuracy, question.networks());
    if (neurons.isEmpty()) {
      LongFunction<FiniteNetwork> continuous = FiniteNetwork::of;
      return unmet(
          accuracy,
          predictor.neuronsNeeded(accuracy, continuous).isPresent()
              ? "no number of neurons reaches the accuracy, since the time step's bias alone is"
                  + " too large; lower `dt`, or use `crossing` bridge"
              : "not even 9e15 neurons reach the accuracy; raise `accuracy`");
    }
    Prediction there = predictor.at(question.networks().apply(neurons.getAsLong()));
    List<String> ofMeanField = predictor.meanField().solution().warnings();
    Optional<String> reason =
        there.warnings().stream()
            .filter(each -> !there.reliable() && !ofMeanField.contains(each))
            .findFirst()
            .map(why -> "the number of neurons needed is in doubt: " + why);
    return new Need(accuracy, neurons, there.reliable(), reason);
  }

  private static Need unmet(double accuracy, String reason) {
    return new Need(accuracy, OptionalLong.empty(), false, Optional.of(reason));
  }

  private static List<Size> sizes(
      Predictor predictor, Question question, Need need, OptionalInt last) {
    double asked = (double) question.neurons();
    double needed = (double) need.neurons().orElse(question.neurons());
    double reach = StrictMath.pow(10, DECADES_AROUND);
    double low = Math.min(Math.min(asked, needed), Math.max(FEWEST_DRAWN, asked / reach));
    double high = Math.max(asked * reach, 2 * needed);
    return IntStream.range(0, SIZES)
        .mapToLong(i -> Math.round(low * StrictMath.pow(high / low, i / (SIZES - 1.0))))
        .distinct()
        .mapToObj(neurons -> size(predictor.at(question.networks().apply(neurons)), last))
        .toList();
  }

  private static Size size(Prediction prediction, OptionalInt last) {
    return new Size(
        prediction.network().neurons(),
        prediction.l1Error().mean().value(),
        last.isPresent() ? Math.sqrt(prediction.events().get(last.getAsInt()).mse()) : Double.NaN,
        prediction.reliable());
  }

  /** The errors of the network that was asked about. */
  public Size asked() {
    return size(prediction, lastEvent);
  }
}
