package org.mfelab.reports.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.Series;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Sheet;

/**
 * What {@code steady --along} varied, and the words that its two views share.
 *
 * @param circuit at the lower ends of the ranges
 */
public record Swept(List<Key> keys, Circuit circuit, Units units) {
  /** More doubts of a kind than this are counted, and not listed. */
  private static final int MOST_PLACES = 4;

  /** A number of the model, by its name in a study file. */
  public record Key(String name, Dimension dimension, Range range) {}

  /** A key in summary.json. */
  public record Along(String name, double low, double high) {}

  /** A doubt in summary.json, with a bound for each key. */
  public record Unsure(String kind, List<Double> low, List<Double> high) {}

  List<Along> along() {
    return keys.stream()
        .map(key -> new Along(key.name(), key.range().low(), key.range().high()))
        .toList();
  }

  List<SteadyView.Named> populations() {
    return circuit.populations().stream().map(each -> new SteadyView.Named(each.name())).toList();
  }

  /** "delay (ms)". */
  String label(int key) {
    return units.label(keys.get(key).name(), keys.get(key).dimension());
  }

  Axis axis(int key) {
    return Axis.linear(label(key))
        .between(keys.get(key).range().low(), keys.get(key).range().high());
  }

  /** "delay = 2 ms", or "delay from 2 ms to 3 ms". */
  String place(int key, Range range, int digits) {
    String low = units.text(range.low(), digits, keys.get(key).dimension());
    String high = units.text(range.high(), digits, keys.get(key).dimension());
    return keys.get(key).name() + (low.equals(high) ? " = " + low : " from " + low + " to " + high);
  }

  String place(List<Range> ranges) {
    return IntStream.range(0, keys.size())
        .mapToObj(k -> place(k, ranges.get(k), 6))
        .collect(Collectors.joining(" and "));
  }

  /** All that was varied, as a place. */
  String whole() {
    return place(keys.stream().map(Key::range).toList());
  }

  double rate(double logRate) {
    return units.rate(StrictMath.exp(logRate));
  }

  List<Double> rates(Series logRates) {
    return logRates.stream().map(this::rate).boxed().toList();
  }

  /** Adds the rates of the network, and of each population if there are several. */
  <T> Sheet<T> withRates(
      Sheet<T> sheet, ToDoubleFunction<T> logRate, Function<T, Series> logRates) {
    sheet
        .number("rate", row -> rate(logRate.applyAsDouble(row)))
        .number("log_rate", row -> logRate.applyAsDouble(row) + Math.log(units.rate(1)));
    for (int i = 0; i < circuit.size() && circuit.size() > 1; i++) {
      int population = i;
      sheet.number(
          "population." + circuit.population(i).name() + ".rate",
          row -> rate(logRates.apply(row).get(population)));
    }
    return sheet;
  }

  static List<Unsure> unsure(List<Doubt> doubts) {
    return doubts.stream()
        .map(
            doubt ->
                new Unsure(
                    Text.label(doubt.kind()),
                    doubt.where().stream().map(Range::low).toList(),
                    doubt.where().stream().map(Range::high).toList()))
        .toList();
  }

  /** Further Hopf points of an unstable state change no conclusion, so they get only a note. */
  List<String> warnings(List<Doubt> doubts) {
    return Stream.of(Doubt.Kind.values())
        .filter(kind -> kind != Doubt.Kind.FURTHER_HOPF_POINTS)
        .flatMap(kind -> sentence(kind, doubts).stream())
        .toList();
  }

  /** What the answer adds if there are warnings. */
  String caveat(List<Doubt> doubts) {
    return warnings(doubts).isEmpty() ? "" : " Something may be missing where the warnings say so.";
  }

  Optional<String> sentence(Doubt.Kind kind, List<Doubt> doubts) {
    List<String> places =
        doubts.stream()
            .filter(doubt -> doubt.kind() == kind)
            .map(doubt -> place(doubt.where()))
            .toList();
    if (places.isEmpty()) {
      return Optional.empty();
    }
    String where =
        places.stream().limit(MOST_PLACES).collect(Collectors.joining(", and for ", "for ", ""))
            + (places.size() > MOST_PLACES
                ? ", and in " + Text.count(places.size() - MOST_PLACES, "further place")
                : "");
    return Optional.of(Text.fill(template(kind), where));
  }

  private static String template(Doubt.Kind kind) {
    return switch (kind) {
      case STATES ->
          "a branch may be missing: the search could not rule out further stationary states %s";
      case BRANCH ->
          "a branch could not be followed %s, so it may go on or be missing there; try a narrower"
              + " range";
      case STABILITY ->
          "a state's stability is undecided %s, so a Hopf point may be missing there: it has too"
              + " many modes to count, as happens with very weak noise, a very high rate or a very"
              + " long delay";
      case CROSSING ->
          "a bifurcation may be missing %s: the modes that cross there could not be told apart; try"
              + " a narrower range";
      case FURTHER_HOPF_POINTS ->
          "A state is unstable %s, and has too many modes there for its further Hopf points to be"
              + " listed.";
      case BOUNDARY ->
          "a boundary could not be followed %s, so the plane is shaded as undecided where it may"
              + " run; try narrower ranges, or one parameter at a time";
    };
  }
}
