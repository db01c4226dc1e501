package org.slipsolver.core.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Rules;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModelSolver;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.rules.DeviationSearch.Order;

/**
 * Finds the control that keeps the rules and lies nearest to a given one in L¹. A short search, or
 * else a backend, finds any such control; a subproblem that prices the distance then gives the
 * nearest.
 */
public final class NearestControl {
  private static final int WIDTH = 16;

  /** A MIP solver may need long to prove what is only a start. */
  private static final double MOST_MIP_SECONDS = 10;

  private final int[] target;
  private final Function<ControlSpace, IntegerSubproblemSolver> backends;
  private final Limits limits;

  private NearestControl(
      int[] target, Function<ControlSpace, IntegerSubproblemSolver> backends, Limits limits) {
    this.target = target;
    this.backends = backends;
    this.limits = limits;
  }

  /**
   * The control itself if it keeps the rules, or else the nearest that does. At a limit, it is the
   * nearest found.
   *
   * @param backends picks a solver that honours rules and takes prices in a space, or throws {@link
   *     BadInputException}
   * @throws BadInputException naming rules that clash, none of which can be left out
   * @throws SolveException if neither a control nor a clash was found
   */
  public static int[] to(
      ControlSpace space,
      int[] control,
      Function<ControlSpace, IntegerSubproblemSolver> backends,
      Limits limits) {
    NearestControl search = new NearestControl(control, backends, limits);
    Answer any = search.any(space);
    if (isImpossible(any)) {
      throw search.refusal(space);
    }
    if (!space.keepsRules(any.control())) {
      throw new SolveException(
          "the search for a control that keeps the rules ended without one; give one by --start");
    }
    return search.nearest(space, any.control());
  }

  /** The same, but empty wherever {@link #to} throws. */
  public static Optional<int[]> ifAny(
      ControlSpace space,
      int[] control,
      Function<ControlSpace, IntegerSubproblemSolver> backends,
      Limits limits) {
    NearestControl search = new NearestControl(control, backends, limits);
    try {
      return Optional.of(search.any(space).control())
          .filter(space::keepsRules)
          .map(found -> search.nearest(space, found));
    } catch (BadInputException noBackend) {
      return Optional.empty();
    }
  }

  private Answer any(ControlSpace space) {
    if (space.keepsRules(target)) {
      return Answer.optimal(target.clone(), 0);
    }
    int levels = space.levels().count();
    double[] weights = new double[Math.multiplyExact(target.length, levels)];
    Arrays.setAll(weights, at -> target[at / levels] == at % levels ? 1 : 0);
    return new DeviationSearch(space, weights, WIDTH)
        .best(Double.POSITIVE_INFINITY, Order.STEADIEST, Limits.none())
        .map(path -> Answer.optimal(path.control(target.length), 0))
        .orElseGet(() -> findByBackend(space));
  }

  private Answer findByBackend(ControlSpace space) {
    IntegerSubproblemSolver backend = backends.apply(space);
    Answer answer =
        Backends.call(backend, () -> backend.findControl(space, target.clone(), limits));
    return Answer.feasible(Backends.control(backend, answer, space), answer.bound());
  }

  private static boolean isImpossible(Answer answer) {
    return answer.bound() == Double.POSITIVE_INFINITY;
  }

  private int[] nearest(ControlSpace space, int[] allowed) {
    if (Arrays.equals(allowed, target)) {
      return allowed;
    }
    IntegerSubproblemSolver backend;
    try {
      backend = backends.apply(space);
    } catch (BadInputException noBackend) {
      // A method that solves no subproblems can still use this start. The others will say so.
      return allowed;
    }
    int levels = space.levels().count();
    double[] prices = new double[target.length * levels];
    Arrays.setAll(
        prices,
        at ->
            space.graph().measure(at / levels) * space.distance(target[at / levels], at % levels));
    // Ties go to the least total variation, but would keep a MIP solver branching.
    boolean mip = backend instanceof LinearModelSolver;
    double alpha = mip ? 0 : 1e-4 * space.smallestMeasure() / target.length;
    Subproblem closer = Subproblem.priced(space, alpha, Double.MAX_VALUE / 4, prices, allowed);
    double seconds = Math.min(limits.remainingSeconds(), MOST_MIP_SECONDS);
    Limits exact = limits.withGap(0);
    Answer answer =
        Backends.call(
            backend, () -> backend.solve(closer, mip ? exact.withTimeLimit(seconds) : exact));
    int[] found = Backends.control(backend, answer, space);
    return space.keepsRules(found) ? found : allowed;
  }

  private BadInputException refusal(ControlSpace space) {
    Rules clash = clash(space);
    List<String> names = clash.names();
    boolean boundaryMatters =
        space.hasBoundary()
            && !areImpossible(ControlSpace.builder(space.mesh(), space.levels()), clash);
    return new BadInputException(
        "no control on these "
            + space.cells()
            + " cells can keep "
            + (names.size() == 1 ? "the rule " : "these rules together: ")
            + String.join(", ", names)
            + (boundaryMatters ? ", given the boundary values" : "")
            + (names.size() == 1 ? "; loosen it" : "; loosen one of them")
            + ", or try other cells");
  }

  /** Drops rules while the rest still clash: by halves at first, since windows can be many. */
  private Rules clash(ControlSpace space) {
    Rules kept = space.rules();
    for (int count = kept.names().size(); count > 1; ) {
      count = (count + 1) / 2;
      List<String> names = kept.names();
      for (int from = 0; from < names.size(); from += count) {
        Rules fewer = kept;
        for (String name : names.subList(from, Math.min(from + count, names.size()))) {
          fewer = fewer.without(name);
        }
        kept = areImpossible(space.toBuilder(), fewer) ? fewer : kept;
      }
    }
    return kept;
  }

  /** False if unproven, as when no backend suits or the rules do not fit the space. */
  private boolean areImpossible(ControlSpace.Builder space, Rules rules) {
    try {
      return isImpossible(any(space.rules(rules).build()));
    } catch (BadInputException unproven) {
      return false;
    }
  }
}
