package org.slipsolver.core.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;

/**
 * The one way in which a control or a bound becomes the result. Every control that passes keeps the
 * switching rules, and every bound lies below every control's J; a contradiction ends the run.
 * Threads may offer side by side, and the order of their offers does not matter.
 */
public final class Gate {
  /**
   * A control of the problem's own mesh, and the stage that found it.
   *
   * @param refinedFit what gave its J, if that is finer than the objective which bounds are about
   */
  public record Offer(Point point, Optional<Objective> refinedFit, String stage, int rank) {
    private boolean isBounded() {
      return point.keepsConstraints() && refinedFit.isEmpty();
    }
  }

  private static final Comparator<Offer> ORDER =
      Comparator.comparing(Offer::point, Point.BEST_FIRST)
          .thenComparing(offer -> offer.point().control(), Arrays::compare)
          .thenComparingInt(Offer::rank);

  private final Problem problem;
  private final BiConsumer<int[], Reals> listener;
  private @Nullable Offer best;
  private @Nullable Offer estimate;
  private @Nullable Claim claim;
  private volatile @Nullable Offer proven;
  private volatile boolean infeasible;
  private @Nullable Point measured;
  private @Nullable Point cutShort;
  private @Nullable Point minimum;
  private OptionalDouble stationarity = OptionalDouble.empty();

  Gate(Problem problem, BiConsumer<int[], Reals> listener) {
    this.problem = problem;
    this.listener = listener;
  }

  /** Keeps a control if it is the best, and says whether it is better than all before. */
  synchronized boolean offer(Model model, Offer offer) {
    Point point = offer.point();
    if (!point.isFinite() || (best != null && best.point().beats(point))) {
      return false;
    }
    if (!model.link().isExact()) {
      if (estimate == null || point.beats(estimate.point())) {
        estimate = onFinest(model, offer);
      }
      return false;
    }
    Offer fine = onFinest(model, offer);
    requireRules(fine);
    boolean better = best == null || point.beats(best.point());
    if (best == null || ORDER.compare(fine, best) < 0) {
      best = fine;
    }
    if (better) {
      listener.accept(fine.point().control(), point.reals());
      requireConsistency();
    }
    return better;
  }

  synchronized void offer(Claim offered) {
    if (offered.bound() > (claim == null ? Double.NEGATIVE_INFINITY : claim.bound())) {
      claim = offered;
      requireConsistency();
    }
  }

  /** Takes a control as optimal, if it keeps the constraints and its J meets the claim. */
  synchronized boolean prove(Model model, Offer offer, Claim offered) {
    Point point = offer.point();
    offer(model, offer);
    offer(offered);
    if (!point.isFinite() || !point.keepsConstraints()) {
      return false;
    }
    if (point.objective() > offered.bound() + offered.slack()) {
      throw contradiction(
          offered,
          "it calls a control optimal with J = "
              + offered.bound()
              + ", whose J is "
              + point.objective());
    }
    if (proven == null || offer.rank() < proven.rank()) {
      proven = offer;
    }
    return true;
  }

  /** Takes a proof that no control keeps both the rules and the constraints. */
  public void proveInfeasible() {
    infeasible = true;
  }

  public boolean isInfeasible() {
    return infeasible;
  }

  public boolean isProven() {
    return proven != null;
  }

  /**
   * A proven control comes before one that ties with it, which a stage may not have had time for.
   */
  public synchronized Optional<Offer> best() {
    return Optional.ofNullable(proven != null ? proven : best);
  }

  /** A control that seems better than the best, but whose J is known only from a coarse mesh. */
  public synchronized Optional<Offer> estimate() {
    return Optional.ofNullable(estimate)
        .filter(offer -> best == null || offer.point().beats(best.point()));
  }

  /** The highest bound, less what it exceeds the best J by through rounding. */
  public synchronized OptionalDouble bound() {
    Offer optimum = proven;
    if (optimum != null) {
      return OptionalDouble.of(optimum.point().objective());
    }
    if (claim == null || (best != null && best.refinedFit().isPresent())) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        best != null && best.point().keepsConstraints()
            ? Math.min(claim.bound(), best.point().objective())
            : claim.bound());
  }

  /** Notes where a descent has ended: at a local minimum, or else where its budget ran out. */
  public synchronized void noteDescent(Point point, boolean isMinimum) {
    if (best != null && best.point().isSameAs(point)) {
      if (isMinimum) {
        minimum = point;
      } else {
        cutShort = point;
      }
    }
  }

  /** Whether a descent ran out of budget at this control, and none has ended there by itself. */
  public synchronized boolean isCutShort(Point point) {
    return cutShort != null
        && cutShort.isSameAs(point)
        && !(minimum != null && minimum.isSameAs(point));
  }

  /** Keeps the stationarity of the best control, so that the result needs no further gradient. */
  public synchronized void noteStationarity(Point point, OptionalDouble value) {
    if (best != null && best.point().isSameAs(point)) {
      measured = point;
      stationarity = value;
    }
  }

  /** Of a control whose gradient has been noted. */
  public synchronized OptionalDouble stationarity(Point point) {
    return measured != null && measured.isSameAs(point) ? stationarity : OptionalDouble.empty();
  }

  private static Offer onFinest(Model model, Offer offer) {
    return new Offer(
        offer.point().withControl(model.link().toFinest(offer.point().control())),
        offer.refinedFit(),
        offer.stage(),
        offer.rank());
  }

  private void requireRules(Offer offer) {
    Point point = offer.point();
    if (problem.space().hasRules()) {
      ControlSpace space = (point.reals().isEmpty() ? problem : problem.at(point.reals())).space();
      if (!space.keepsRules(point.control())) {
        throw new SolveException(
            "the stage "
                + offer.stage()
                + " gave a control that breaks a rule: "
                + space.brokenRules(point.control()).get(0));
      }
    }
  }

  private void requireConsistency() {
    if (claim != null && best != null && best.isBounded() && claim.isRefutedBy(best.point())) {
      throw contradiction(
          claim,
          "it claims that no J is below "
              + claim.bound()
              + ", but "
              + best.point().objective()
              + " is reached");
    }
  }

  /** Nothing that was claimed can be trusted after this, so the result has no bound. */
  private SolveException contradiction(Claim wrong, String fault) {
    claim = null;
    proven = null;
    return new SolveException(wrong.source() + " gave a wrong answer: " + fault);
  }
}
