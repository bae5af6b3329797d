package org.mfelab.reports.internal.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Origin;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.reports.internal.results.Parameters;
import org.mfelab.reports.internal.study.StudyReader;

/** The keys a1 and in-degree, and the parameters that a model file names. */
class NoiseKeysTest {
  private static final String LOOP = "[population.E]~[[connection]]~from = 'E'~to = 'E'~";

  @TempDir Path folder;

  private static Values model(Object path) {
    return Values.DEFAULTS.with(
        OptionSyntax.read(CellParameters.MODEL, path.toString(), Origin.COMMAND_LINE));
  }

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }

  private static Circuit brunel(String file, double g, double eta) {
    return new VariedModel(
            model("../examples/" + file), List.of("g=0:8", "parameter.eta=0.5:4"), new Parameters())
        .at(g, eta);
  }

  @Test
  void bothFormsOfBrunelsModelHaveHisInputs() {
    for (String file : List.of("brunel.toml", "brunel-merged.toml")) {
      Circuit circuit = brunel(file, 6, 4);
      List<Connection> inputs = circuit.connectionsInto(0);
      // 1000 inputs of 0.1 mV and 250 of -0.6 mV.
      assertEquals(1000 * 0.1 - 250 * 0.6, inputs.stream().mapToDouble(Connection::coupling).sum());
      assertEquals(
          (1000 * 0.01 + 250 * 0.36) / 2,
          inputs.stream().mapToDouble(Connection::diffusionCoupling).sum());
      assertEquals(80, circuit.population(0).drive().at(0));
      assertEquals(4, circuit.population(0).diffusion());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "parameter.g = [2, 4] | 0.2 | 0.8",
        "connection.E.E.b = [-2, -4] | 0.2 | 0.8",
        "parameter.g = 3~connection.E.E.b = [-2, -4] | 0.2 | 0.8",
        "connection.E.E.b = [-2, -4]~parameter.g = 3 | 0.2 | 0.8",
        "connection.E.E.in_degree = [1, 5] | 0.5 | 0.1",
        "connection.E.E.a1 = [0, 0.3] | 0 | 0.3"
      })
  void inAStudyTheNoiseFollowsWhatIsInForce(String lines, double first, double second)
      throws IOException {
    write("m.toml", LOOP + "b = '-g'~in-degree = 10~[parameters]~g = 1");
    Path study = write("s.toml", "runs = 0~file = 'm.toml'~" + lines);
    assertEquals(
        List.of(first, second),
        StudyReader.read(study, new Parameters()).comparisons().stream()
            .map(cell -> cell.problem().circuit().connections().get(0).diffusionCoupling())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"1e-1*g - 2, -1.8", "-g**2 + 1/2 * g * G, -2", "3*g^-1, 1.5", "+2E+1 * g, 40"})
  void aFormulaIsAPolynomial(String formula, double value) throws IOException {
    Path file = write("m.toml", LOOP + "b = '" + formula + "'~[parameters]~g = 2");
    Circuit circuit = new Request(model(file), new Parameters()).circuit();
    assertEquals(value, circuit.connections().get(0).coupling(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "b = 1~a1 = -1 | line 6: in the connection from E to E, a1 is -1",
        "b = 1~in-degree = 0 | line 6: in-degree is 0",
        "b = 1~a1 = 1~in-degree = 5 | line 7: in-degree says the same as a1",
        "b = 1~[parameters]~g = 1 | line 7: g is a parameter that no value uses",
        "b = '2 * h'~[parameters]~g = 1 | the parameters are g",
        "b = '2 * (g + 1)'~[parameters]~g = 1 | line 5: b is '2 * (g + 1)'",
        "b = '2 mV - g'~[parameters]~g = 1 | give every term a unit",
        "b = 'g^-1'~[parameters]~g = 0 | no finite number"
      })
  void aFaultIsNamedWithItsLine(String lines, String expected) throws IOException {
    Path file = write("m.toml", LOOP + lines);
    String message =
        assertThrows(
                BadInputException.class, () -> new Request(model(file), new Parameters()).circuit())
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aCommandThatSetsBRefusesAnInDegree() throws IOException {
    Request request =
        new Request(model(write("m.toml", LOOP + "b = 1~in-degree = 5")), new Parameters());
    String message = assertThrows(BadInputException.class, request::uncoupledProblem).getMessage();
    assertTrue(message.contains("line 6: in-degree is '5'"), message);
  }
}
