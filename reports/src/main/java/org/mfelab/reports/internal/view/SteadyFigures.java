package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.meanfield.StationaryStates;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.Mode;
import org.mfelab.core.theory.Stability;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;

/** The pictures of stationary states. */
record SteadyFigures(StationaryStates found, Units units) {
  private static final int MOST_DRAWN_STATES = 9;

  /** As many as there are colours. */
  private static final int MOST_IN_A_LEGEND = 8;

  /** "N = 12.5 Hz". */
  static String rateOf(CircuitState state, Units units) {
    return state.rate() > 0
        ? "N = " + units.text(state.rate(), 6, Dimension.RATE)
        : Text.fill(
            "N = exp(%s)%s",
            state.logRate() + Math.log(units.rate(1)), units.suffix(Dimension.RATE));
  }

  List<Figure> ofStates() {
    List<Figure> figures = new ArrayList<>();
    found.response().map(this::response).ifPresent(figures::add);
    if (found.states().stream()
        .anyMatch(state -> state.leadingMode().filter(mode -> !mode.isLimit()).isPresent())) {
      figures.add(modes());
    }
    return figures;
  }

  List<Figure> ofDensities() {
    List<CircuitState> states = found.states();
    if (found.circuit().size() == 1 && !states.isEmpty()) {
      return List.of(
          densities(
              "density",
              "The stationary densities.",
              states.stream()
                  .map(state -> rateOf(state, units) + " (" + Text.label(state.stability()) + ")")
                  .toList(),
              states.stream().map(state -> state.densities().get(0)).toList()));
    }
    List<String> names =
        found.circuit().populations().stream()
            .map(each -> found.circuit().size() > MOST_IN_A_LEGEND ? "" : each.name())
            .toList();
    return IntStream.range(0, Math.min(MOST_DRAWN_STATES, states.size()))
        .mapToObj(
            k ->
                densities(
                    "density-state-" + (k + 1),
                    Text.fill(
                        "Each population's density in state %s of %s (%s).",
                        k + 1, states.size(), Text.label(states.get(k).stability())),
                    names,
                    states.get(k).densities()))
        .toList();
  }

  private Figure densities(
      String name, String caption, List<String> labels, List<DensityCurve> curves) {
    boolean waits = found.circuit().populations().stream().anyMatch(p -> p.refractoryTime() > 0);
    double low = curves.stream().mapToDouble(SteadyFigures::lowestShown).min().orElseThrow();
    double high =
        found.circuit().populations().stream()
            .mapToDouble(Population::threshold)
            .max()
            .orElseThrow();
    return new Figure(
        name,
        caption + (waits ? " Refractory neurons, which wait at V_R, are not drawn." : ""),
        Axis.linear(units.label("voltage v", Dimension.VOLTAGE)).between(low, high),
        Axis.linear(units.label("density p(v)", Dimension.PER_VOLTAGE)),
        IntStream.range(0, curves.size())
            .mapToObj(
                i ->
                    Curve.of(
                        labels.get(i),
                        Curve.Style.LINE,
                        i + 1,
                        curves.get(i).voltages(),
                        curves.get(i).densities()))
            .toList());
  }

  /** A little below where the density rises to a thousandth of its peak. */
  private static double lowestShown(DensityCurve curve) {
    double peak = curve.densities().stream().max().orElseThrow();
    Series voltages = curve.voltages();
    int first = 0;
    while (curve.densities().get(first) < 1e-3 * peak) {
      first++;
    }
    return voltages.get(first) - 0.05 * (voltages.get(voltages.size() - 1) - voltages.get(first));
  }

  private List<Curve> marks(ToDoubleFunction<CircuitState> x, ToDoubleFunction<CircuitState> y) {
    return Arrays.stream(Stability.values())
        .map(
            kind ->
                Curve.of(
                    Text.label(kind),
                    Curve.Style.POINTS,
                    switch (kind) {
                      case STABLE -> 3;
                      case UNSTABLE -> 4;
                      case UNDECIDED -> 7;
                    },
                    found.states().stream().filter(state -> state.stability() == kind).toList(),
                    x,
                    y))
        .toList();
  }

  private Figure response(StationaryStates.Response response) {
    Series ratios = response.ratios();
    Series held = Series.generate(ratios.size(), i -> units.rate(response.heldRates().get(i)));
    double low = held.get(0);
    double high = held.get(held.size() - 1);
    List<Curve> curves = new ArrayList<>();
    curves.add(Curve.of("", Curve.Style.LINE, 1, held, ratios));
    curves.add(Curve.guide("", 0, low, 1, high, 1));
    curves.addAll(marks(state -> units.rate(state.rate()), state -> 1));
    return new Figure(
        "response",
        "The rate at which neurons fire when the network is held at rate N, over N. A stationary"
            + " state is where this is 1.",
        Axis.log(units.label("held rate N", Dimension.RATE)).between(low, high),
        Axis.log("response / N")
            .between(Math.max(0.01, Math.min(0.7, ratios.stream().min().orElse(1) * 0.9)), 12),
        curves);
  }

  private ToDoubleFunction<CircuitState> partOfMode(ToDoubleFunction<Mode> part) {
    return state ->
        units.shown(
            state
                .leadingMode()
                .filter(mode -> !mode.isLimit())
                .map(part::applyAsDouble)
                .orElse(Double.NaN),
            Dimension.GROWTH);
  }

  private double largest(ToDoubleFunction<CircuitState> value) {
    return found.states().stream()
        .mapToDouble(value)
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private Figure modes() {
    ToDoubleFunction<CircuitState> growth = partOfMode(Mode::growth);
    ToDoubleFunction<CircuitState> frequency = partOfMode(Mode::angularFrequency);
    double side = 1.2 * largest(growth);
    double top = Math.max(side, 1.2 * largest(frequency));
    List<Curve> curves = new ArrayList<>(List.of(Curve.guide("", 0, 0, -top / 10, 0, top)));
    curves.addAll(marks(growth, frequency));
    return new Figure(
        "modes",
        "Each state's leading mode λ. A disturbance goes as exp(λt), so it grows to the right of"
            + " the dashed line, and oscillates if Im λ is not 0.",
        Axis.linear(units.label("growth Re λ", Dimension.GROWTH)).between(-side, side),
        Axis.linear(units.label("angular frequency Im λ", Dimension.GROWTH))
            .between(-top / 10, top),
        curves);
  }
}
