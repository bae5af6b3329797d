package org.mfelab.core.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;

/**
 * The mean-field equation, linearised about a state, as a matrix: spectral elements in voltage, and
 * a polynomial for each rate's past. It shares no formula with the solver, which has neither a mesh
 * nor the forward equation.
 */
final class DiscretisedOperator {
  private final Circuit circuit;
  private final Lobatto pastRule;
  private final List<Mesh> meshes = new ArrayList<>();
  private final int[] offsets;

  /** Legendre-Gauss-Lobatto nodes on [-1, 1], with their weights and differentiation matrix. */
  private static final class Lobatto {
    final double[] nodes;
    final double[] weights;
    final double[][] derivative;

    Lobatto(double[] nodes, double[] weights, double[][] derivative) {
      this.nodes = nodes;
      this.weights = weights;
      this.derivative = derivative;
    }

    static Lobatto of(int degree) {
      double[] nodes = new double[degree + 1];
      double[] values = new double[degree + 1];
      for (int i = 0; i <= degree; i++) {
        nodes[i] = -Math.cos(Math.PI * i / degree);
        for (int step = 0; step < 50; step++) {
          values[i] = legendre(degree, nodes[i]);
          nodes[i] -= (nodes[i] - legendre(degree - 1, nodes[i]) / values[i]) / (degree + 1);
        }
      }
      double[][] derivative = new double[degree + 1][degree + 1];
      for (int i = 0; i <= degree; i++) {
        for (int j = 0; j <= degree; j++) {
          if (i != j) {
            derivative[i][j] = values[i] / values[j] / (nodes[i] - nodes[j]);
            derivative[i][i] -= derivative[i][j];
          }
        }
      }
      double[] weights =
          Arrays.stream(values).map(p -> 2 / (degree * (degree + 1) * p * p)).toArray();
      return new Lobatto(nodes, weights, derivative);
    }

    private static double legendre(int degree, double x) {
      double before = 0;
      double value = 1;
      for (int k = 0; k < degree; k++) {
        double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
        before = value;
        value = next;
      }
      return value;
    }

    double basis(int index, double x) {
      return IntStream.range(0, nodes.length)
          .filter(j -> j != index)
          .mapToDouble(j -> (x - nodes[j]) / (nodes[index] - nodes[j]))
          .reduce(1, (one, other) -> one * other);
    }
  }

  /**
   * One population, in y = (v - m)/√a. Row k of {@code flux} is ∫ψ_k'·J, and {@code push} is the
   * same for a unit of input and {@code shake} for a doubling of the diffusion. The last node is
   * the threshold, so its row gives the rate.
   */
  private static final class Mesh {
    private final RealMatrix flux;
    private final RealVector push;
    private final RealVector shake;
    private final double diffusion;
    private final double[] mass;
    private final int reset;
    private final int size;
    private final double rate;
    private final double span;

    Mesh(Population neurons, double input, double span, int degree) {
      this.span = span;
      diffusion = neurons.diffusion();
      double spread = Math.sqrt(neurons.diffusion());
      // Beyond 9 deviations there is no mass, and the threshold might as well be there.
      double top = Math.min(9, (neurons.threshold() - input) / spread);
      double middle = Math.min(8, (neurons.resetVoltage() - input) / spread);
      double bottom = -Math.hypot(Math.min(0, middle), 8);
      double width = Math.min(6, 40 / -bottom);
      int below = (int) Math.ceil((middle - bottom) / width);
      int above = (int) Math.ceil((top - middle) / width);
      reset = below * degree;
      size = (below + above) * degree;
      mass = new double[size + 1];
      flux = MatrixUtils.createRealMatrix(size + 1, size + 1);
      RealMatrix carry = MatrixUtils.createRealMatrix(size + 1, size + 1);
      RealMatrix spreading = carry.copy();
      Lobatto rule = Lobatto.of(degree);
      for (int element = 0; element < below + above; element++) {
        double half = (element < below ? (middle - bottom) / below : (top - middle) / above) / 2;
        int first = element * degree;
        for (int q = 0; q <= degree; q++) {
          double y = middle + half * (2 * (element - below) + 1 + rule.nodes[q]);
          mass[first + q] += half * rule.weights[q];
          for (int k = 0; k <= degree; k++) {
            double test = rule.weights[q] * rule.derivative[q][k] / neurons.timeConstant();
            carry.addToEntry(first + k, first + q, test);
            flux.addToEntry(first + k, first + q, -y * test);
            for (int j = 0; j <= degree; j++) {
              double entry = -test * rule.derivative[q][j] / half;
              flux.addToEntry(first + k, first + j, entry);
              spreading.addToEntry(first + k, first + j, entry);
            }
          }
        }
      }
      RealVector density = stationary(neurons).append(0);
      rate = flux.getRowVector(size).dotProduct(density);
      push = carry.operate(density);
      shake = spreading.operate(density);
    }

    private RealVector stationary(Population neurons) {
      RealMatrix balance = flux.getSubMatrix(0, size - 1, 0, size - 1);
      for (int j = 0; j < size; j++) {
        double outflow = flux.getEntry(size, j);
        balance.addToEntry(reset, j, outflow);
        balance.setEntry(0, j, mass[j] + neurons.refractoryTime() * outflow);
      }
      RealVector total = new ArrayRealVector(size);
      total.setEntry(0, 1);
      return new LUDecomposition(balance, 0).getSolver().solve(total);
    }
  }

