package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.miqp.GlobalSolve;
import org.slipsolver.core.run.Run;

/**
 * An exact solver within a budget of work, for quadratic fits. It solves a small mesh, and then a
 * large one if it finds a structure there that it can use. On the problem's own mesh it gives a
 * bound, and often a proof. From a coarser one, its control is carried up. Off chains it takes only
 * problems that are small themselves.
 */
final class ExactSearch implements Stage {
  /** The most cells × components of the small mesh, and its work if no large one follows. */
  private static final int SMALL = 128;

  private static final double SMALL_WORK = 5e8;

  /** The large mesh is the problem's own up to this size, and else one of the second size. */
  private static final int LARGEST_OWN = 4096;

  private static final int LARGE = 1024;

  /** With structure, the work grows with the size up to that of the second. */
  private static final double WORK_PER_ENTRY = 2e6;

  /** Where only a start is wanted, a better one than this is not worth the work. */
  private static final double START_GAP = 1e-3;

  /** Beyond this size the work seldom suffices for a proof, and this gap is near enough. */
  private static final int PROVABLE = 512;

  private static final double LARGE_GAP = 2.5e-3;

  private static final double POLISH_WORK = 4e8;

  /** The problem on one mesh, and the solver that takes it. */
  private record Posed(Model model, Miqp miqp, MiqpSolver solver) {}

  @Override
  public String name() {
    return "bnb";
  }

  @Override
  public boolean suits(Search search) {
    return search.effort() > 0
        && !search.run().problem().hasReals()
        && !search.run().model().isConstrained()
        && (search.space().isChain() || search.space().size() <= SMALL)
        && search.objective().quadraticForm().isPresent();
  }

  @Override
  public void run(Search search) {
    Run run = search.run();
    int components = search.space().levels().components();
    Model small = search.meshes().atMost(SMALL / components);
    Optional<Posed> first =
        small.space().size() <= 4 * SMALL ? posed(run, small, run.start()) : Optional.empty();
    Optional<Posed> large = large(search, first.isPresent() ? small.space().cells() + 1 : 0);
    Optional<Posed> last = large.or(() -> first);
    if (first.isPresent() && large.isPresent()) {
      int[] coarse = solve(search, first.get(), SMALL_WORK / 4);
      // A good start centres the grids of states well, and lets the bound drop more.
      int[] start =
          large.get().model().link().isFinest()
              ? search
                  .polish(coarse, search.effort() * POLISH_WORK / 4)
                  .map(Point::control)
                  .orElse(small.link().toFinest(coarse))
              : small.link().toFinest(coarse);
      last = posed(run, large.get().model(), start).or(() -> large);
    }
    if (last.isPresent()) {
      int size = Math.min(LARGE, last.get().miqp().space().size());
      double work = large.isPresent() ? WORK_PER_ENTRY * size : 0;
      int[] control = solve(search, last.get(), Math.max(SMALL_WORK, work));
      if (search.space().isChain() && !run.gate().isProven()) {
        search.polish(control, search.effort() * POLISH_WORK);
      }
    }
  }

  /** A mesh of at least this many cells on which the solver finds structure. */
  private static Optional<Posed> large(Search search, int cells) {
    int size = search.space().size() <= LARGEST_OWN ? LARGEST_OWN : LARGE;
    Model model = search.meshes().atMost(size / search.space().levels().components());
    // An exact coarse model evaluates the finest, so each of its many products would be costly.
    boolean cheap = model.link().isFinest() || !model.link().isExact();
    return cheap && model.space().cells() >= cells && model.space().size() <= LARGEST_OWN
        ? posed(search.run(), model, search.run().start()).filter(ExactSearch::findsStructure)
        : Optional.empty();
  }

  private static boolean findsStructure(Posed posed) {
    return Backends.call(posed.solver(), () -> posed.solver().findsStructure(posed.miqp()));
  }

  /** The start is a control of the problem's own mesh. */
  private static Optional<Posed> posed(Run run, Model model, int[] start) {
    Optional<QuadraticForm> form = model.objective().quadraticForm();
    return run.withinRules(model.space(), model.link().fromFinest(start))
        .flatMap(control -> form.map(fit -> Miqp.of(model.space(), model.alpha(), fit, control)))
        .flatMap(
            miqp ->
                run.backends().countingWork(miqp).map(solver -> new Posed(model, miqp, solver)));
  }

  private static int[] solve(Search search, Posed posed, double work) {
    Model model = posed.model();
    MiqpSolver solver = posed.solver();
    double gap =
        !model.link().isFinest() || !search.run().wantsBounds()
            ? START_GAP
            : model.space().size() > PROVABLE ? LARGE_GAP : 0;
    Limits limits = search.run().limits().withGap(gap).withWork((long) (search.effort() * work));
    Answer answer =
        model.link().isFinest()
            ? GlobalSolve.solve(search.run(), model, solver, posed.miqp(), limits)
            : Backends.call(solver, () -> solver.solve(posed.miqp(), limits, progress -> {}));
    int[] control = Backends.control(solver, answer, model.space());
    if (!model.link().isFinest()) {
      search.run().offer(model, model.evaluatePastLimits(control));
    }
    return control;
  }
}
