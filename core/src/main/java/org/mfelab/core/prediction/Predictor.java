package org.mfelab.core.prediction;

import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.prediction.LinearTheory;
import org.mfelab.core.internal.prediction.Wording;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;

/**
 * The linear theory of one problem's fluctuations, from the adjoint of the mean-field equation.
 * Making one costs a few solutions of the PDE. It then answers for any number of neurons and any
 * time step at once, and from any thread.
 *
 * <pre>{@code
 * Predictor predictor = Predictor.of(problem, AdaptiveScheme.of(1e-4), Progress.NONE);
 * double error = predictor.at(new FiniteNetwork(16_000, 1e-4, false)).l1Error().mean().value();
 * }</pre>
 */
public final class Predictor {
  /** The relative error that the command line allows in each predicted number. */
  public static final double STANDARD_PRECISION = 0.01;

  private static final long MOST_NEURONS = 1L << 53;

  private final LinearTheory theory;

  private Predictor(LinearTheory theory) {
    this.theory = theory;
  }

  /** Solves the mean field with a scheme, and its fluctuations to the standard precision. */
  public static Predictor of(CircuitProblem problem, AdaptiveScheme scheme, Progress progress) {
    return of(problem, scheme, STANDARD_PRECISION, progress);
  }

  /** The same to another relative precision. A prediction warns if that was out of reach. */
  public static Predictor of(
      CircuitProblem problem, AdaptiveScheme scheme, double precision, Progress progress) {
    Require.that(
        precision >= 1e-4 && precision <= 0.1,
        "precision",
        "is %s; give a value from 1e-4 to 0.1",
        precision);
    return new Predictor(new LinearTheory(problem, scheme, precision, Wording.PLAIN, progress));
  }

  /** The same at the standard precision, for a problem in ms. Its warnings name ms and Hz. */
  public static Predictor inMilliseconds(
      CircuitProblem problem, AdaptiveScheme scheme, Progress progress) {
    return new Predictor(
        new LinearTheory(problem, scheme, STANDARD_PRECISION, Wording.MILLISECONDS, progress));
  }

  /** The solution that the predictions are about. */
  public AssessedCircuitSolution meanField() {
    return theory.meanField();
  }

  /** The prediction for one network. */
  public Prediction at(FiniteNetwork network) {
    return theory.predict(network);
  }

  /**
   * Whether a prediction is unreliable only because the run ends within a sharp burst. What it says
   * of the earlier events then still holds.
   */
  public boolean doubtsOnlyTheEnd(FiniteNetwork network) {
    return theory.doubtsOnlyTheEnd(network);
  }

  /** The index in {@link Prediction#events} of the last event whose time is predicted. */
  public OptionalInt lastEvent() {
    return theory.lastEvent();
  }

  /**
   * The fewest neurons for which the last event's root mean square error in time is at most an
   * accuracy; or L_error, if the mean field has no event. Ask {@link #at} whether the theory holds
   * there.
   *
   * @param networks the network of each size, whose time step may depend on that size
   * @return empty if the time step's bias alone is too large
   */
  public OptionalLong neuronsNeeded(double accuracy, LongFunction<FiniteNetwork> networks) {
    Require.positive("accuracy", accuracy);
    LongPredicate enough = neurons -> theory.headlineError(networks.apply(neurons)) <= accuracy;
    long tooFew = 0;
    long needed = MOST_NEURONS;
    if (!enough.test(needed)) {
      return OptionalLong.empty();
    }
    while (needed - tooFew > 1) {
      long middle = tooFew + (needed - tooFew) / 2;
      if (enough.test(middle)) {
        needed = middle;
      } else {
        tooFew = middle;
      }
    }
    return OptionalLong.of(needed);
  }
}
