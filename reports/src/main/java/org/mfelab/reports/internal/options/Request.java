package org.mfelab.reports.internal.options;

import static org.mfelab.bench.internal.parameter.CellParameters.B;
import static org.mfelab.bench.internal.parameter.CellParameters.CROSSING;
import static org.mfelab.bench.internal.parameter.CellParameters.DT;
import static org.mfelab.bench.internal.parameter.CellParameters.ENGINE;
import static org.mfelab.bench.internal.parameter.CellParameters.MODEL;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mfelab.bench.internal.compare.ParticleWarnings;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.FirstFormat;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Origin;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Schemes;
import org.mfelab.bench.internal.parameter.StepRule;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Notation;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.pde.PdeSolution;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.reports.internal.input.Typed;
import org.mfelab.reports.internal.results.Parameters;

/**
 * Makes the solvers' inputs from what a user asked for. Each method records the parameters that it
 * used, and what it has to warn of. Their order is part of a results folder's identity.
 */
public record Request(Values values, Parameters parameters) {

  private static final int FEW_SAMPLES = 90;
  private static final int USUAL_SAMPLES = 1000;

  public Request {
    parameters.in(values.units());
  }

  /** The solvers' inputs are in ms and mV if these are physical. */
  public Units units() {
    return values.units();
  }

  /** The network alone, for questions that have no start and no end. */
  public Circuit circuit() {
    Model model = Model.of(values);
    Circuit circuit = model.withoutStarts().circuit(units());
    ModelRecord record = new ModelRecord(model, units(), parameters);
    record.connections();
    record.populationsWithoutStarts();
    return circuit;
  }

  public CircuitProblem problem() {
    CircuitProblem problem = problemWithoutSamplingAdvice();
    double usual = new CircuitProblem(problem.circuit(), problem.endTime()).sampleInterval();
    boolean isLong = usual < problem.endTime() / USUAL_SAMPLES;
    if (problem.sampleInterval() > (isLong ? usual : problem.endTime() / FEW_SAMPLES)) {
      parameters.warn(
          Text.fill(
              "--sample-dt leaves few samples for so long a run, and %s and the figures rest on"
                  + " them; the default is %s%s",
              values.get(CellParameters.RUNS) == 0 ? "the regime" : "L_error",
              usual,
              units().suffix(Dimension.TIME)));
    }
    return problem;
  }

  /** For a command that samples in its own way. */
  public CircuitProblem problemWithoutSamplingAdvice() {
    CircuitProblem problem = CellParameters.problem(values);
    ModelRecord record = new ModelRecord(Model.of(values), units(), parameters);
    record.populations(problem);
    record.connections();
    Group.TIMES.parameters().forEach(this::record);
    return problem;
  }

  /** One population, for a command that sets its b itself. Neither b nor the times are recorded. */
  public CircuitProblem uncoupledProblem() {
    Model model = Model.of(values);
    Require.that(
        model.populations().size() == 1,
        "model",
        "has %s populations, so there is no single b for this command to vary; vary a connection's"
            + " b in a study",
        model.populations().size());
    model.connections().forEach(Request::refuseNoise);
    if (model.isFromFile() && !model.connections().isEmpty()) {
      parameters.warn("the b in " + model.text() + " is ignored, since this command varies it");
    }
    CircuitProblem problem =
        CellParameters.problem(
            model.isFromFile() ? values.with(MODEL, model.uncoupled()) : values.with(B, 0.0));
    ModelRecord record = new ModelRecord(model, units(), parameters);
    record.populations(problem);
    record.connectionsWithoutCouplings();
    return problem;
  }

  /** Here, since an in-degree would leave no trace in a circuit whose b is 0. */
  private static void refuseNoise(Model.Member connection) {
    Optional<Given<?>> noise = connection.values().givenFor(CellParameters.A1);
    if (noise.isPresent() && !noise.get().value().equals(0.0)) {
      throw noise
          .get()
          .refusal(
              "is '%s', but this command takes no noise that follows the rate; leave it out, or"
                  + " vary b in a study",
              noise.get().text());
    }
  }

  /** Refuses all that the paper's model lacks, for a reason that follows "but". */
  public void refuseBeyondThePaper(String reason) {
    for (Parameter<?> parameter : CellParameters.all()) {
      Optional<Given<?>> given = values.asGiven(parameter);
      boolean later = !FirstFormat.has(parameter.meant()) && !values.isAtDefault(parameter);
      if (given.isPresent() && (later || given.get().notation() == Notation.WITH_UNIT)) {
        throw given.get().refusal("is '%s', but %s", given.get().text(), reason);
      }
    }
  }

  public PdeScheme scheme() {
    PdeScheme scheme = Schemes.scheme(values);
    record(Schemes.SCHEME);
    record(Schemes.V_MIN);
    values.get(Schemes.SCHEME).parameters().forEach(this::record);
    return scheme;
  }

  /** Replaces what was asked of the scheme by what it used. */
  public void recordUsed(PdeSolution.Resolution used) {
    parameters.put(Schemes.V_MIN.name(), used.lowestVoltage());
    used.meshWidth().ifPresent(width -> parameters.put(Schemes.H.name(), width));
    used.timeStep().ifPresent(step -> parameters.put(Schemes.PDE_DT.name(), step));
  }

  public ParticleSimulator simulator(CircuitProblem problem) {
    Circuit circuit = problem.circuit();
    ParticleSimulator simulator =
        new ParticleSimulator(problem, CellParameters.settings(values, circuit));
    ParticleSettings used = simulator.settings();
    StepRule step = StepRule.fixed(values.get(DT).duration(used.neurons(), circuit.timeScale()));
    Values chosen = values.with(ENGINE, used.engine()).with(DT, step);
    Group.PARTICLES.parameters().forEach(each -> parameters.put(each, chosen));
    ParticleWarnings.beforeRuns(List.of(simulator), units()).forEach(parameters::warn);
    return simulator;
  }

  /** For a command that sets the step and the crossing test itself, run by run. */
  public ParticleSettings ensemble(Circuit circuit) {
    Group.PARTICLES.parameters().stream()
        .filter(each -> each != DT && each != CROSSING)
        .forEach(this::record);
    return CellParameters.settings(values.with(DT, new StepRule(1e-3, true)), circuit);
  }

  /** Only a study can do without runs. */
  public int runs() {
    int runs = values.get(CellParameters.RUNS);
    Require.that(
        runs > 0, "runs", "is 0; give at least 1, or use mfe pde for the mean field alone");
    return runs;
  }

  /** A time or a voltage that one of the command's own options gives, in the model's units. */
  public double quantity(String option, String text, Dimension dimension) {
    return inModelsUnits(option, text, () -> Typed.number(text, dimension));
  }

  /** The same for a time step. */
  public StepRule step(String option, String text) {
    return inModelsUnits(option, text, () -> Typed.step(text));
  }

  private <T> T inModelsUnits(String option, String text, Supplier<Typed<T>> reader) {
    Typed<T> typed = OptionSyntax.read(option, Origin.COMMAND_LINE, reader);
    Require.that(
        typed.notation() != (units() == Units.PHYSICAL ? Notation.BARE : Notation.WITH_UNIT),
        option,
        "is '%s', but the model has %s; give units everywhere or nowhere",
        text,
        units() == Units.PHYSICAL ? "units" : "bare numbers");
    return typed.value();
  }

  public void record(Parameter<?> parameter) {
    parameters.put(parameter, values);
  }
}
