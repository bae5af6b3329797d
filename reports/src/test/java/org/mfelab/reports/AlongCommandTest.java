package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AlongCommandTest {
  @TempDir Path folder;

  /** With τ = 1 and V_F - V_R = 1, the Hopf point has b = -2.4867508 and ω = 8.190219. */
  @Test
  void givesAHopfPointInTheModelsUnits() throws IOException {
    JsonNode hopf =
        Run.json(
                folder,
                "steady --tau-m 20ms --delay 6ms --a 20mV2 --drive -45mV --v-reset -65mV --v-fire"
                    + " -55mV --along b=-0.04V:0")
            .at("/bifurcations/0");
    assertEquals("hopf", hopf.at("/kind").asString());
    assertEquals(-24.867508, hopf.at("/at").asDouble(), 1e-6);
    assertEquals(50 * 8.190219, hopf.at("/angularFrequency").asDouble(), 5e-5);
    List<String> rows = Files.readAllLines(folder.resolve("branches.csv"));
    assertEquals("branch,b,rate,log_rate,stable", rows.get(0));
    assertTrue(rows.get(1).matches("1,-40,17\\.499424.*,false"), rows.get(1));
    assertTrue(rows.get(rows.size() - 1).matches("1,0,.*,true"));
  }

  /** The second population only listens, so the fold stays at the b = 2.1009678 of the first. */
  @Test
  void variesAModelFileInAPlane() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("halves.toml"),
            """
            connection = [{from = "A", to = "A", b = 2}, {from = "A", to = "b.2", b = 1}]
            population.A = {v-reset = 1, v-fire = 2}
            population."b.2" = {v-reset = 1, v-fire = 2}
            """);
    Path results = folder.resolve("results");
    JsonNode summary =
        Run.json(
            results,
            "steady --along connection.a.A.b=1.5:3 --along population.\"b.2\".drive=-1:1 --model",
            model);
    assertEquals("fold", summary.at("/boundaries/0/kind").asString());
    assertEquals(2.1009678, summary.at("/boundaries/0/end/0").asDouble(), 1e-7);
    assertEquals(0.6, summary.at("/regions/0/share").asDouble(), 0.005);
    assertTrue(
        Files.readString(results.resolve("boundaries.csv"))
            .startsWith("curve,kind,connection.A.A.b,"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --along b                                 | give NAME=LOW:HIGH
          --along b=2:1                             | the lower end first
          --along b=1:x                             | --along is 'x'
          --along neurons=1:2                       | give one of b, delay
          --along delay=-1:1                        | at one end, delay is -1
          --along v-reset=0:2                       | below v-fire
          --along a=1:2 --along sigma=1:2           | varies a twice
          --along a=1:2,b=0:1,delay=0:1             | has 3 parameters
          --along delay=1:2ms                       | both ends a unit
          --along delay=0:2ms --b 1                 | has bare numbers
          --along b=0:1 --drive sine:0,1,2          | --drive changes
          --along population.E.a=1:2                | needs a --model file
          --along b=0:1 --model ../examples/ei.toml | as in connection.E.E.b
          --along population.X.a=1:2 --model ../examples/ei.toml | the populations are E, I
          --along connection.I.I.b=-1:0 --model ../examples/inhibition.toml | has units
          """)
  void refusesBeforeAFolderIsMade(String options, String advice) {
    Path results = folder.resolve("results");
    Run.mfe("steady", options, "--out", results).assertRefused(2, advice);
    assertFalse(Files.exists(results));
  }
}
