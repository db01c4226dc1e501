package org.slipsolver.problems.ode;

import static org.slipsolver.problems.time.RealUnknowns.starts;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.Conditions.Condition;
import org.slipsolver.problems.time.RealUnknowns;

/** The equations of an {@link Ode}. Every call holds its lock, so copies may share one. */
final class JavaEquations extends Equations {
  private final Ode ode;
  private final IntervalMesh mesh;
  private final Mappings<Mapping> mappings;

  private JavaEquations(Ode ode, Outline outline, Traits traits, IntervalMesh mesh) {
    super(outline, traits, outline.levels().components());
    this.ode = ode;
    this.mesh = mesh;
    mappings =
        new Mappings<>(
            new Initial(), new Rates(), new Excesses(ode.constraints(), 0), new Ending());
  }

  static JavaEquations of(Ode ode, IntervalMesh mesh, Levels levels) {
    if (!(ode.tolerance() > 0 && Double.isFinite(ode.tolerance()))) {
      throw new BadInputException("tolerance must be above 0, but is " + ode.tolerance());
    }
    double[] x = ode.initial(starts(ode.variables()));
    if (ode.stateNames().size() != x.length) {
      throw new BadInputException(
          "there are " + x.length + " states, but " + ode.stateNames().size() + " names");
    }
    RealUnknowns reals =
        new RealUnknowns(
            List.copyOf(ode.variables()),
            List.copyOf(ode.continuous()),
            ode.freeSwitchingTimes(),
            values -> end(ode, values));
    double[] u = inputs(levels.vector(0), reals);
    List<String> names = List.copyOf(ode.stateNames());
    Function<StateConstraint, Condition> reader = each -> condition(each, names, mesh.end(), x, u);
    Conditions conditions =
        new Conditions(
            ode.constraints().stream().map(reader).toList(),
            ode.terminalConstraints().stream().map(reader).toList(),
            ode.tolerance());
    Traits traits =
        new Traits(ode.shape(), ode.isLinear(), false, true, false, 10 + 3.0 * x.length);
    return new JavaEquations(ode, new Outline(names, levels, reals, conditions), traits, mesh);
  }

  private static OptionalDouble end(Ode ode, double[] variables) {
    synchronized (ode) {
      return ode.end(variables);
    }
  }

