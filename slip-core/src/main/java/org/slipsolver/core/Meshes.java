package org.slipsolver.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;

/** The problem on its sequence of meshes, and the way of a control up that sequence. */
final class Meshes {
  private static final int CHEAP_CELLS = 2048;
  private static final int COSTLY_CELLS = 16_384;

  private final Run run;
  private final List<Model> models;
  private @Nullable Candidate leader;

  /** A step's J on one mesh, and its control on the next. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(String step, double objective, int[] control) {}

  Meshes(Run run, int coarsest) {
    this.run = run;
    models = Sequencing.meshes(run.model(), coarsest);
  }

  /** The controls on the coarsest mesh. */
  ControlSpace coarsest() {
    return models.get(0).space();
  }

  /** A control of the problem's own mesh on the coarsest. */
  int[] toCoarsest(int[] control) {
    return models.get(0).fromFinest(control);
  }

  /** The finest mesh with at most this many cells, or else the coarsest, for one thread. */
  Model atMost(int cells) {
    return models.stream()
        .filter(model -> model.space().cells() <= cells)
        .reduce((coarse, fine) -> fine)
        .orElse(models.get(0))
        .copy();
  }

  /**
   * Improves a control on its mesh and each finer one, with this many trials of moves on each. Off
   * chains it stops before the costly meshes, and waits there for {@link #finish}, so one thread
   * must then make all calls.
   */
  void refine(String step, int[] start, double trials) {
    boolean chain = run.model().space().isChain();
    int[] control = start;
    for (Model shared : models) {
      if (shared.space().cells() >= start.length) {
        Point point = improve(step, shared.copy(), control, trials);
        control = shared.isFinest() ? point.control() : shared.refine(point.control());
        if (!chain && !shared.isFinest() && control.length > COSTLY_CELLS) {
          enter(new Candidate(step, point.objective(), control));
          return;
        }
      }
    }
  }

  /** Carries the best of the waiting controls through the remaining meshes. */
  void finish() {
    for (Candidate best = takeLeader(); best != null; best = takeLeader()) {
      refine(best.step(), best.control(), 0);
    }
  }

  private void enter(Candidate candidate) {
    if (leader == null || candidate.objective() < leader.objective()) {
      leader = candidate;
    }
  }

  private @Nullable Candidate takeLeader() {
    Candidate best = leader;
    leader = null;
    return best;
  }

  private Point improve(String step, Model model, int[] control, double trials) {
    Point point = model.evaluate(control);
    if (Double.isFinite(point.objective())) {
      run.offer(model, point);
      double share = Math.min(1, (double) CHEAP_CELLS / model.space().cells());
      point = descend(model, point, (long) (trials * share));
      run.log(run.entry(step, model, point, true));
    }
    return point;
  }

  private Point descend(Model model, Point start, long trials) {
    double radius = Math.max(run.firstRadius(), new Radii(model.space()).oneCell());
    TrustRegion slip = new TrustRegion(run, model, radius, RadiusRule.DOUBLE, entry -> {});
    Point point = slip.descend(start).point();
    if (!model.space().isChain()) {
      return point;
    }
    Point moved = new SwitchSearch(run, model, trials).descend(point);
    return moved.objective() < point.objective() ? slip.descend(moved).point() : point;
  }
}
