package org.mfelab.reports.internal.cli.single;

import java.util.function.BiFunction;
import org.mfelab.bench.internal.meanfield.StationaryStates;
import org.mfelab.core.Circuit;
import org.mfelab.core.internal.theory.RateEquations;
import org.mfelab.reports.internal.cli.frame.SingleCommand;
import org.mfelab.reports.internal.options.DeclaredOptions;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.view.SteadyView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfe steady}. */
@Command(
    name = "steady",
    description =
        "Find the stationary states of the mean field, their stability, and the disturbance that"
            + " grows fastest or decays most slowly.",
    footer = "  mfe steady --b 1.5 --v-reset 1 --v-fire 2%n")
public final class SteadyCommand extends SingleCommand {
  @Mixin DeclaredOptions options = DeclaredOptions.ofModelAnd();
  @Mixin FrequencyOptions frequencies = new FrequencyOptions();

  @Override
  protected Job prepare() {
    Request request = options.request(parameters);
    Circuit circuit = request.circuit();
    RateEquations.requireSteadyDrives(circuit);
    warnIfGiven("a stationary state has no start and no end", "--init", "--t-end", "--sample-dt");
    BiFunction<StationaryStates, Outcome, Outcome> withSpectra = frequencies.spectra(request);
    return new Job(
        0,
        progress -> {
          StationaryStates found = StationaryStates.of(circuit, progress);
          return withSpectra.apply(found, new SteadyView(found, request.units()).outcome());
        });
  }
}
