package org.slipsolver.backend.scip;

import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;

/** One solve of a mixed-integer linear program. */
final class MilpRun {
  private final Scip scip;
  private final Milp model;
  private final MilpSearch search;
  private final Limits limits;
  private final Consumer<MilpAnswer> progress;
  private Optional<double[]> best = Optional.empty();
  private double value = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  MilpRun(Scip scip, Milp model, MilpSearch search, Limits limits, Consumer<MilpAnswer> progress) {
    this.scip = scip;
    this.model = model;
    this.search = search;
    this.limits = limits;
    this.progress = progress;
  }

  MilpAnswer run() {
    if (search.isBrief()) {
      MilpSettings.brief(scip);
    } else {
      MilpSettings.thorough(scip);
    }
    scip.add(model, limits);
    if (limits.shouldStop()) {
      return new MilpAnswer(best, bound, false, 0, 0);
    }
    search.start().ifPresent(scip::startFrom);
    scip.setCutoff(search.cutoff());
    scip.set("limits/totalnodes", search.nodes());
    scip.continueWhile(this::goesOn);
    scip.solve(limits);
    improves();
    if (scip.isSolved() && best.isEmpty() && bound > Double.NEGATIVE_INFINITY) {
      bound = search.cutoff();
    }
    return answer(scip.isSolved() || isWithinGap());
  }

  private boolean goesOn() {
    if (improves()) {
      progress.accept(answer(false));
    }
    return scip.iterations() < search.iterations() && !isWithinGap();
  }

  /** Takes SCIP's best point and bound, and says whether either is new. */
  private boolean improves() {
    boolean isBetter = scip.value() < value;
    if (isBetter) {
      value = scip.value();
      best = scip.best(model.columns().size()).filter(x -> model.value(x) < search.cutoff());
    }
    double before = bound;
    bound = Math.max(bound, Math.min(scip.bound(), search.cutoff()));
    return (isBetter && best.isPresent()) || bound > before;
  }

  private boolean isWithinGap() {
    return best.isPresent() && value - bound <= limits.gap() * Math.abs(value);
  }

  private MilpAnswer answer(boolean isFinished) {
    return new MilpAnswer(
        best.map(double[]::clone),
        Math.min(bound, best.map(model::value).orElse(bound)),
        isFinished,
        scip.nodes(),
        scip.iterations());
  }
}
