package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;

/** A mapping given by formulas, with symbolic derivatives. */
public final class FormulaMapping implements Mapping {
  private static final int TIME_BITS = 7;

  /**
   * What copies share. From {@code termSlot} on, the registers hold the time terms and then the
   * weights. The backward program gives the gradients by x, by u and by the terms.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Code(
      Program forward, Program backward, int[] controlSlots, int termSlot, double lag) {}

  private final Code code;
  private final TimeTerms terms;
  private final double[] forward;
  private final double[] backward;
  private final double[] byTerm;

  /** The terms at some recent times, by a hash of the time. Searches cross one cell many times. */
  private final double[][] termValues = new double[1 << TIME_BITS][];

  private final double[] termTimes = new double[1 << TIME_BITS];

  private FormulaMapping(Code code, TimeTerms terms) {
    this.code = code;
    this.terms = terms;
    forward = code.forward().newRegisters();
    backward = code.backward().newRegisters();
    Arrays.fill(termTimes, Double.NaN);
    byTerm = new double[terms.count()];
  }

  /** Where data jump at t, those that hold at t − lag are used. */
  public static FormulaMapping of(Symbols symbols, double lag, int... outputs) {
    Graph graph = symbols.graph;
    TimeTerms terms = TimeTerms.of(symbols, outputs);
    int termSlot = graph.variables();
    int[] given = graph.variables(terms.count());
    int[] weights = graph.variables(outputs.length);
    int[] body = graph.substitute(outputs, terms.nodes(), given);
    int[] slopes =
        graph.derivatives(body, weights, Symbols.join(symbols.statesAndControls(), given));
    return new FormulaMapping(
        new Code(
            graph.compile(body),
            graph.compile(slopes),
            Arrays.stream(symbols.controls).map(graph::slot).toArray(),
            termSlot,
            lag),
        terms);
  }

  public FormulaMapping copy() {
    return new FormulaMapping(code, terms.copy());
  }

  public TimeTerms terms() {
    return terms;
  }

  @Override
  public void evaluate(double t, double[] x, double[] u, double[] values) {
    load(forward, t, x, u);
    code.forward().run(forward);
    code.forward().outputs(forward, 0, values);
  }

  @Override
  public void pullBack(
      double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {
    runBackward(t, x, u, weights);
    code.backward().outputs(backward, 0, byState);
    code.backward().outputs(backward, x.length, byControl);
  }

  @Override
  public double byTime(double t, double[] x, double[] u, double[] weights) {
    if (byTerm.length == 0) {
      return 0;
    }
    runBackward(t, x, u, weights);
    code.backward().outputs(backward, x.length + u.length, byTerm);
    return terms.byTime(t, t - code.lag(), byTerm, 0);
  }

  private void runBackward(double t, double[] x, double[] u, double[] weights) {
    Program.put(weights, backward, load(backward, t, x, u));
    code.backward().run(backward);
  }

  /** The values of the {@link #terms}, in an array that a later call may overwrite. */
  public double[] termsAt(double t) {
    if (byTerm.length == 0) {
      return byTerm;
    }
    int slot = (int) ((Double.doubleToRawLongBits(t) * 0x9E3779B97F4A7C15L) >>> (64 - TIME_BITS));
    if (t != termTimes[slot]) {
      termValues[slot] = termValues[slot] == null ? new double[byTerm.length] : termValues[slot];
      terms.evaluate(t, t - code.lag(), termValues[slot], 0);
      termTimes[slot] = t;
    }
    return termValues[slot];
  }

  /** Returns the slot of the weights. */
  private int load(double[] registers, double t, double[] x, double[] u) {
    Program.put(x, registers, 1);
    for (int k = 0; k < u.length; k++) {
      registers[code.controlSlots()[k]] = u[k];
    }
    return Program.put(termsAt(t), registers, code.termSlot());
  }
}
