package org.slipsolver.core.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.Option;
import org.slipsolver.core.devices.Block;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Claim;
import org.slipsolver.core.run.Run;

/** Solves the parts of a problem that do not interact one by one, and adds their bounds. */
final class IndependentParts implements Stage {
  /** So many parts get the whole effort each. More share it, down to the least share. */
  private static final double FULL_PARTS = 2;

  private static final double LEAST_SHARE = 0.15;

  /** With a time limit, each part first gets this share, so that none is left at its start. */
  private static final double FIRST_SHARE = 0.01;

  private final List<Problem> parts;
  private double[] values;
  private Reals reals;

  IndependentParts(Run run) {
    Problem problem = run.problem();
    parts =
        run.model()
            .call("independent parts", () -> problem.objective().independentParts(problem.space()));
    values = problem.space().levels().values(run.start());
    reals = run.startReals();
  }

  boolean exist() {
    return !parts.isEmpty();
  }

  @Override
  public String name() {
    return "parts";
  }

  @Override
  public void run(Search search) {
    Run run = search.run();
    double[] startValues = values.clone();
    if (Double.isFinite(run.option(Option.TIME_LIMIT))) {
      parts.forEach(part -> solve(search, FIRST_SHARE, part, startValues));
    }
    double share = Math.max(LEAST_SHARE, Math.min(1, FULL_PARTS / parts.size()));
    double bound = 0;
    double objective = 0;
    double magnitude = 0;
    boolean proven = true;
    boolean cutShort = false;
    for (Problem part : parts) {
      Run solved = solve(search, share, part, startValues);
      double own = solved.best().map(Point::objective).orElse(Double.NaN);
      bound += solved.gate().bound().orElse(Double.NaN);
      objective += own;
      magnitude += Math.abs(own);
      proven &= solved.gate().isProven();
      cutShort |= solved.best().filter(solved.gate()::isCutShort).isPresent();
      if (solved.gate().isInfeasible()) {
        run.gate().proveInfeasible();
      }
    }
    Point point = run.offerValues(values, reals);
    run.gate().noteDescent(point, !cutShort);
    // The parts may take other steps than the whole, and their bounds then do not hold for it.
    if (Double.isFinite(bound) && Math.abs(point.objective() - objective) <= 1e-9 * magnitude) {
      // A proof of a part holds to a share of that part's J, however the parts cancel.
      Claim claim = new Claim("the sum of the parts' bounds", bound, 1e5 * magnitude);
      if (proven) {
        run.offerProof(point, claim);
      } else {
        run.offerBound(claim);
      }
    }
  }

  /** Runs the default method on a part, and offers its best control among those of the others. */
  private Run solve(Search search, double share, Problem part, double[] startValues) {
    Run run = search.run().withEffort(share);
    Block block = Block.of(run.problem().space(), part.space());
    Problem own = part.toBuilder().name(run.problem().name()).alpha(run.problem().alpha()).build();
    Run inner =
        run.solvePart(
            own,
            block.take(startValues),
            replaced(part.initialReals(), run.startReals()),
            !search.explores(),
            DefaultMethod::search);
    Optional<Point> best = inner.best();
    if (best.isPresent()) {
      block.put(inner.values(best.get()), values);
      reals = replaced(reals, best.get().reals());
      run.offerValues(values, reals);
    }
    run.model().checkLimits();
    return inner;
  }

  /** Some reals, with the values that others have for the same names. */
  private static Reals replaced(Reals some, Reals others) {
    Reals reals = some;
    for (String name : some.variables().keySet()) {
      Double value = others.variables().get(name);
      reals = value == null ? reals : reals.withVariable(name, value);
    }
    Map<String, double[]> continuous = others.continuous();
    for (String name : some.continuous().keySet()) {
      double[] values = continuous.get(name);
      reals = values == null ? reals : reals.withContinuous(name, values);
    }
    return reals;
  }
}
