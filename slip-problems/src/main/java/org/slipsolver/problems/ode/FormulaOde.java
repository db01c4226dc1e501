package org.slipsolver.problems.ode;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;
import org.slipsolver.problems.time.Series;

/** A system given by formulas. Its registers start with t, then x, u, the inputs, λ and weight. */
final class FormulaOde implements Ode {
  /** The most nodes of a system whose whole step is compiled. */
  private static final int SMALL = 150;

  /** What copies share. Outputs: f then ℓ; ∇H by x then by u; m then its gradient. */
  private record Code(
      List<String> names,
      List<Series> inputs,
      Program rate,
      Program adjoint,
      Program terminal,
      Optional<CompiledScheme.Code> step) {}

  private final Code code;
  private final double[] initial;
  private final double end;
  private final int controls;
  private final double[] rateRegisters;
  private final double[] adjointRegisters;
  private final double[] terminalRegisters;

  /** Where each input was last read. */
  private final int[] rows;

  private FormulaOde(Code code, double[] initial, double end, int controls) {
    this.code = code;
    this.initial = initial;
    this.end = end;
    this.controls = controls;
    rateRegisters = code.rate().newRegisters();
    adjointRegisters = code.adjoint().newRegisters();
    terminalRegisters = code.terminal().newRegisters();
    rows = new int[code.inputs().size()];
  }

  /**
   * Differentiates and compiles. The graph's variables must be t, x, u and the inputs, in that
   * order. {@code variables} are the nodes of x and u, and {@code outputs} those of f and ℓ.
   */
  static FormulaOde compile(
      Graph graph,
      List<String> names,
      List<Series> inputs,
      int[] variables,
      int[] outputs,
      int terminalCost,
      double[] initial,
      double end) {
    boolean small = graph.size() <= SMALL;
    int controls = variables.length - initial.length;
    int[] weights = graph.variables(outputs.length);
    int[] slopes =
        graph.derivatives(new int[] {terminalCost}, new int[] {graph.constant(1)}, variables);
    Code code =
        new Code(
            names,
            inputs,
            graph.compile(outputs),
            graph.compile(graph.derivatives(outputs, weights, variables)),
            graph.compile(
                IntStream.concat(IntStream.of(terminalCost), IntStream.of(slopes)).toArray()),
            small
                ? Optional.of(CompiledScheme.compile(graph, outputs, controls, inputs.size()))
                : Optional.empty());
    return new FormulaOde(code, initial, end, controls);
  }

  Scheme explicitScheme() {
    return code.step()
        .<Scheme>map(step -> new CompiledScheme(step, code.inputs()))
        .orElseGet(() -> new ExplicitScheme(this, initial.length, controls));
  }

  @Override
  public double[] initial() {
    return initial.clone();
  }

  @Override
  public double rate(double t, double[] x, double[] u, double[] rate) {
    load(rateRegisters, t, x, u);
    code.rate().run(rateRegisters);
    code.rate().outputs(rateRegisters, 0, rate);
    return code.rate().output(rateRegisters, x.length);
  }

  @Override
  public void adjoint(
      double t,
      double[] x,
      double[] u,
      double[] lambda,
      double weight,
      double[] byState,
      double[] byControl) {
    int slot = Program.put(lambda, adjointRegisters, load(adjointRegisters, t, x, u));
    adjointRegisters[slot] = weight;
    code.adjoint().run(adjointRegisters);
    code.adjoint().outputs(adjointRegisters, 0, byState);
    code.adjoint().outputs(adjointRegisters, x.length, byControl);
  }

  @Override
  public double terminalCost(double[] x) {
    load(terminalRegisters, end, x, new double[controls]);
    code.terminal().run(terminalRegisters);
    return code.terminal().output(terminalRegisters, 0);
  }

  @Override
  public void terminalGradient(double[] x, double[] byState) {
    terminalCost(x);
    code.terminal().outputs(terminalRegisters, 1, byState);
  }

  @Override
  public List<String> stateNames() {
    return code.names();
  }

  @Override
  public Optional<Ode> copy() {
    return Optional.of(new FormulaOde(code, initial, end, controls));
  }

  /** Returns the slot after the inputs. */
  private int load(double[] registers, double t, double[] x, double[] u) {
    registers[0] = t;
    int slot = Program.put(u, registers, Program.put(x, registers, 1));
    for (int input = 0; input < rows.length; input++) {
      Series series = code.inputs().get(input);
      rows[input] = series.row(t, rows[input]);
      registers[slot++] = series.value(t, rows[input]);
    }
    return slot;
  }
}
