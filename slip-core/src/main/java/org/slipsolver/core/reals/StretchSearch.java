package org.slipsolver.core.reals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slipsolver.core.reals.Moves.Move;
import org.slipsolver.core.run.Run;

/**
 * Inserts and removes stretches of the best plan, and on the grid shifts its switches. Each move is
 * judged after the reals have been optimised for it, which alternation cannot do.
 */
public final class StretchSearch {

  /** So many stretches are allowed however few cells the grid has. */
  private static final int FEWEST_STRETCHES = 32;

  /** Pulses are sought on at least so many cells, as they may be narrower than the grid's. */
  private static final int PRICED_CELLS = 256;

  /** A stroke, known by the cells of the grid in which it lies. */
  private record StrokeOnGrid(int level, int from, int to) {}

  private final JointSearch search;
  private final JointModel model;
  private final Run stage;
  private final Set<List<StrokeOnGrid>> failed = new HashSet<>();

  public StretchSearch(JointSearch search, Run stage) {
    this.stage = stage;
    this.search = search;
    model = search.model;
  }

  /** Goes on until no move gains, or a share of the budget is spent. */
  public void improve(double share) {
    double limit = search.after(share);
    boolean gained = false;
    while (model.work() < limit && search.best().isFinite()) {
      if (tryMoves(limit)) {
        gained = true;
      } else if (gained) {
        gained = false;
        failed.clear();
      } else {
        return;
      }
    }
  }

  /** Tries the moves that have not failed yet, the most promising first, until one gains. */
  private boolean tryMoves(double limit) {
    JointControl best = search.best().plan();
    JointControl plan =
        model.freeTimes
            ? best.divided(best.times(), Math.max(PRICED_CELLS, model.space.cells()))
            : best;
    Moves moves = new Moves(model, plan);
    List<Move> tries = new ArrayList<>(moves.insertions(!model.freeTimes));
    if (model.freeTimes) {
      // Without a cost of switching more pulses always gain, so the grid sets their number.
      tries.sort(Comparator.comparingDouble(Move::promise));
      int room =
          Math.max(0, (Math.max(FEWEST_STRETCHES, model.space.cells()) - plan.levels().length) / 2);
      tries.subList(Math.min(room, tries.size()), tries.size()).clear();
    }
    if (model.freeTimes
        && model.alpha == 0
        && !model.space.hasRules()
        && tries.size() > 1
        && failed.isEmpty()) {
      // Switching is free, so all pulses can be tried at once: those that do not pay vanish.
      if (gains(
          new Move(tries.stream().flatMap(move -> move.strokes().stream()).toList()).of(plan))) {
        return true;
      }
    }
    if (!model.freeTimes) {
      tries.addAll(moves.shifts());
    }
    if (model.alpha > 0 || model.space.hasRules()) {
      tries.addAll(moves.removals());
    }
    tries.sort(Comparator.comparingDouble(Move::promise));
    for (Move move : tries) {
      List<StrokeOnGrid> place = move.strokes().stream().map(this::onGrid).toList();
      if (model.work() < limit && failed.add(place) && gains(move.of(plan))) {
        return true;
      }
    }
    return false;
  }

  private StrokeOnGrid onGrid(Moves.Stroke stroke) {
    return new StrokeOnGrid(
        stroke.level(),
        JointControl.nearest(model.grid, stroke.from()),
        JointControl.nearest(model.grid, stroke.to()));
  }

  private boolean gains(JointControl plan) {
    JointPoint best = search.best();
    JointPoint trial = search.settle(plan, search.brief(best.score().cutoff()));
    if (trial.improvesOn(best)) {
      search.offer(stage, trial);
    }
    return trial.improvesOn(best);
  }
}
