package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;

/** A mapping given by formulas, with symbolic derivatives. */
public final class FormulaMapping extends Mapping {
  private static final int TIME_BITS = 7;

  /** What copies share. The programs take the time terms, x, u and the weights. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Code(
      int[] outputs, Program values, Program slopes, Program slopesByTerm, double lag) {}

  private final Code code;
  private final TimeTerms terms;

  private final double[] byTerm;

  /** The terms at some recent times, by a hash of the time. Searches cross one cell many times. */
  private final double[][] termValues = new double[1 << TIME_BITS][];

  private final double[] termTimes = new double[1 << TIME_BITS];

  private FormulaMapping(Code code, TimeTerms terms, int width) {
    super(code.outputs().length, width);
    this.code = code;
    this.terms = terms;

    Arrays.fill(termTimes, Double.NaN);
    byTerm = new double[terms.count()];
  }

  /** Where data jump at t, those that hold at t − lag are used. */
  public static FormulaMapping of(Symbols symbols, double lag, int... outputs) {
    Graph graph = symbols.graph;
    TimeTerms terms = TimeTerms.of(symbols, outputs);

    int[] given = graph.variables(terms.count());
    int[] weights = graph.variables(outputs.length);
    int[] body = graph.substitute(outputs, terms.nodes(), given);
    int[] slopes = graph.derivatives(body, weights, Graph.join(symbols.statesAndControls(), given));
    int[][] inputs = {given, symbols.states, symbols.controls, weights};
    int states = symbols.states.length;
    int[] byState = Arrays.copyOf(slopes, states);
    int[] byControl = Arrays.copyOfRange(slopes, states, slopes.length - given.length);
    int[] byTerm = Arrays.copyOfRange(slopes, slopes.length - given.length, slopes.length);
    return new FormulaMapping(
        new Code(
            outputs,
            new Program(graph, inputs, new int[][] {{}, {}, {}, body}),
            new Program(graph, inputs, new int[][] {{}, {}, {}, {}, byState, byControl}),
            new Program(graph, inputs, new int[][] {{}, {}, {}, {}, byTerm}),
            lag),
        terms,
        symbols.controls.length);
  }

  public FormulaMapping copy() {
    return new FormulaMapping(code, terms.copy(), width);
  }

  /** The nodes of the formulas. */
  public int[] outputs() {
    return code.outputs().clone();
  }

  public TimeTerms terms() {
    return terms;
  }

  @Override
  public void evaluate(double t, double[] x, double[] u, double[] values) {
    code.values().kernel().run(termsAt(t), 0, x, u, values, x, x);
  }

  @Override
  public void pullBack(
      double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {
    code.slopes().kernel().run(termsAt(t), 0, x, u, weights, byState, byControl);
  }

  @Override
  protected double byTime(double t, double[] x, double[] u, double[] weights) {
    if (byTerm.length == 0) {
      return 0;
    }
    code.slopesByTerm().kernel().run(termsAt(t), 0, x, u, weights, byTerm, x);
    return terms.byTime(t, t - code.lag(), byTerm, 0);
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
}
