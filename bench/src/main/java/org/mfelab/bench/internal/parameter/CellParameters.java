package org.mfelab.bench.internal.parameter;

import static org.mfelab.bench.internal.parameter.Group.COUPLING;
import static org.mfelab.bench.internal.parameter.Group.PARTICLES;
import static org.mfelab.bench.internal.parameter.Group.POPULATION;
import static org.mfelab.bench.internal.parameter.Group.TIMES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.ParticleSettings;

/**
 * The parameters of the model and of the particles, in the help's order, and below them how they
 * make a cell. The PDE's are in {@link Schemes}.
 */
public final class CellParameters {
  private static final List<Parameter<?>> DECLARED = new ArrayList<>();

  public static final Parameter<Double> B =
      declare(COUPLING, "b", Type.VOLTAGE)
          .help("B", "Coupling: a spike kicks every other neuron by b/N_p; negative for inhibition")
          .byDefault(2.0)
          .heldIn(cell -> Value.of(cell.connection().coupling()));

  public static final Parameter<Double> DELAY =
      declare(COUPLING, "delay", Type.TIME)
          .help("T", "Time from a spike to its kicks")
          .byDefault(0.0)
          .heldIn(cell -> Value.of(cell.connection().delay()));

  public static final Parameter<Double> A1 =
      declare(COUPLING, "a1", Type.VOLTAGE_SQUARED)
          .help("A1", "Noise that follows the rate: the diffusion gains a1 times the delayed rate")
          .byDefault(0.0)
          .heldIn(cell -> Value.of(cell.connection().diffusionCoupling()));
  public static final Parameter<Double> IN_DEGREE =
      declare(COUPLING, "in-degree", Type.NUMBER)
          .help("C", "The same noise as that of C inputs, a1 = b^2/(2C), in place of `a1`")
          .checkedBy((name, inputs) -> noiseOf(0, inputs))
          .inPlaceOf(A1, (inputs, others) -> noiseOf(others.get(B), inputs))
          .shownAs((cell, values) -> values.written(CellParameters.IN_DEGREE))
          .heldIn(cell -> Value.NONE);
  public static final Parameter<Double> TAU_M =
      declare(POPULATION, "tau-m", Type.TIME)
          .help(
              "T",
              "Membrane time constant. Times and voltages may have units, such as 10ms or -55mV; if"
                  + " one has, all must")
          .byDefault(1.0)
          .heldIn(cell -> Value.of(cell.population().timeConstant()));

  public static final Parameter<Double> A =
      declare(POPULATION, "a", Type.VOLTAGE_SQUARED)
          .help("A", "Strength of the noise: the variance that V would have without a threshold")
          .byDefault(1.0)
          .heldIn(cell -> Value.of(cell.population().diffusion()));

  public static final Parameter<Double> SIGMA =
      declare(POPULATION, "sigma", Type.VOLTAGE)
          .help("V", "The same noise given as sqrt(2a), in place of `a`")
          .checkedBy(Require::aboveZero)
          .inPlaceOf(A, (sigma, others) -> sigma * sigma / 2)
          .heldIn(cell -> Value.of(Math.sqrt(2 * cell.population().diffusion())));

  public static final Parameter<TypedDrive> DRIVE =
      declare(POPULATION, "drive", Type.DRIVE)
          .help(
              "DRIVE",
              "Voltage to which a neuron relaxes without noise or kicks: a number,"
                  + " step:BEFORE,AFTER,AT, sine:MEAN,AMPLITUDE,PERIOD or file:PATH")
          .byDefault(TypedDrive.of(Drive.none()))
          .shownAs((cell, values) -> values.written(CellParameters.DRIVE))
          .heldIn(cell -> Contents.of(cell.population().drive()));

  public static final Parameter<Double> REFRACTORY =
      declare(POPULATION, "refractory", Type.TIME)
          .help("T", "Time that a neuron is held at V_R after a spike")
          .byDefault(0.0)
          .heldIn(cell -> Value.of(cell.population().refractoryTime()));

  public static final Parameter<Double> V_RESET =
      declare(POPULATION, "v-reset", Type.VOLTAGE)
          .help("V", "Reset voltage V_R")
          .byDefault(0.0)
          .heldIn(cell -> Value.of(cell.population().resetVoltage()));

  public static final Parameter<Double> V_FIRE =
      declare(POPULATION, "v-fire", Type.VOLTAGE)
          .help("V", "Threshold V_F")
          .byDefault(1.0)
          .heldIn(cell -> Value.of(cell.population().threshold()));

  public static final Parameter<StartRule> INIT =
      declare(POPULATION, "init", Type.START)
          .help(
              "START",
              "Initial density of the voltages: gaussian:MEAN,SD, uniform:LOW,HIGH, point:V or"
                  + " file:PATH")
          .byDefault(Start.STANDARD)
          .shownAs((cell, values) -> Value.of(values.get(CellParameters.INIT).text()))
          .heldIn(cell -> Value.of(Contents.of(cell.population().start())));

  public static final Parameter<Model> MODEL =
      declare(Group.CIRCUIT, "model", Type.MODEL)
          .help("FILE", "TOML file of populations and connections, in place of the options above")
          .shownAs((cell, values) -> values.written(CellParameters.MODEL))
          .heldIn(Contents::ofCircuit);

  public static final Parameter<Double> T_END =
      declare(TIMES, "t-end", Type.TIME)
          .help("T", "End time")
          .byDefault(1.0)
          .heldIn(cell -> Value.of(cell.problem().endTime()));