  private static double[] inputs(double[] level, RealUnknowns reals) {
    return Stream.of(level, starts(reals.continuous()), starts(reals.variables()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * A constraint is a limit on a state if it has the slope ±1 by that state, and 0 by the others.
   */
  private static Condition condition(
      StateConstraint constraint, List<String> names, double t, double[] x, double[] u) {
    double[] slopes = new double[x.length];
    Differences.gradient(y -> constraint.excess().at(t, y, u), x, slopes);
    int[] used = IntStream.range(0, x.length).filter(i -> slopes[i] != 0).toArray();
    boolean limit = used.length == 1 && Math.abs(Math.abs(slopes[used[0]]) - 1) < 1e-5;
    return new Condition(
        constraint.name(),
        constraint.isEquality(),
        limit ? names.get(used[0]) : "",
        limit ? Math.signum(slopes[used[0]]) : 0);
  }

  @Override
  public Mappings<Mapping> mappings() {
    return mappings;
  }

  /** Tries pairs of levels at seeded times and states: a slope must foretell the whole change. */
  @Override
  public boolean isAffineInControl() {
    Levels levels = outline.levels();
    Random random = new Random(1);
    double[] start = start(inputs(levels.vector(0), outline.reals()));
    for (int trial = 0; trial < 8 + 2 * levels.count(); trial++) {
      double t = mesh.start() + random.nextDouble() * (mesh.end() - mesh.start());
      double[] x =
          Arrays.stream(start).map(v -> v + 0.1 * random.nextDouble() * (v == 0 ? 1 : v)).toArray();
      double[] a = inputs(levels.vector(trial % levels.count()), outline.reals());
      int other = (trial + 1 + random.nextInt(Math.max(1, levels.count() - 1))) % levels.count();
      double[] b = inputs(levels.vector(other), outline.reals());
      if (!Stream.of(rates(), cellConstraints(), ending())
          .allMatch(mapping -> isStraight(mapping, t, x, a, b))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isStraight(Mapping mapping, double t, double[] x, double[] a, double[] b) {
    double share = 0.37;
    double[] between = new double[a.length];
    Arrays.setAll(between, k -> a[k] + share * (b[k] - a[k]));
    double[][] values = {mapping.at(t, x, a), mapping.at(t, x, b), mapping.at(t, x, between)};
    return IntStream.range(0, mapping.size)
        .allMatch(
            i ->
                Math.abs(values[0][i] + share * (values[1][i] - values[0][i]) - values[2][i])
                    <= 1e-10 * (Math.abs(values[0][i]) + Math.abs(values[1][i])));
  }

  @Override
  public Equations copy() {
    Ode other = ode.copy().orElse(ode);
    synchronized (other) {
      return new JavaEquations(other, outline, traits, mesh);
    }
  }

  @Override
  public boolean runsInParallel() {
    return ode.copy().isPresent();
  }

  private double[] variables(double[] u) {
    int count = outline.reals().variables().size();
    return Arrays.copyOfRange(u, u.length - count, u.length);
  }

  /** A mapping whose derivatives are differences. */
  private abstract class Differenced extends Mapping {
    private final double[] probed = new double[size];

    Differenced(int size) {
      super(size, width());
    }

    @Override
    public void pullBack(
        double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {

      Differences.gradient(y -> weighed(t, y, u, weights), x, byState);
      Differences.gradient(v -> weighed(t, x, v, weights), u, byControl);
    }

    @Override
    protected double byTime(double t, double[] x, double[] u, double[] weights) {

      double end = end(ode, variables(u)).orElse(mesh.end());
      return Differences.byTime(time -> weighed(time, x, u, weights), t, mesh.start(), end);
    }

    private double weighed(double t, double[] x, double[] u, double[] weights) {
      evaluate(t, x, u, probed);
      return Scheme.dot(weights, probed);
    }
  }

  private final class Initial extends Differenced {
    Initial() {
      super(states());
    }

    @Override
    public void evaluate(double t, double[] x, double[] u, double[] values) {
      synchronized (ode) {
        System.arraycopy(ode.initial(variables(u)), 0, values, 0, values.length);
      }
    }
  }

  private final class Rates extends Differenced {
    private final double[] perState = new double[states()];

    Rates() {
      super(states() + 1);
    }

    @Override
    public void evaluate(double t, double[] x, double[] u, double[] values) {
      synchronized (ode) {
        values[x.length] = ode.rate(t, x, u, perState);
      }
      for (int i = 0; i < perState.length; i++) {
        values[i] = perState[i];
      }
    }

    @Override
    public void pullBack(
        double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {
      System.arraycopy(weights, 0, perState, 0, perState.length);
      synchronized (ode) {
        ode.adjoint(t, x, u, perState, weights[x.length], byState, byControl);
      }
    }
  }

  /** Constraints, whose values start at {@code first}. */
  private final class Excesses extends Differenced {
    private final List<StateConstraint> constraints;
    private final int first;

    Excesses(List<StateConstraint> constraints, int first) {
      super(first + constraints.size());
      this.constraints = List.copyOf(constraints);
      this.first = first;
    }

    @Override
    public void evaluate(double t, double[] x, double[] u, double[] values) {
      synchronized (ode) {
        for (int i = 0; i < constraints.size(); i++) {
          values[first + i] = constraints.get(i).excess().at(t, x, u);
        }
      }
    }
  }

  private final class Ending extends Differenced {
    private final Excesses constraints = new Excesses(ode.terminalConstraints(), 1);

    Ending() {
      super(1 + ode.terminalConstraints().size());
    }

    @Override
    public void evaluate(double t, double[] x, double[] u, double[] values) {
      constraints.evaluate(t, x, u, values);
      synchronized (ode) {
        values[0] =
            outline.reals().variables().isEmpty()
                ? ode.terminalCost(x)
                : ode.terminalCost(x, variables(u));
      }
    }

    @Override
    public void pullBack(
        double t, double[] x, double[] u, double[] weights, double[] byState, double[] byControl) {
      if (!outline.reals().variables().isEmpty()) {
        super.pullBack(t, x, u, weights, byState, byControl);
        return;
      }
      constraints.pullBack(t, x, u, weights, byState, byControl);
      double[] slopes = new double[x.length];
      synchronized (ode) {
        ode.terminalGradient(x, slopes);
      }
      Scheme.combine(byState, weights[0], slopes, byState);
    }
  }
}
