package org.mfelab.reports.internal.view;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.compare.Forecast;
import org.mfelab.core.Series;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.prediction.Estimate;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.reports.internal.results.Advice;

/**
 * The keys of {@code mfe predict}'s summary.json, and of {@code compare}'s {@code predicted}.
 *
 * @param errorEstimate the largest relative error of a scaled variance or of the constant
 */
public record PredictSummary(
    List<Event> events,
    @JsonProperty("final") Final last,
    List<Part> populations,
    L1Error l1Error,
    double errorEstimate,
    boolean reliable,
    double accuracy,
    OptionalLong neuronsNeeded,
    boolean neuronsNeededReliable,
    Optional<String> neuronsNeededReason,
    double seconds) {

  /** One event of the mean field. */
  public record Event(
      double time,
      double scaledVariance,
      double varianceTime,
      double lag,
      double mse,
      Series scaledSizeVariances,
      Series varianceSizes,
      EventErrors errors) {}

  /** The errors of an event's numbers. */
  public record EventErrors(
      double time,
      double scaledVariance,
      double varianceTime,
      double lag,
      double mse,
      Series scaledSizeVariances) {}

  /** The state at the end time. */
  public record Final(
      double meanVoltage,
      double spikesPerNeuron,
      Pair scaledVariance,
      double varianceSpikes,
      FinalErrors errors) {}

  /** The errors of the final state's numbers. */
  public record FinalErrors(double meanVoltage, double spikesPerNeuron, Pair scaledVariance) {}

  /** A number for each part of the final state. */
  public record Pair(double meanVoltage, double spikesPerNeuron) {}

  /** One population. */
  public record Part(String name, @JsonProperty("final") Final last) {}

  /** The limit of √N_p·L_error, and L_error itself. */
  public record L1Error(double constant, double mean, L1Errors errors) {}

  /** The errors of those two. */
  public record L1Errors(double constant, double mean) {}

  static PredictSummary of(Subject subject, Forecast forecast) {
    Prediction prediction = forecast.prediction();
    AssessedCircuitSolution pde = forecast.predictor().meanField();
    Series timeErrors = pde.network().numbers().eventTimes();
    Prediction.L1Error error = prediction.l1Error();
    Forecast.Need need = forecast.need();
    return new PredictSummary(
        IntStream.range(0, prediction.events().size())
            .mapToObj(
                k -> event(prediction.events().get(k), timeErrors.get(k), prediction.network()))
            .toList(),
        last(prediction.last(), pde.network()),
        subject.indices().stream()
            .map(
                i ->
                    new Part(
                        subject.name(i),
                        last(prediction.populations().get(i), pde.populations().get(i))))
            .toList(),
        new L1Error(
            error.constant().value(),
            error.mean().value(),
            new L1Errors(error.constant().error(), error.mean().error())),
        prediction.errorEstimate(),
        prediction.reliable(),
        need.accuracy(),
        need.neurons(),
        need.reliable(),
        need.reason().map(Advice::spelled),
        forecast.seconds());
  }

  private static Event event(Prediction.Event event, double timeError, FiniteNetwork network) {
    Estimate variance = event.scaledVariance();
    double varianceError = variance.error() / (double) network.neurons();
    return new Event(
        event.time(),
        variance.value(),
        event.varianceTime(),
        event.lag(),
        event.mse(),
        Series.from(event.scaledSizeVariances(), Estimate::value),
        event.varianceSizes(),
        new EventErrors(
            timeError,
            variance.error(),
            varianceError,
            event.lagError(),
            varianceError + 2 * Math.abs(event.lag()) * event.lagError(),
            Series.from(event.scaledSizeVariances(), Estimate::error)));
  }

  private static Final last(Prediction.Final last, AssessedCircuitSolution.CourseErrors errors) {
    Estimate voltage = last.meanVoltageScaledVariance();
    Estimate spikes = last.spikesScaledVariance();
    return new Final(
        last.meanVoltage(),
        last.spikesPerNeuron(),
        new Pair(voltage.value(), spikes.value()),
        last.varianceSpikes(),
        new FinalErrors(
            errors.numbers().finalMeanVoltage(),
            errors.finalSpikesPerNeuron(),
            new Pair(voltage.error(), spikes.error())));
  }
}
