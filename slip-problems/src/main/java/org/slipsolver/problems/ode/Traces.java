package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Outline.Condition;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Simulation;

/**
 * The states and signals of a point at each node that it reaches, with their limits. At a node, u
 * is that of the cell that starts there.
 */
final class Traces {
  private final Equations equations;
  private final Outline outline;
  private final Point point;
  private final double[] times;

  /** By quantity, and then by node. */
  private final double[][] states;

  private final double[][] excesses;
  private final double[] ending;

  Traces(Equations equations, Simulation simulation, Point point) {
    this.equations = equations;
    this.point = point;
    outline = equations.outline();
    boolean finite = Double.isFinite(simulation.value(point));
    times = Arrays.copyOf(point.nodes(), simulation.reached() + 1);
    states = new double[equations.states()][times.length];
    for (int i = 0; i < states.length; i++) {
      int state = i;
      Arrays.setAll(states[i], node -> simulation.state(node, state));
    }
    excesses = along(equations.cellConstraints(), outline.cellConditions().size(), 0);
    double[] constraints = finite ? simulation.constraints(point) : new double[0];
    int first = Math.max(0, constraints.length - outline.endConditions().size());
    ending = Arrays.copyOfRange(constraints, first, constraints.length);
  }

  List<Trace> states() {
    List<Trace> traces = new ArrayList<>();
    for (String name : outline.states()) {
      traces.add(limited(name, states[traces.size()], states[traces.size()]));
    }
    return traces;
  }

  List<Trace> signals() {
    double[][] values = along(equations.signals(), outline.signals().size(), 0);
    // The constraints read the data that hold just before a node.
    double lag = equations instanceof FormulaEquations formulas ? formulas.lag() : 0;
    double[][] before = along(equations.signals(), outline.signals().size(), lag);
    List<Trace> traces = new ArrayList<>();
    for (Outline.Signal signal : outline.signals()) {
      int i = traces.size();
      traces.add(limited(signal.name(), values[i], before[i]).withRole(signal.role()));
    }
    return traces;
  }

  private double[][] along(Mapping mapping, int size, double lag) {
    double[][] table = new double[size][times.length];
    double[] x = new double[states.length];
    double[] u = new double[equations.width()];
    double[] values = new double[size];
    for (int node = 0; node < times.length && size > 0; node++) {
      for (int i = 0; i < x.length; i++) {
        x[i] = states[i][node];
      }
      equations.gather(point, Math.min(node, point.nodes().length - 2), u);
      mapping.evaluate(times[node] - lag, x, u, values);
      for (int i = 0; i < size; i++) {
        table[i][node] = values[i];
      }
    }
    return table;
  }

  /** Takes the values that are shown, and those that the constraints have seen. */
  private Trace limited(String name, double[] values, double[] seen) {
    Trace trace = Trace.overTime(name, times, values);
    for (int i = 0; i < excesses.length; i++) {
      trace = withLimit(trace, outline.cellConditions().get(i), seen, excesses[i]);
    }
    for (int i = 0; i < ending.length; i++) {
      double[] atEnd = new double[times.length];
      Arrays.fill(atEnd, Double.NaN);
      atEnd[times.length - 1] = ending[i];
      trace = withLimit(trace, outline.endConditions().get(i), values, atEnd);
    }
    return trace;
  }

  private static Trace withLimit(Trace trace, Condition condition, double[] seen, double[] excess) {
    if (!condition.subject().equals(trace.name())) {
      return trace;
    }
    double[] limit = seen.clone();
    Scheme.combine(limit, -condition.sign(), excess, limit);
    return trace.withLimit(new Trace.Limit(condition.name(), limit));
  }
}
