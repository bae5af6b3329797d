package org.mfelab.bench.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.bench.internal.stats.Interval;
import org.mfelab.bench.internal.sweep.RunStore;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;

class ClaimsTest {
  @TempDir Path folder;

  private Findings findings(Problem base, String... parts) {
    Reproduction reproduction =
        new Reproduction(
            new PaperSetup(base, 1, PaperSetup.QUICK_RUNS), PaperParts.of(List.of(parts)));
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(reproduction.cells(), reproduction.drawnCells(), store);
      sweep.compute(sweep.pending(), 2, Progress.NONE);
      return reproduction.conclude(sweep, 2);
    }
  }

  private static Map<String, Claim> byName(Findings findings) {
    return findings.claims().stream().collect(Collectors.toMap(Claim::name, claim -> claim));
  }

  @ParameterizedTest
  @CsvSource({
    "1.1, 1.9, HOLDS",
    "0.9, 1.5, UNDECIDED",
    "0, 3, UNDECIDED",
    "2.1, 3, DOES_NOT_HOLD",
    "0, 0.9, DOES_NOT_HOLD",
    "NaN, NaN, UNDECIDED"
  })
  void onlyAWholeIntervalDecides(double low, double high, Claim.Standing verdict) {
    Interval ours = new Interval((low + high) / 2, low, high);
    assertEquals(verdict, new Claim.Wording("", "", "", "", 1, 2).judge(ours).verdict());
  }

  @Test
  void aFigureComesAloneWithItsOwnClaims() {
    Findings findings = findings(Problem.standard(0, 1), "Fig. 4");
    assertEquals(List.of(), findings.entries());
    assertEquals(List.of(), findings.panels());
    assertEquals(1, findings.regimes().size());
    assertEquals(
        List.of(Claim.Standing.HOLDS, Claim.Standing.DOES_NOT_HOLD),
        findings.claims().stream().map(Claim::verdict).toList());
    assertThrows(InvalidInputException.class, () -> PaperParts.of(List.of("figure1")));
  }

  @Test
  void aVerdictFollowsTheModel() {
    Problem high = new Problem(NetworkModel.standard(0), new InitialDensity.Gaussian(0.8, 0.05), 1);
    assertEquals(
        Claim.Standing.DOES_NOT_HOLD,
        byName(findings(high, "figure3")).get("b0.5-no-event").verdict());
  }

  /**
   * The printed tables put the ninth event 0.012 late at the coarse step, and 0.003 at the fine.
   */
  @Tag("slow")
  @Test
  void theLagsAreThoseOfThePrintedTables() {
    Map<String, Claim> claims = byName(findings(Problem.standard(0, 1), "2", "3", "figure9"));
    assertEquals(5, claims.size());
    // Four standard errors of ours and the paper's, and its rounding.
    double error = 4 * Math.sqrt(1.73e-5 * (1.0 / 20 + 1.0 / 100)) + 5e-4;
    assertEquals(0.623 - 0.6112, claims.get("b10-lags").measured(), error);
    assertEquals(0.0028 / 0.0118, claims.get("b10-lag-from-step").measured(), error / 0.0118);
    assertEquals(Claim.Standing.HOLDS, claims.get("b10-lag-grows").verdict());
    assertEquals(Claim.Standing.HOLDS, claims.get("b10-events-amplify").verdict());
  }
}
