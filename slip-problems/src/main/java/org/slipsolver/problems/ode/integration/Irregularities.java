package org.slipsolver.problems.ode.integration;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.formula.Thresholds;

/**
 * The jumps, kinks and poles of a system's rates that lie at no time known beforehand, and the
 * schemes that step over them. Immutable: each scheme gets copies of the mappings.
 */
final class Irregularities {
  /** Rates that grow by this factor towards the zero of a denominator show a true pole. */
  private static final double UNBOUNDED = 1e3;

  private final int states;
  private final int[] surfaceOfMode;
  private final FormulaMapping regimeValues;
  private final FormulaMapping frozenRates;
  private final FormulaMapping frozenPoles;
  private final FormulaMapping frozenSurfaces;

  Irregularities(Symbols symbols, Thresholds thresholds) {
    states = symbols.states.length;

    surfaceOfMode = thresholds.surfacesOfModes();

    Symbols extended = symbols.withControls(thresholds.modes());
    regimeValues = FormulaMapping.of(symbols, 0, thresholds.regime());
    frozenRates = FormulaMapping.of(extended, 0, thresholds.frozenOutputs());
    frozenPoles = FormulaMapping.of(extended, 0, thresholds.frozenPoles());
    frozenSurfaces = FormulaMapping.of(extended, 0, thresholds.frozenSurfacesAndValues());
  }

  /** Those that depend on a state, and the jumps at a time that depends on u. */
  static Thresholds find(Symbols symbols, int[] rates, boolean atKinks) {
    Structure structure = new Structure(symbols.graph, rates);
    int[] time = symbols.timeAndData();
    int[] flowing =
        IntStream.range(0, time.length)
            .filter(i -> i == 0 || !symbols.series.get(i - 1).isHeld())
            .map(i -> time[i])
            .toArray();
    IntPredicate ofState = structure.dependsOn(symbols.states);
    IntPredicate timed = structure.dependsOn(symbols.controls).and(structure.dependsOn(flowing));
    IntPredicate kinks = ofState.and(node -> atKinks);
    return new Thresholds(symbols.graph, rates, ofState.or(timed), kinks, ofState);
  }

  boolean hasSurfaces() {
    return frozenSurfaces.size > 0;
  }

  boolean hasPoles() {
    return frozenPoles.size > 0;
  }

  /** A scheme that gives up at any irregularity. */
  Scheme watching(Mapping rates, boolean implicit) {
    return new WatchedScheme(rates, regimeValues.copy(), implicit);
  }

  /**
   * The scheme for a step that the watching one has given up. Near a pole the system is stiff, so
   * the parts there are implicit.
   */
  Scheme careful(Mapping rates, boolean implicit) {
    Scheme splitting =
        SplittingScheme.onFailure(
            crossing(implicit || states <= Steps.MAX_IMPLICIT_STATES), new Bounded(rates));
    return implicit || !hasSurfaces()
        ? splitting
        : new FallbackScheme(crossing(false), splitting, true, states);
  }

  private Scheme crossing(boolean implicit) {
    Scheme frozen =
        hasPoles()
            ? new WatchedScheme(frozenRates.copy(), frozenPoles.copy(), implicit)
            : Scheme.of(frozenRates.copy(), implicit);
    return hasSurfaces()
        ? new CrossingScheme(frozen, frozenSurfaces.copy(), surfaceOfMode, states)
        : frozen;
  }

  /**
   * Passes an instant in which the rates stay bounded, such as the zero of sin(x)/x or the edge of
   * a branch that is NaN beyond it. It compares them with those a little earlier on the tangent.
   */
  private final class Bounded implements Scheme {
    private final Mapping rates;
    private final Scheme scheme;

    Bounded(Mapping rates) {
      this.rates = rates;
      scheme = Scheme.of(rates, false);
    }

    @Override
    public double advance(int step, double t, double h, double[] x, double[] u) {
      double[] here = rates.at(t, x, u);
      double[] back = new double[states];
      Scheme.combine(x, -UNBOUNDED * UNBOUNDED * h, here, back);
      double[] earlier = rates.at(t, back, u);
      return Scheme.dot(here, here) > UNBOUNDED * UNBOUNDED * Scheme.dot(earlier, earlier)
          ? Double.NaN
          : scheme.advance(step, t, h, x, u);
    }

    @Override
    public void retreat(int step, double t, double h, double[] x, double[] u, Adjoint adjoint) {
      scheme.retreat(step, t, h, x, u, adjoint);
    }
  }
}
