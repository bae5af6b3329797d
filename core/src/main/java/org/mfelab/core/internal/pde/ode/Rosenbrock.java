package org.mfelab.core.internal.pde.ode;

import java.util.Arrays;

/**
 * Rodas5P: an L-stable, linearly implicit step of order 5, with an embedded error estimate and a
 * quartic interpolant. It keeps linear invariants, such as mass, to rounding.
 *
 * <p>G. Steinebach (2023), Construction of Rosenbrock-Wanner method Rodas5P and numerical
 * benchmarks within the Julia Differential Equations package, BIT Numerical Mathematics 63, 27.
 */
public final class Rosenbrock {
  private static final double GAMMA = 0.21193756319429014;

  /** Of the first six stages. Each later one starts where the stage before it ends. */
  private static final double[][] STATE_WEIGHTS = {
    {},
    {3},
    {2.849394379747939, 0.45842242204463923},
    {-6.954028509809101, 2.489845061869568, -10.358996098473584},
    {2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641},
    {
      -7.502846399306121,
      2.561846144803919,
      -11.627539656261098,
      -0.18268767659942256,
      0.030198172008377946
    }
  };

  private static final double[][] SLOPE_WEIGHTS = {
    {},
    {-14.155112264123755},
    {-17.97296035885952, -2.859693295451294},
    {147.12150275711716, -1.41221402718213, 71.68940251302358},
    {165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306},
    {
      24.854864614690072,
      -3.0009227002832186,
      47.4931110020768,
      5.5814197821558125,
      -0.6610691825249471
    },
    {
      30.91273214028599,
      -3.1208243349937974,
      77.79954646070892,
      34.28646028294783,
      -19.097331116725623,
      -28.087943162872662
    },
    {
      37.80277123390563,
      -3.2571969029072276,
      112.26918849496327,
      66.9347231244047,
      -40.06618937091002,
      -54.66780262877968,
      -9.48861652309627
    }
  };

  /** The interpolant is the chord plus θ·(1 - θ) times a quadratic; these give its coefficients. */
  private static final double[][] BEND_WEIGHTS = {
    {
      25.948786856663858,
      -2.5579724845846235,
      10.433815404888879,
      -2.3679251022685204,
      0.524948541321073,
      1.1241088310450404,
      0.4272876194431874,
      -0.17202221070155493
    },
    {
      -9.91568850695171,
      -0.9689944594115154,
      3.0438037242978453,
      -24.495224566215796,
      20.176138334709044,
      15.98066361424651,
      -6.789040303419874,
      -6.710236069923372
    },
    {
      11.419903575922262,
      2.8879645146136994,
      72.92137995996029,
      80.12511834622643,
      -52.072871366152654,
      -59.78993625266729,
      -0.15582684282751913,
      4.883087185713722
    }
  };

  private final StiffSystem system;
  private final double[][] stages;
  private final Interpolant interpolant;
  private final double[][] bends;
  private final double[] start;
  private final double[] end;

  public Rosenbrock(StiffSystem system, int size) {
    this.system = system;
    stages = new double[SLOPE_WEIGHTS.length][size];
    interpolant = new Interpolant(size);
    bends = interpolant.bends;
    start = interpolant.start;
    end = interpolant.end;
  }

  /** Tries a step, and returns false if the system refuses one so long. */
  public boolean attempt(double[] state, double step) {
    if (!system.linearise(state, 1 / (GAMMA * step))) {
      return false;
    }
    System.arraycopy(state, 0, start, 0, start.length);
    for (int stage = 0; stage < stages.length; stage++) {
      if (stage < STATE_WEIGHTS.length) {
        System.arraycopy(start, 0, end, 0, end.length);
        addStages(end, STATE_WEIGHTS[stage], 1);
      }
      system.slope(end, stages[stage]);
      addStages(stages[stage], SLOPE_WEIGHTS[stage], 1 / step);
      system.solve(stages[stage]);
      if (stage + 1 >= STATE_WEIGHTS.length) {
        Rows.add(end, 1, stages[stage], end.length);
      }
    }
    for (int k = 0; k < bends.length; k++) {
      Arrays.fill(bends[k], 0);
      addStages(bends[k], BEND_WEIGHTS[k], 1);
    }
    return true;
  }

  private void addStages(double[] sum, double[] weights, double factor) {
    int k = 0;
    for (; k + 1 < weights.length; k += 2) {
      Rows.add(
          sum, weights[k] * factor, stages[k], weights[k + 1] * factor, stages[k + 1], sum.length);
    }
    if (k < weights.length) {
      Rows.add(sum, weights[k] * factor, stages[k], sum.length);
    }
  }

  public double[] end() {
    return end;
  }

  /** The distance from the embedded solution of order 4. */
  public double[] error() {
    return stages[stages.length - 1];
  }

  /** The fifth root of an error, by which a step must shrink to bring it to 1. */
  public static double stepsFor(double error) {
    return StrictMath.pow(error, 0.2);
  }

  /** That of the last attempt, which the next one overwrites. */
  public Interpolant interpolant() {
    return interpolant;
  }
}
