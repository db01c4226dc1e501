package org.slipsolver.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.run.Tasks;
import org.slipsolver.core.trustregion.MeshSequence;

/** Runs the stages of one run, round by round, until one has a proof. */
public final class Rounds {
  /** The fewest cells of a coarse mesh, unless the options say otherwise. */
  private static final int COARSEST = 32;

  private final Run run;
  private final Optional<Point> start;
  private final MeshSequence meshes;
  private double effort = 1;
  private int rank;
  private boolean stopped;

  /** Takes what {@link FirstPoint} has found. */
  public Rounds(Run run, Optional<Point> start) {
    this.run = run;
    this.start = start;
    meshes = new MeshSequence(run.model(), run.options().find(Option.COARSEST).orElse(COARSEST));
  }

  /**
   * One round: the stages that suit the problem, side by side. They get a thread in their order,
   * and of two that find the same control the earlier is credited. Returns the best control of each
   * stage that has polished any.
   */
  public List<Point> run(Stage... stages) {
    List<Search> searches = new ArrayList<>();
    List<Runnable> tasks = new ArrayList<>();
    for (Stage stage : stages) {
      Search search = new Search(run.as(stage.name(), rank++).withEffort(effort), meshes, start);
      if (!isOver() && stage.suits(search)) {
        searches.add(search);
        tasks.add(() -> stage.run(search));
      }
    }
    try {
      Tasks.runAll(run, tasks);
    } catch (Stopped e) {
      if (run.best().isEmpty()) {
        throw e;
      }
      stopped = true;
    }
    return searches.stream().flatMap(search -> search.bestPolished().stream()).toList();
  }

  /** A round of one stage, and what it leaves. */
  public <T> Optional<T> find(Stage.Leaving<T> stage) {
    run(stage);
    return stage.left();
  }

  /**
   * A round of one stage that also runs after the search's time is up, in the time that is kept.
   */
  void runLast(Stage stage) {
    Search search =
        new Search(run.as(stage.name(), rank++).withEffort(effort).toTheLast(), meshes, start);
    if (!search.run().limits().shouldStop() && !run.wasInterrupted() && stage.suits(search)) {
      stage.run(search);
    }
  }

  /** Runs some rounds with a share of the effort. */
  void withEffort(double share, Runnable rounds) {
    double whole = effort;
    effort *= share;
    rounds.run();
    effort = whole;
  }

  /** The share of the effort that a round gets now. */
  double effort() {
    return effort;
  }

  /** Whether a proof or a limit has ended the search. */
  boolean isOver() {
    return stopped || run.gate().isProven();
  }
}