  public static final Parameter<Double> SAMPLE_DT =
      declare(TIMES, "sample-dt", Type.TIME)
          .help("DT", "Time between recorded samples")
          .byDefault("t-end/1000; finer in a long run", CellParameters::usualSampleInterval)
          .heldIn(cell -> Value.of(cell.problem().sampleInterval()));

  public static final Parameter<Integer> NEURONS =
      declare(PARTICLES, "neurons", Type.COUNT)
          .help("N", "Number of neurons, N_p")
          .byDefault(16_000)
          .checkedBy((name, count) -> Require.count(name, count, ParticleSettings.MOST_NEURONS))
          .heldIn(cell -> Value.of(cell.settings().neurons()));

  public static final Parameter<Integer> RUNS =
      declare(PARTICLES, "runs", Type.COUNT)
          .help("RUNS", "Number of independent runs")
          .byDefault(1)
          .checkedBy(Comparison::checkRuns)
          .outsideTheKey()
          .heldIn(cell -> Value.of(cell.cell().runs()));

  public static final Parameter<Long> SEED =
      declare(PARTICLES, "seed", Type.WHOLE)
          .help("SEED", "Seed of the random numbers; any whole number")
          .byDefault(1L)
          .heldIn(cell -> Value.of(cell.settings().seed()));

  public static final Parameter<Engine> ENGINE =
      declare(PARTICLES, "engine", Type.oneOf(Engine.class))
          .help("NAME", Type.either(Type.oneOf(Engine.class).names()))
          .byDefault(Engine.AUTO)
          .heldIn(cell -> Value.of(cell.settings().engine()));

  public static final Parameter<Double> EVENT_SIZE =
      declare(PARTICLES, "event-size", Type.NUMBER)
          .help("SHARE", "Fraction of the neurons that a cascade must fire to count as an event")
          .byDefault(ParticleSettings.STANDARD_EVENT_SIZE)
          .heldIn(cell -> Value.of(cell.settings().eventSize()));

  public static final Parameter<StepRule> DT =
      declare(PARTICLES, "dt", Type.STEP)
          .help(
              "DT",
              "Time step of the particles, such as 1e-4, 1/16000, 1/N or 0.01/N, where 1/N means"
                  + " tau-m/N_p")
          .byDefault(StepRule.ONE_OVER_N)
          .shownAs(
              (cell, values) ->
                  Value.of(
                      values
                          .get(CellParameters.DT)
                          .duration(
                              cell.settings().neurons(), cell.problem().circuit().timeScale())))
          .heldIn(cell -> Value.of(cell.settings().timeStep()));

  public static final Parameter<Crossing> CROSSING =
      declare(PARTICLES, "crossing", Type.oneOf(Crossing.class))
          .help(
              "TEST",
              "How spikes are detected: step tests the threshold at the end of each step, and"
                  + " bridge also catches crossings within it")
          .byDefault(Crossing.STEP)
          .heldIn(cell -> Value.of(cell.settings().crossing()));

  private CellParameters() {}

  static Population population(String name, Values values, Units units) {
    return new Population(
        name,
        1,
        values.get(TAU_M),
        values.get(A),
        values.get(DRIVE).in(units).drive(),
        values.get(V_RESET),
        values.get(V_FIRE),
        values.get(REFRACTORY),
        start(values, units).density());
  }

  static Connection connection(String from, String to, Values values) {
    return new Connection(from, to, values.get(B), values.get(DELAY), values.get(A1));
  }

  private static double noiseOf(double coupling, double inDegree) {
    return new Connection("", "", coupling, 0).withInDegree(inDegree).diffusionCoupling();
  }

  public static Start start(Values values, Units units) {
    return values.get(INIT).below(values.get(V_FIRE), units);
  }

  static Circuit circuit(Values values) {
    return Model.of(values).circuit(values.units());
  }

  public static CircuitProblem problem(Values values) {
    boolean hasFile = Model.of(values).isFromFile();
    // One message names all that are missing.
    values.requireOwn(values.units(), hasFile ? TIMES.parameters() : DECLARED);
    return new CircuitProblem(circuit(values), values.get(T_END), values.get(SAMPLE_DT));
  }

  private static double usualSampleInterval(Values values) {
    return new CircuitProblem(circuit(values), values.get(T_END)).sampleInterval();
  }

  public static ParticleSettings settings(Values values, Circuit circuit) {
    return new ParticleSettings(
        values.get(NEURONS),
        values.get(DT).inTimeConstants(values.get(NEURONS), circuit.timeScale()),
        values.get(SEED),
        values.get(ENGINE),
        values.get(CROSSING),
        values.get(EVENT_SIZE));
  }

  public static Comparison cell(Values values) {
    CircuitProblem problem = problem(values);
    int runs = values.get(RUNS);
    return new Comparison(
        problem,
        Schemes.scheme(values),
        runs == 0 ? Comparison.NO_PARTICLES : settings(values, problem.circuit()),
        runs);
  }

  /** These, and then the schemes'. */
  public static List<Parameter<?>> all() {
    return Stream.concat(DECLARED.stream(), Schemes.parameters().stream()).toList();
  }

  public static Optional<Parameter<?>> named(String name) {
    return all().stream().filter(parameter -> parameter.name().equals(name)).findAny();
  }

  private static <T> Parameter.Declaration<T> declare(Group group, String name, Type<T> type) {
    return new Parameter.Declaration<>(DECLARED, group, name, type);
  }
}
