package org.slipsolver.backend.java.bnb;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Miqp;

/**
 * One solve. A beam, the suffix bounds and the search of the whole tree take turns of growing
 * length, so that there is a good control and a bound whenever the limits stop it.
 */
final class Proof {
  /** Controls closer than this share of the objective's terms count as equally good. */
  private static final double TIE = 1e-12;

  /** The share of the gap that a suffix's bound gives up to be rid of the earlier cells. */
  private static final double PENALTY = 2e-3;

  private static final long FIRST_TURN = 1_000_000;
  private static final long LONGEST_TURN = 1_000_000_000;

  private final Miqp miqp;
  private final double gap;
  private final Effort effort;
  private final Consumer<Answer> progress;
  private int[] best;
  private double value;
  private double bound = Double.NEGATIVE_INFINITY;

  /** The search's best control when it was last evaluated. */
  private int[] seen;

  Proof(Miqp miqp, double gap, Effort effort, Consumer<Answer> progress) {
    this.miqp = miqp;
    this.gap = gap;
    this.effort = effort;
    this.progress = progress;
    best = miqp.start();
    seen = best;
    value = miqp.value(best);
  }

  Answer run() {
    boolean inBall = miqp.budget().isPresent();
    double[] centre =
        inBall ? miqp.space().levels().values(best) : new Relaxation(miqp, effort).centre();
    double fit = miqp.fit().value(centre);
    double[] gradient = miqp.fit().multiply(centre);
    Triangles.addMultiple(gradient, 1, miqp.fit().linear(), centre.length);
    if (!Double.isFinite(value + fit + Arrays.stream(gradient).sum())) {
      throw new BadInputException(
          "the fit or its gradient is not finite; check the problem's data");
    }
    double[] shift = new double[centre.length];
    ChainCosts linear = new ChainCosts(miqp, centre, fit, gradient, shift);
    update(best, fit + linear.rootBound());
    if (value - bound <= TIE * Math.abs(value)) {
      return Answer.optimal(best, value);
    }
    if (!isOver() && effort.left() > Math.pow(centre.length, 3) / 24) {
      Optional<double[][]> factor =
          miqp.fit()
              .hessian(effort.limits)
              .flatMap(hessian -> Triangles.factor(hessian, shift, effort));
      if (factor.isPresent()
          && search(new ChainCosts(miqp, centre, fit, gradient, shift), factor.get(), inBall)) {
        return Answer.optimal(best, value);
      }
    }
    return Answer.feasible(best, bound);
  }

  /** Returns whether the tree is exhausted. */
  private boolean search(ChainCosts costs, double[][] factor, boolean inBall) {
    Tree tree = new Tree(costs, factor, 0, 0);
    int width = Beam.width(costs, FIRST_TURN / 4);
    if (!inBall) {
      Beam.search(tree, width, effort).ifPresent(control -> update(control, bound));
    }
    double tolerance =
        TIE * Math.min(Math.abs(costs.base) + Math.abs(value), Math.abs(value - bound));
    Search search = new Search(tree, best, tolerance, effort);
    double penalty = PENALTY * (value - bound);
    SuffixBounds suffixes = new SuffixBounds(costs, factor, penalty, effort);
    for (long turn = FIRST_TURN;
        !search.isFinished() && !isOver();
        turn = Math.min(2 * turn, LONGEST_TURN)) {
      if (!inBall) {
        int wider = Beam.width(costs, Math.min(turn / 2, effort.left() / 2));
        if (wider > width) {
          width = wider;
          Beam.search(tree, width, effort).ifPresent(search::offer);
        }
        if (penalty > 0 && !suffixes.isFinished()) {
          suffixes.advance(turn);
          if (suffixes.isFinished()) {
            // The open nodes carry the weaker bounds, and lie in an order chosen by them.
            search = new Search(tree, search.best(), tolerance, effort);
          }
        }
      }
      long until = effort.spent() + (suffixes.isFinished() ? 4 * turn : turn / 8);
      report(search, costs);
      while (!search.isFinished() && effort.spent() < until && !isOver()) {
        search.round();
        report(search, costs);
      }
    }
    return search.isFinished();
  }

  private void report(Search search, ChainCosts costs) {
    update(search.best(), costs.base + Math.max(search.bound(), costs.rootBound()));
  }

  private void update(int[] control, double proven) {
    boolean improved = false;
    if (!Arrays.equals(control, seen)) {
      seen = control;
      double offered = miqp.value(control);
      if (offered < value) {
        best = control;
        value = offered;
        improved = true;
      }
    }
    improved |= Math.min(proven, value) > bound;
    bound = Math.min(Math.max(bound, proven), value);
    if (improved) {
      progress.accept(Answer.feasible(best, bound));
    }
  }

  private boolean isOver() {
    return effort.isOver() || (gap > 0 && value - bound <= gap * Math.abs(value));
  }
}
