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
    footer =
        "  mfe steady --b 1.5 --v-reset 1 --v-fire 2%n  mfe steady --v-reset 1 --v-fire 2 --along"
            + " b=0:3%n")
public final class SteadyCommand extends SingleCommand {
  @Mixin DeclaredOptions options = DeclaredOptions.ofModelAnd();
  @Mixin AlongOptions along = new AlongOptions();
  @Mixin FrequencyOptions frequencies = new FrequencyOptions();

  @Override
  protected Job prepare() {
    warnIfGiven("a stationary state has no start and no end", "--init", "--t-end", "--sample-dt");
    if (along.isGiven()) {
      warnIfGiven(
          "a spectrum belongs to one value of each parameter, and --along gives many",
          "--frequencies");
      return along.job(options.request(parameters).values(), parameters);
    }
    Request request = options.request(parameters);
    Circuit circuit = request.circuit();
    RateEquations.requireSteadyDrives(circuit);
    BiFunction<StationaryStates, Outcome, Outcome> withSpectra = frequencies.spectra(request);
    return new Job(
        0,
        progress -> {
          StationaryStates found = StationaryStates.of(circuit, progress);
          return withSpectra.apply(found, new SteadyView(found, request.units()).outcome());
        });
  }
}
