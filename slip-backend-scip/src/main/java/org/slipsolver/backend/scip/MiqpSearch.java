package org.slipsolver.backend.scip;

import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;

/** One solve of an MIQP. SCIP runs in slices of nodes, between which progress is reported. */
final class MiqpSearch {
  private static final int SLICE_NODES = 100;

  /**
   * A proof counts if what SCIP's tolerances can hide is below this share of the objective, or of
   * what moving any one cell does.
   */
  private static final double NEGLIGIBLE = 1e-6;

  private final Miqp miqp;
  private final Limits limits;
  private final Consumer<Answer> progress;
  private int[] best;
  private double value;
  private double bound = Double.NEGATIVE_INFINITY;

  MiqpSearch(Miqp miqp, Limits limits, Consumer<Answer> progress) {
    this.miqp = miqp;
    this.limits = limits;
    this.progress = progress;
    best = miqp.start();
    value = miqp.value(best);
  }

  Answer run() {
    Optional<double[]> hessian = miqp.fit().hessian(limits);
    Optional<Squares> squares = hessian.flatMap(h -> Squares.of(h, miqp.space().size(), limits));
    if (squares.isEmpty()) {
      return Answer.feasible(best, bound);
    }
    MiqpModel model = new MiqpModel(miqp, hessian.orElseThrow(), squares.get());
    while (true) {
      boolean solved = solve(model);
      double needed = model.tolerance() / NEGLIGIBLE;
      boolean sharp = needed <= Math.abs(value) || (solved && needed <= leastChange());
      if (solved && sharp) {
        return Answer.optimal(best, value);
      }
      if (sharp || limits.shouldStop() || miqp.budget().isPresent()) {
        return Answer.feasible(best, bound);
      }
      // Tolerances go by the model's start, so a far better start sharpens them.
      Miqp restarted = Miqp.of(miqp.space(), miqp.alpha(), miqp.fit(), best);
      MiqpModel sharper = new MiqpModel(restarted, hessian.orElseThrow(), squares.get());
      if (sharper.tolerance() > model.tolerance() / 2) {
        return Answer.feasible(best, bound);
      }
      model = sharper;
    }
  }

  /** The least that moving one cell of the best control does to the objective. */
  private double leastChange() {
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < best.length; cell++) {
      int[] moved = best.clone();
      for (int level = 0; level < miqp.space().levels().count(); level++) {
        moved[cell] = level;
        if (level != best[cell]) {
          least = Math.min(least, Math.abs(miqp.value(moved) - value));
        }
      }
    }
    return least;
  }

  /** Whether SCIP has closed the gap, to within the model's tolerance. */
  private boolean solve(MiqpModel model) {
    try (Scip scip = new Scip()) {
      configure(scip);
      model.addTo(scip, limits);
      scip.startFrom();
      for (long nodes = 1; !limits.shouldStop(); nodes += Math.min(nodes, SLICE_NODES)) {
        scip.set("limits/totalnodes", nodes);
        scip.solve(limits);
        take(model, scip);
        if (scip.isSolved() || scip.nodes() < nodes) {
          return scip.isSolved() && value - bound <= 2 * model.tolerance();
        }
      }
    }
    return false;
  }

  private static void configure(Scip scip) {
    // Branching in the order of the cells makes the squares exact one by one. Their tangents are
    // the only cuts that pay.
    scip.setEffort(ScipApi.SETTING_OFF, ScipApi.SETTING_FAST, ScipApi.SETTING_OFF);
    scip.prefer("constraints/nonlinear/sepafreq", 1);
    scip.prefer("branching/pscost/priority", 100_000);
  }

  private void take(MiqpModel model, Scip scip) {
    int moves = model.trip().moves().size();
    int[] control = model.trip().feasibleControl(scip.best(moves).orElse(new double[moves]));
    double lowest = Double.isFinite(scip.bound()) ? scip.bound() : Double.NEGATIVE_INFINITY;
    double found = miqp.value(control);
    double proven = Math.min(lowest * model.unit(), Math.min(value, found)) - model.tolerance();
    boolean improved = found < value || proven > bound;
    if (found < value) {
      best = control;
      value = found;
    }
    bound = Math.min(Math.max(bound, proven), value);
    if (improved) {
      progress.accept(Answer.feasible(best.clone(), bound));
    }
  }
}
