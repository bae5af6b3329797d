package org.mfelab.core.internal.pde.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.SpikeHistory;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * What a spike is worth through delays and dead times: the part of the adjoint's future that its
 * present depends on.
 *
 * <p>It also keeps the books on timing. Spikes that arrive while their worth W changes are worth
 * ∫N·dW for each unit of time by which they are late. Sender and receiver get that integral from
 * the same segments, so that their shares cancel exactly even where N is all but infinite.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copies would cost.
final class Lookahead {
  /** A way by which spikes come back later. */
  record Channel(int from, int to, Balance.Input input, double weight, double lag) {
    /** Its index in {@link Balance#values}. */
    int value() {
      return input.of(to);
    }
  }

  /** A stretch of the receivers' time, across which their values are linear. It may be a jump. */
  record Arrivals(
      double early, double late, double[] earlySpikes, double[] lateSpikes, double[] inflows) {}

  /** A channel's inflow of kicks, over the speed of noise and leak. */
  record Surge(int channel, double strength) {
    static final Surge NONE = new Surge(-1, 0);

    Surge max(Surge other) {
      return other.strength > strength ? other : this;
    }
  }

  /** Its corrections are, for each channel, what D gained in it beyond ∫N·dW; or null. */
  private record Segment(
      Arrivals arrivals,
      double[][] earlyValues,
      double[][] lateValues,
      double[][] corrections,
      int count) {
    /** The share of it that is later than a time. */
    double shareAfter(double time) {
      if (time >= arrivals.late || time <= arrivals.early) {
        return time >= arrivals.late ? 0 : 1;
      }
      return (arrivals.late - time) / (arrivals.late - arrivals.early);
    }

    /** The same, counted in the sender's spikes. */
    double spikesAfter(int channel, double time, double spikes) {
      double share = shareAfter(time);
      double all = arrivals.lateSpikes[channel] - arrivals.earlySpikes[channel];
      return share > 0 && share < 1 && all > 1e-13
          ? Math.max(0, Math.min(1, (arrivals.lateSpikes[channel] - spikes) / all))
          : share;
    }

    void addValue(double[] row, double factor, int value, double share) {
      Rows.add(row, factor * share, earlyValues[value], count);
      Rows.add(row, factor * (1 - share), lateValues[value], count);
    }
  }

  /** A time of the senders, with the spikes that each has fired at a finite rate by then. */
  record Position(double time, double[] spikes) {}

  final List<Channel> channels = new ArrayList<>();
  private final SpikeHistory history;
  private final List<Segment> segments = new ArrayList<>();
  private final int[] cursors;

  /** For each channel, the inflow that acts as fast as its receiver's own noise and leak. */
  private final double[] speeds;

  private double[][] latest;
  private Position position;

  Lookahead(Wiring wiring, SpikeHistory history, double endTime, int width) {
    this.history = history;
    for (Link link : wiring.delayed()) {
      if (link.coupling() != 0) {
        channels.add(
            new Channel(link.from(), link.to(), Balance.Input.KICK, link.coupling(), link.delay()));
      }
      if (link.diffusionCoupling() > 0) {
        channels.add(
            new Channel(
                link.from(),
                link.to(),
                Balance.Input.NOISE,
                link.diffusionCoupling(),
                link.delay()));
      }
    }
    for (int i = 0; i < wiring.size(); i++) {
      if (wiring.population(i).refractoryTime() > 0) {
        channels.add(
            new Channel(i, i, Balance.Input.RETURN, 1, wiring.population(i).refractoryTime()));
      }
    }
    cursors = new int[channels.size()];
    speeds = channels.stream().mapToDouble(each -> usualInflow(each, wiring)).toArray();
    latest = new double[Balance.Input.COUNT * wiring.size()][width];
    position = new Position(endTime, new double[wiring.size()]);
  }

  private static double usualInflow(Channel channel, Wiring wiring) {
    Population receiver = wiring.population(channel.to);
    return Scales.speed(receiver)
        * (channel.input == Balance.Input.NOISE ? Scales.length(receiver) : 1);
  }

  Position position() {
    return position;
  }

