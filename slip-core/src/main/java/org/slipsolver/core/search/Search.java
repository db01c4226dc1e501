package org.slipsolver.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Objective;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.relaxation.Relaxed;
import org.slipsolver.core.relaxation.SumUpRounding;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Lagrangian;
import org.slipsolver.core.states.StateSearch;
import org.slipsolver.core.trustregion.MeshSequence;

/** What a stage works with. */
public final class Search {

  /** All finer meshes together seldom gain more than so many times what the last one has. */
  private static final double LAST_GAINS = 4;

  /** The gap at which further starts stop paying. With dynamics they are cheap and strong. */
  private static final double NEAR_GAP = 1e-2;

  private static final double NEAR_GAP_WITH_DYNAMICS = 1e-3;

  private final Run run;
  private final MeshSequence meshes;
  private final Optional<Point> start;
  private final Optional<Point> leader;
  private final Optional<Relaxed> relaxed;

  /** What this stage has polished up to the problem's own mesh. */
  private final List<Point> polished;

  Search(Run run, MeshSequence meshes, Optional<Point> start) {
    this(run, meshes, start, run.best(), Optional.empty(), new ArrayList<>());
  }

  private Search(
      Run run,
      MeshSequence meshes,
      Optional<Point> start,
      Optional<Point> leader,
      Optional<Relaxed> relaxed,
      List<Point> polished) {
    this.polished = polished;
    this.run = run;
    this.meshes = meshes;
    this.start = start;
    this.leader = leader;
    this.relaxed = relaxed;
  }

  /** The same search, whose polishing prices the constraints by a relaxation's multipliers. */
  Search pricedBy(Relaxed found) {
    return new Search(run, meshes, start, leader, Optional.of(found), polished);
  }

  public Run run() {
    return run;
  }

  /** The factor on each budget of work. */
  public double effort() {
    return run.option(Option.EFFORT);
  }

  public ControlSpace space() {
    return run.model().space();
  }

  /** For its optional parts. To evaluate it, take a model from {@link #meshes}. */
  public Objective objective() {
    return run.model().objective();
  }

  public MeshSequence meshes() {
    return meshes;
  }

  /** Empty if neither the start nor a constant level can be simulated. */
  public Optional<Point> start() {
    return start;
  }

  /** The best control as this stage's round began, on the problem's own mesh. */
  public Optional<Point> leader() {
    return leader;
  }

  /**
   * Improves a control of any of the meshes on that mesh and on each finer one, by Algorithm 1 and,
   * on a chain, by changes of its stretches. The work is shared among the meshes. Returns where
   * that leads on the problem's own mesh, unless it is given up on the way.
   */
  public Optional<Point> polish(int[] control, double work) {
    long count = Arrays.stream(meshes.cells()).filter(cells -> cells >= control.length).count();
    List<Point> reached = new ArrayList<>();
    meshes.ascend(
        control,
        (model, from) -> {
          if (model.space().cells() > Budgets.CHEAP_CELLS && isOutrun(reached)) {
            return from;
          }
          Optional<Point> point = polisher(model, work / count).improve(from);
          point.ifPresent(reached::add);
          return point.map(Point::control).orElse(from);
        });
    Optional<Point> finest =
        reached.stream().filter(point -> point.control().length == space().cells()).findFirst();
    finest.ifPresent(polished::add);
    return finest;
  }

  Optional<Point> bestPolished() {
    return polished.stream().min(Point.BEST_FIRST);
  }

  /**
   * A control near a relaxed one, which need not keep the rules. A beam follows it even where the
   * plant is unstable, and the errors of sum-up rounding would grow.
   */
  int[] follow(Model model, Relaxed relaxed, double work) {
    return states(model)
        .flatMap(states -> states.near(relaxed.weights(), relaxed.lagrangian(), work))
        .orElseGet(() -> SumUpRounding.round(model.space(), relaxed.weights()));
  }

  /** Whether the leader is further ahead than several times what the last finer mesh has gained. */
  private boolean isOutrun(List<Point> reached) {
    if (reached.size() < 2 || leader.isEmpty() || !leader.get().keepsConstraints()) {
      return false;
    }
    double last = reached.get(reached.size() - 1).objective();
    return last - leader.get().objective()
        > LAST_GAINS * Math.abs(reached.get(reached.size() - 2).objective() - last);
  }

  Budgets budgets() {
    return new Budgets(run, meshes);
  }

  Polish polisher(Model model, double work) {
    return new Polish(run, model, work, multipliers(model));
  }

  /**
   * Whether to look far from the best control. That is not done again for finer steps, unless they
   * show that the search was misled.
   */
  boolean explores() {
    return !isNearlySolved()
        && !(run.resumedFrom().filter(this::isConfirmed).isPresent()
            && leader.filter(Point::keepsConstraints).isPresent());
  }

  private boolean isConfirmed(Point coarse) {
    return start.filter(fine -> !Model.misleads(coarse.objective(), fine.objective())).isPresent();
  }

  private Optional<Lagrangian> multipliers(Model model) {
    return relaxed
        .filter(found -> found.weights().length == model.space().cells() * space().levels().count())
        .flatMap(Relaxed::lagrangian);
  }

  /** Whether the stages for chains apply. They also serve constraints on any mesh. */
  boolean isSequential() {
    return space().isChain() || run.model().isConstrained();
  }

  boolean hasDynamics() {
    return space().isChain() && objective().dynamics().isPresent();
  }

  Optional<StateSearch> states(Model model) {
    return StateSearch.of(model, run.option(Option.SEED));
  }

  /** Whether a bound leaves so little to gain that further starts are not worth their work. */
  boolean isNearlySolved() {
    OptionalDouble bound = run.gate().bound();

    double gap = hasDynamics() ? NEAR_GAP_WITH_DYNAMICS : NEAR_GAP;
    return bound.isPresent()
        && leader
            .filter(Point::keepsConstraints)
            .filter(
                best -> best.objective() - bound.getAsDouble() <= gap * Math.abs(best.objective()))
            .isPresent();
  }
}
