package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.FormulaEquations.Signal;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.time.Conditions;

/**
 * The states and signals of a point at each node that it reaches, with their limits. At a node, u
 * is that of the cell that starts there.
 */
final class Traces {
  private final Equations equations;
  private final Conditions conditions;
  private final Point point;
  private final double[] times;

  /** By quantity, and then by node. */
  private final double[][] states;

  private final double[][] excesses;

  /** Those of the terminal constraints; empty if the point does not reach the end. */
  private final double[] ending;

  Traces(Equations equations, Simulation simulation, Point point) {
    this.equations = equations;
    this.point = point;

    boolean finite = Double.isFinite(simulation.value(point));
    times = Arrays.copyOf(point.nodes(), simulation.reached() + 1);
    states = new double[equations.states()][times.length];
    for (int i = 0; i < states.length; i++) {
      int state = i;
      Arrays.setAll(states[i], node -> simulation.state(node, state));
    }
    excesses = along(equations.cellConstraints(), 0);
    Conditions all = equations.outline.conditions();
    conditions = finite ? all : new Conditions(all.perCell(), List.of(), all.tolerance());
    double[] g = finite ? simulation.constraints(point) : new double[0];
    ending = Arrays.copyOfRange(g, g.length - conditions.atEnd().size(), g.length);
  }

  List<Trace> states() {
    List<Trace> traces = new ArrayList<>();
    for (String name : equations.outline.states()) {
      traces.add(limited(name, states[traces.size()], states[traces.size()]));
    }
    return traces;
  }

  List<Trace> signals(FormulaEquations formulas) {
    double[][] values = along(formulas.signalValues(), 0);
    // The constraints read the data that hold just before a node.
    double[][] before = along(formulas.signalValues(), formulas.lag());
    List<Trace> traces = new ArrayList<>();
    for (Signal signal : formulas.signals()) {
      int i = traces.size();
      traces.add(limited(signal.name(), values[i], before[i]).withRole(signal.role()));
    }
    return traces;
  }

  /** Takes the values that are shown, and those that the cells' constraints have seen. */
  private Trace limited(String name, double[] values, double[] seen) {
    return conditions.drawnOn(
        Trace.overTime(name, times, values),
        i -> {
          boolean perCell = i < excesses.length;
          double[] limit = (perCell ? seen : values).clone();
          for (int node = 0; node < limit.length; node++) {
            limit[node] -=
                conditions.get(i, 1).sign()
                    * (perCell ? excesses[i][node] : ending[i - excesses.length]);
          }
          return limit;
        });
  }

  private double[][] along(Mapping mapping, double lag) {
    int size = mapping.size;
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
}
