package org.slipsolver.backend.java.dp.ruled;

import java.util.Optional;
import org.slipsolver.api.Answer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.dp.BestAndBound;
import org.slipsolver.backend.java.dp.ChainForm;

/** Solves subproblems with rules, as shortest paths within the radius. */
public final class RuledForm implements ChainForm {
  private final StepCosts costs;
  private final PricedPaths paths;
  private final FrontSearch fronts;

  public RuledForm(ControlSpace space) {
    costs = new StepCosts(graph(space), space);
    paths = new PricedPaths(costs);
    fronts = new FrontSearch(costs, paths);
  }

  /** If the rules need too large a recursion, says so. */
  public static Optional<String> whyTooLarge(ControlSpace space) {
    return StepGraph.of(space).isPresent() ? Optional.empty() : Optional.of(tooLarge());
  }

  /** As {@link IntegerSubproblemSolver#findControl}. */
  public static Answer findControl(ControlSpace space, int[] near) {
    StepGraph graph = graph(space);
    return graph.vertices() == 0
        ? Answer.optimal(near.clone(), Double.POSITIVE_INFINITY)
        : Answer.optimal(graph.anyControl(), 0);
  }

  @Override
  public void load(Subproblem subproblem) {
    costs.load(subproblem);
  }

  @Override
  public Answer solve(Subproblem subproblem, Limits limits) {
    double budget = costs.budget(subproblem);
    BestAndBound known = paths.run(subproblem.current(), budget, limits);
    fronts.run(known, budget, limits);
    int[] control = known.best().choices();
    double value = subproblem.value(control);
    return known.isClosed()
        ? Answer.optimal(control, value)
        : Answer.feasible(control, Math.min(value, known.bound()));
  }

  private static StepGraph graph(ControlSpace space) {
    return StepGraph.of(space)
        .orElseThrow(() -> new BadInputException("dp cannot take this problem: " + tooLarge()));
  }

  private static String tooLarge() {
    return "with these rules its recursion would have more than "
        + Unfolding.MOST_STEPS
        + " steps; use fewer cells, totals or counts, or a MIP backend";
  }
}
