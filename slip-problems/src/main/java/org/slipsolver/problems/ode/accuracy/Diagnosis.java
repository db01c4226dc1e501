package org.slipsolver.problems.ode.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Objective;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Simulation;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Tableau;
import org.slipsolver.problems.ode.integration.Walk;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.Conditions.Condition;

/** Says in words why a point's simulation fails, or why it may mislead. */
public record Diagnosis(Equations equations, Steps steps, Point point) {
  /** A state beyond this is taken to have blown up, which is no fault of a formula. */
  private static final double BLOWN_UP = 1e12;

  /** A breach between nodes is noticeable from this share of the constraint's range on. */
  private static final double NOTICEABLE = 1e-3;

  private static final int SAMPLES_PER_CELL = 8;

  public Optional<String> failure() {
    Walk walk = new Walk(equations, steps, point, 1);
    Conditions conditions = equations.outline.conditions();
    double sane = walk.time();
    while (!walk.atEnd()) {
      if (!walk.step()) {
        return Optional.of(failedStep(walk, sane));
      }
      sane = Math.abs(walk.x[largest(walk.x)]) < BLOWN_UP ? walk.time() : sane;
      double[] g = walk.atNode() ? walk.at(equations.cellConstraints()) : new double[0];
      int i = firstNotFinite(g);
      if (i >= 0) {
        return Optional.of(
            notFinite(quoted(conditions.perCell().get(i)), g[i], walk.time(), walk.x));
      }
    }
    double[] ending = walk.at(equations.ending());
    int i = firstNotFinite(ending);
    return i < 0
        ? Optional.empty()
        : Optional.of(
            notFinite(
                i == 0 ? "the terminal cost" : quoted(conditions.atEnd().get(i - 1)),
                ending[i],
                walk.time(),
                walk.x));
  }

  /** Follows the stages of the failed step to the first formula that is not finite. */
  private String failedStep(Walk walk, double sane) {
    double h = walk.length();
    double start = walk.time() - h;
    double[] x = walk.before.clone();

    for (int stage = 0; stage < (steps.implicit() ? 1 : 4); stage++) {
      if (!(Math.abs(x[largest(x)]) < BLOWN_UP)) {
        break;
      }
      double t = Tableau.EXPLICIT.time(start, h, stage);
      double[] rates = equations.rates().at(t, x, walk.u);
      int i = firstNotFinite(rates);
      if (i >= 0) {
        return notFinite(
            i < x.length
                ? "the rate of '" + equations.outline.states().get(i) + "'"
                : "the running cost",
            rates[i],
            t,
            x);
      }
      Scheme.combine(walk.before, h * Tableau.EXPLICIT.coefficient(stage + 1, stage), rates, x);
    }
    if (equations.traits.poles()) {
      double[] end = walk.before.clone();
      double plain = equations.plainScheme(false).advance(0, start, h, end, walk.u);
      if (Double.isFinite(plain) && Math.abs(x[largest(x)]) < BLOWN_UP) {
        return "a denominator passes through 0 after t = " + (float) start + where(walk.before);
      }
    }
    return steps.implicit() && Math.abs(x[largest(x)]) < BLOWN_UP
        ? "Newton's method finds no implicit step at t = " + (float) start + where(walk.before)
        : "the state '"
            + equations.outline.states().get(largest(x))
            + "' blows up near t = "
            + (float) sane;
  }

  private String notFinite(String what, double value, double t, double[] x) {
    return what + " is " + value + " at t = " + (float) t + where(x);
  }

  private String where(double[] x) {
    return x.length > 6
        ? ""
        : ", where "
            + String.join(
                ", ",
                IntStream.range(0, x.length)
                    .mapToObj(i -> equations.outline.states().get(i) + " = " + (float) x[i])
                    .toList());
  }

  /** Reasons to doubt a point whose F is finite. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Accuracy halved = Accuracy.ofResult(equations, steps, point);
    Accuracy check = halved.checked();
    if (check.error() > StepChoice.BEARABLE) {
      warnings.add(Objective.IN_DOUBT + finding(halved, check) + "; " + advice());
    }
    if (equations.cellConstraints().size > 0) {
      addBreachesBetweenNodes(warnings);
    }
    return warnings;
  }

  private String finding(Accuracy halved, Accuracy check) {
    String fit = "the fit is " + (float) new Simulation(equations, steps).value(point);
    if (Double.isFinite(check.finerValue())) {
      return fit
          + ", but a check with error control gives "
          + (float) check.finerValue()
          + check.otherFault().map(what -> " and moves " + what).orElse("");
    }
    return fit
        + ", but half steps "
        + (Double.isFinite(halved.finerValue()) ? "give " + (float) halved.finerValue() : "fail")
        + ", and a check with error control does not reach the end, as at a pole, a blow-up or a"
        + " state that slides along a threshold";
  }

  private String advice() {
    return (steps.automatic() ? "allow more time, or " : "leave out substeps, or ")
        + "set substeps above "
        + steps.substeps(point.nodes())
        + (steps.implicit() ? "" : "; a stiff system needs integrator = \"implicit\"");
  }

  /** The first cell does not count for a constraint that the initial state already breaks. */
  private void addBreachesBetweenNodes(List<String> warnings) {
    Conditions conditions = equations.outline.conditions();
    int count = conditions.perCell().size();
    Walk walk =
        new Walk(
            equations, steps, point, Math.max(2, SAMPLES_PER_CELL / steps.substeps(point.nodes())));
    double[] atStart = walk.at(equations.cellConstraints());
    double[] lowest = atStart.clone();
    double[] atNodes = new double[count];
    double[] between = new double[count];
    double[] times = new double[count];
    while (!walk.atEnd() && walk.step()) {
      double[] g = walk.at(equations.cellConstraints());
      for (int i = 0; i < count; i++) {
        lowest[i] = Math.min(lowest[i], g[i]);
        if (walk.atNode()) {
          atNodes[i] = Math.max(atNodes[i], g[i]);
        } else if (g[i] > between[i] && (walk.cell() > 0 || atStart[i] <= conditions.tolerance())) {
          between[i] = g[i];
          times[i] = walk.time();
        }
      }
    }
    for (int i = 0; i < count; i++) {
      if (between[i]
          > atNodes[i]
              + Math.max(10 * conditions.tolerance(), NOTICEABLE * (between[i] - lowest[i]))) {
        warnings.add(
            quoted(conditions.perCell().get(i))
                + " is broken by "
                + (float) between[i]
                + " at t = "
                + (float) times[i]
                + ", between two nodes; constraints hold at the nodes alone, so use more cells or a margin");
      }
    }
  }

  private static String quoted(Condition condition) {
    return "the constraint '" + condition.name() + "'";
  }

  private static int firstNotFinite(double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isFinite(values[i]))
        .findFirst()
        .orElse(-1);
  }

  private static int largest(double[] x) {
    int largest = 0;
    for (int i = 1; i < x.length; i++) {
      largest = Double.compare(Math.abs(x[i]), Math.abs(x[largest])) > 0 ? i : largest;
    }
    return largest;
  }
}
