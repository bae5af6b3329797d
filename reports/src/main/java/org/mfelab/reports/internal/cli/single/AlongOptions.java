package org.mfelab.reports.internal.cli.single;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.core.Circuit;
import org.mfelab.core.bifurcation.BifurcationDiagram;
import org.mfelab.core.bifurcation.PhaseDiagram;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.reports.internal.cli.frame.SingleCommand.Job;
import org.mfelab.reports.internal.options.VariedModel;
import org.mfelab.reports.internal.results.Parameters;
import org.mfelab.reports.internal.view.BranchesView;
import org.mfelab.reports.internal.view.PlaneView;
import org.mfelab.reports.internal.view.Swept;
import picocli.CommandLine.Option;

/** The option of {@code steady} that varies parameters, and the work that it asks for. */
final class AlongOptions {
  @Option(
      names = "--along",
      paramLabel = "NAME=LOW:HIGH",
      split = ",",
      hideParamSyntax = true,
      description =
          "Follow the states over a range of one number of the model, such as b=-4:0 or"
              + " connection.I.E.delay=0:5ms, and find their folds and Hopf points. Give it twice"
              + " for a phase diagram.")
  List<String> texts = new ArrayList<>();

  boolean isGiven() {
    return !texts.isEmpty();
  }

  Job job(Values values, Parameters parameters) {
    VariedModel model = new VariedModel(values, texts, parameters);
    List<Swept.Key> keys =
        model.keys().stream()
            .map(key -> new Swept.Key(key.name(), key.dimension(), key.range()))
            .toList();
    Circuit first = model.at(keys.stream().mapToDouble(key -> key.range().low()).toArray());
    Swept swept = new Swept(keys, first, model.units());
    Range x = keys.get(0).range();
    return keys.size() == 1
        ? new Job(
            0,
            progress ->
                new BranchesView(BifurcationDiagram.of(model::at, x, progress), swept).outcome())
        : new Job(
            0,
            progress ->
                new PlaneView(PhaseDiagram.of(model::at, x, keys.get(1).range(), progress), swept)
                    .outcome());
  }
}
