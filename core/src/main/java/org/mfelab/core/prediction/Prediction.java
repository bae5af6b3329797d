package org.mfelab.core.prediction;

import java.util.List;
import org.mfelab.core.Series;

/**
 * How the runs of one finite network scatter about the mean field, to leading order in 1/N_p and in
 * √δt. A "scaled" variance is N_p times the variance, in the limit of many neurons.
 *
 * @param events one for each event that the mean field lists
 * @param last the whole network at the end time
 * @param populations each population at the end time
 * @param errorEstimate the largest relative error of the scaled variances and of the constant C
 * @param reliable false where the linear theory fails for this network
 * @param warnings why it fails, and what the mean field's solution warns of
 */
public record Prediction(
    FiniteNetwork network,
    List<Event> events,
    Final last,
    List<Final> populations,
    L1Error l1Error,
    Spread spread,
    double errorEstimate,
    boolean reliable,
    List<String> warnings) {

  /** Copies the lists. */
  public Prediction {
    events = List.copyOf(events);
    populations = List.copyOf(populations);
    warnings = List.copyOf(warnings);
  }

  /**
   * One event.
   *
   * @param time the mean field's
   * @param scaledVariance of its time
   * @param varianceTime the variance of its time in this network
   * @param lag how late the crossing test makes it
   * @param lagError the numerical error of that
   * @param scaledSizeVariances of the share of each population that fires in it
   * @param varianceSizes the variances of those shares in this network, to which its time step adds
   */
  public record Event(
      double time,
      Estimate scaledVariance,
      double varianceTime,
      double lag,
      double lagError,
      List<Estimate> scaledSizeVariances,
      Series varianceSizes) {
    /** Copies the list. */
    public Event {
      scaledSizeVariances = List.copyOf(scaledSizeVariances);
    }

    /** The mean square of its distance from the mean field's time. */
    public double mse() {
      return varianceTime + lag * lag;
    }
  }

  /**
   * The state at the end time.
   *
   * @param meanVoltage the mean field's
   * @param spikesPerNeuron the mean field's
   * @param varianceSpikes the variance of the spikes per neuron in this network, to which its time
   *     step adds if there are events
   */
  public record Final(
      double meanVoltage,
      double spikesPerNeuron,
      Estimate meanVoltageScaledVariance,
      Estimate spikesScaledVariance,
      double varianceSpikes) {}

  /**
   * The mean over runs of the paper's L_error, for the whole network's mean voltage.
   *
   * @param constant C, the limit of √N_p·L_error without the time step's bias
   * @param mean L_error itself, in this network
   */
  public record L1Error(Estimate constant, Estimate mean) {}

  /**
   * The whole network's mean voltage at each sample time. Within a few standard deviations of an
   * event's time it is far from Gaussian, and the deviation given here is too large.
   *
   * @param meanVoltages the mean field's
   * @param standardDeviations of one run of this network
   */
  public record Spread(Series times, Series meanVoltages, Series standardDeviations) {}
}