  /** About the inputs that a state's rates make, with elements of a degree. */
  DiscretisedOperator(Circuit circuit, CircuitState state, int degree) {
    this.circuit = circuit;
    pastRule = Lobatto.of(2 * degree);
    offsets = new int[circuit.size() + 1];
    for (int i = 0; i < circuit.size(); i++) {
      Population neurons = circuit.population(i);
      double input = neurons.drive().at(0);
      double diffusion = neurons.diffusion();
      double span = neurons.refractoryTime();
      for (Connection link : circuit.connections()) {
        if (link.to().equals(neurons.name())) {
          double rate = state.rate(circuit.indexOf(link.from()));
          input += neurons.timeConstant() * link.coupling() * rate;
          diffusion += neurons.timeConstant() * link.diffusionCoupling() * rate;
        }
        span = link.from().equals(neurons.name()) ? Math.max(span, link.delay()) : span;
      }
      meshes.add(new Mesh(neurons.withDiffusion(diffusion), input, span, degree));
      offsets[i + 1] = offsets[i] + meshes.get(i).size + (span > 0 ? 2 * degree : 0);
    }
  }

  int size() {
    return offsets[circuit.size()];
  }

  /** The stationary rate of a population under its input. */
  double rate(int population) {
    return meshes.get(population).rate;
  }

  /** The highest angular frequency that the polynomials of the past can hold. */
  double highestFrequency() {
    return pastRule.nodes.length / meshes.stream().mapToDouble(m -> m.span).max().orElseThrow();
  }

  /** The rightmost eigenvalue below the highest frequency, but for each population's mass at 0. */
  Mode leadingMode() {
    RealMatrix rows = equations();
    int last = size() + circuit.size() - 1;
    RealMatrix present =
        new LUDecomposition(rows.getSubMatrix(size(), last, size(), last), 0)
            .getSolver()
            .solve(rows.getSubMatrix(size(), last, 0, size() - 1));
    RealMatrix operator =
        rows.getSubMatrix(0, size() - 1, 0, size() - 1)
            .subtract(rows.getSubMatrix(0, size() - 1, size(), last).multiply(present));
    double unit = circuit.timeScale();
    EigenDecomposition spectrum = new EigenDecomposition(operator.scalarMultiply(unit));
    return IntStream.range(0, size())
        .mapToObj(k -> new Complex(spectrum.getRealEigenvalue(k), spectrum.getImagEigenvalue(k)))
        .sorted(Comparator.comparingDouble(Complex::abs))
        .skip(circuit.size())
        .filter(lambda -> Math.abs(lambda.getImaginary()) < unit * highestFrequency())
        .max(Comparator.comparingDouble(Complex::getReal))
        .map(lambda -> new Mode(lambda.getReal() / unit, Math.abs(lambda.getImaginary()) / unit))
        .orElseThrow();
  }

  /** The time derivatives, and after them a constraint for each present rate, a further unknown. */
  private RealMatrix equations() {
    int unknowns = size() + circuit.size();
    RealMatrix rows = MatrixUtils.createRealMatrix(unknowns, unknowns);
    for (int i = 0; i < circuit.size(); i++) {
      Population neurons = circuit.population(i);
      Mesh mesh = meshes.get(i);
      RealVector input = new ArrayRealVector(unknowns);
      RealVector noise = new ArrayRealVector(unknowns);
      for (Connection link : circuit.connectionsInto(i)) {
        double weight = neurons.timeConstant() * link.coupling() / Math.sqrt(mesh.diffusion);
        RealVector heard = pastRate(circuit.indexOf(link.from()), link.delay());
        input = input.add(heard.mapMultiply(weight));
        noise =
            noise.add(
                heard.mapMultiply(
                    neurons.timeConstant() * link.diffusionCoupling() / mesh.diffusion));
      }
      for (int k = 0; k <= mesh.size; k++) {
        RealVector row = input.combine(mesh.push.getEntry(k), mesh.shake.getEntry(k), noise);
        for (int j = 0; j < mesh.size; j++) {
          row.addToEntry(offsets[i] + j, mesh.flux.getEntry(k, j));
        }
        if (k == mesh.size) {
          rows.setRowVector(size() + i, row.subtract(pastRate(i, 0)));
        } else {
          row = k == mesh.reset ? row.add(pastRate(i, neurons.refractoryTime())) : row;
          rows.setRowVector(offsets[i] + k, row.mapDivide(mesh.mass[k]));
        }
      }
      for (int age = 1; mesh.span > 0 && age < pastRule.nodes.length; age++) {
        for (int j = 0; j < pastRule.nodes.length; j++) {
          rows.setEntry(past(i, age), past(i, j), -2 * pastRule.derivative[age][j] / mesh.span);
        }
      }
    }
    return rows;
  }

  private int past(int population, int age) {
    return age == 0
        ? size() + population
        : offsets[population] + meshes.get(population).size + age - 1;
  }

  private RealVector pastRate(int population, double lag) {
    RealVector weights = new ArrayRealVector(size() + circuit.size());
    weights.setEntry(past(population, 0), 1);
    for (int age = 0; lag > 0 && age < pastRule.nodes.length; age++) {
      weights.setEntry(
          past(population, age), pastRule.basis(age, 2 * lag / meshes.get(population).span - 1));
    }
    return weights;
  }
}
