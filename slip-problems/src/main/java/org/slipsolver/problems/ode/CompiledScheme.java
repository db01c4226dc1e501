package org.slipsolver.problems.ode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.time.Series;

/**
 * A whole step of {@link ExplicitScheme} as one program, and its adjoint as another. In a small
 * system, passing stages through arrays costs more than the formulas do.
 *
 * <p>From {@code base} on, the registers hold h, x, u, then t and the inputs at the step's start,
 * middle and end, and then λ.
 */
final class CompiledScheme implements Scheme {
  /** Outputs: the new state then the cost; the gradient by x then by u. */
  record Code(int base, Program forward, Program backward) {}

  private final Code code;
  private final Series[] inputs;
  private final int[] rows;
  private final double[] forward;
  private final double[] backward;

  CompiledScheme(Code code, List<Series> inputs) {
    this.code = code;
    this.inputs = inputs.toArray(Series[]::new);
    rows = new int[inputs.size()];
    forward = code.forward().newRegisters();
    backward = code.backward().newRegisters();
  }

  /** The outputs are f and ℓ, in the graph's first variables: t, x, u and the inputs. */
  static Code compile(Graph graph, int[] outputs, int controls, int inputs) {
    int states = outputs.length - 1;
    int base = graph.variables();
    int h = graph.variable();
    int[] start = graph.variables(states + controls);
    int[][] moments = {
      graph.variables(1 + inputs), graph.variables(1 + inputs), graph.variables(1 + inputs)
    };
    int[] weights = Arrays.copyOf(graph.variables(states), states + 1);
    weights[states] = graph.constant(1);

    int[] end = Arrays.copyOf(start, states + 1);
    end[states] = graph.constant(0);
    int[] point = start.clone();
    for (int stage = 0; stage < 4; stage++) {
      int[] moment = moments[(stage + 1) / 2];
      IntStream given = IntStream.concat(IntStream.of(moment[0]), IntStream.of(point));
      int[] rates =
          graph.substitute(
              outputs, IntStream.concat(given, IntStream.of(moment).skip(1)).toArray());
      int weight = graph.product(h, graph.constant(ExplicitScheme.WEIGHTS[stage]));
      int share = graph.product(h, graph.constant(ExplicitScheme.SHARES[stage + 1]));
      for (int i = 0; i <= states; i++) {
        end[i] = graph.sum(end[i], graph.product(weight, rates[i]));
      }
      for (int i = 0; i < states; i++) {
        point[i] = graph.sum(start[i], graph.product(share, rates[i]));
      }
    }
    return new Code(
        base, graph.compile(end), graph.compile(graph.derivatives(end, weights, start)));
  }

  @Override
  public double advance(double t, double h, double[] x, double[] u) {
    load(forward, t, h, x, u);
    code.forward().run(forward);
    code.forward().outputs(forward, 0, x);
    return code.forward().output(forward, x.length);
  }

  @Override
  public void retreat(
      double t, double h, double[] x, double[] u, double[] lambda, double[] byControl) {
    Program.put(lambda, backward, load(backward, t, h, x, u));
    code.backward().run(backward);
    code.backward().outputs(backward, 0, lambda);
    for (int k = 0; k < u.length; k++) {
      byControl[k] += code.backward().output(backward, x.length + k);
    }
  }

  /** Returns the slot of λ. */
  private int load(double[] registers, double t, double h, double[] x, double[] u) {
    registers[code.base()] = h;
    int slot = Program.put(u, registers, Program.put(x, registers, code.base() + 1));
    double inset = Scheme.inset(t, h);
    slot = loadMoment(registers, slot, t + inset);
    slot = loadMoment(registers, slot, t + h / 2);
    return loadMoment(registers, slot, t + h - inset);
  }

  private int loadMoment(double[] registers, int slot, double t) {
    registers[slot] = t;
    for (int input = 0; input < inputs.length; input++) {
      rows[input] = inputs[input].row(t, rows[input]);
      registers[slot + 1 + input] = inputs[input].value(t, rows[input]);
    }
    return slot + 1 + inputs.length;
  }
}