  /** What each channel delivers between two times. Its inflow is its weight times the mean rate. */
  Arrivals arrivals(double early, double late) {
    int count = channels.size();
    Arrivals found =
        new Arrivals(early, late, new double[count], new double[count], new double[count]);
    for (int c = 0; c < count; c++) {
      Channel channel = channels.get(c);
      found.earlySpikes[c] = history.spikesBy(channel.from, early - channel.lag);
      found.lateSpikes[c] = history.spikesBy(channel.from, late - channel.lag);
      // A jump takes the rate just before it, over a time that rounding leaves some digits of.
      double span = Math.max(late - early, Tape.rounding(late));
      double before =
          span > late - early
              ? history.spikesBy(channel.from, late - span - channel.lag)
              : found.earlySpikes[c];
      found.inflows[c] = span > 0 ? channel.weight * (found.lateSpikes[c] - before) / span : 0;
    }
    return found;
  }

  /** Records the values at the early end of a stretch, which ends where the last one began. */
  void record(Arrivals arrivals, double[][] values, int count) {
    if (channels.isEmpty()) {
      return;
    }
    double[][] kept = new double[values.length][];
    Arrays.setAll(kept, i -> values[i].clone());
    segments.add(new Segment(arrivals, kept, latest, new double[channels.size()][], count));
    latest = kept;
    int passed = Arrays.stream(cursors).min().orElseThrow();
    if (passed > segments.size() / 2) {
      segments.subList(0, passed).clear();
      Arrays.setAll(cursors, c -> cursors[c] - passed);
    }
  }

  /** The channel whose kicks come in fastest, beside its receiver's noise and leak. */
  Surge surge(Arrivals arrivals) {
    Surge fastest = Surge.NONE;
    for (int c = 0; c < speeds.length; c++) {
      if (channels.get(c).input != Balance.Input.RETURN) {
        fastest = fastest.max(new Surge(c, Math.abs(arrivals.inflows[c]) / speeds[c]));
      }
    }
    return fastest;
  }

  /**
   * Notes that a surge made the receivers' D gain so much more in the stretch that was recorded
   * last. Its sender alone answers for that, since the corrections are huge and nearly cancel.
   */
  void correctLateness(Surge surge, double[] change) {
    segments.get(segments.size() - 1).corrections[surge.channel] = change;
  }

  /** Adds a channel's weight times the worth of what it carries from a time before the position. */
  void addValue(double[] row, int c, double time, int count) {
    Channel channel = channels.get(c);
    for (int k = cursors[c]; k < segments.size(); k++) {
      double share = segments.get(k).shareAfter(time + channel.lag);
      if (share < 1) {
        segments.get(k).addValue(row, channel.weight, channel.value(), share);
        return;
      }
    }
    Rows.add(row, channel.weight, latest[channel.value()], count);
  }

  /** Adds the same as a mean over the times from an earlier one to the position. */
  void addMeanValue(double[] row, int c, double time, int count) {
    Channel channel = channels.get(c);
    double span = position.time - time;
    if (span < 100 * Tape.rounding(time + channel.lag)) {
      addValue(row, c, time, count);
      return;
    }
    for (int k = cursors[c]; k < segments.size(); k++) {
      Segment segment = segments.get(k);
      double from = segment.shareAfter(position.time + channel.lag);
      double to = segment.shareAfter(time + channel.lag);
      double overlap = (to - from) * (segment.arrivals.late - segment.arrivals.early);
      if (overlap > 0) {
        segment.addValue(row, channel.weight * overlap / span, channel.value(), (from + to) / 2);
      }
      if (to < 1) {
        return;
      }
    }
  }

  /** Adds a multiple of ∫N·dW, over the spikes sent between an earlier position and this one. */
  void addLateness(double[] row, double factor, Position earlier) {
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      double to = 1;
      for (int k = cursors[c]; k < segments.size() && to > 0; k++) {
        Segment segment = segments.get(k);
        to = segment.spikesAfter(c, earlier.time + channel.lag, earlier.spikes[channel.from]);
        double from =
            segment.spikesAfter(c, position.time + channel.lag, position.spikes[channel.from]);
        double weight = factor * (to - from) * segment.arrivals.inflows[c];
        if (weight != 0) {
          Rows.add(row, weight, segment.lateValues[channel.value()], segment.count);
          Rows.add(row, -weight, segment.earlyValues[channel.value()], segment.count);
        }
        if (segment.corrections[c] != null) {
          Rows.add(row, factor * (to - from), segment.corrections[c], segment.count);
        }
      }
    }
  }

  void moveTo(Position earlier) {
    position = earlier;
    for (int c = 0; c < cursors.length; c++) {
      double time = earlier.time + channels.get(c).lag;
      while (cursors[c] < segments.size() && segments.get(cursors[c]).shareAfter(time) == 1) {
        cursors[c]++;
      }
    }
  }
}
