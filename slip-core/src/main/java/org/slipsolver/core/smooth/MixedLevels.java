package org.slipsolver.core.smooth;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.slipsolver.core.fit.Model;

/** A model's fit, level costs and constraints over a {@link Mixture} of its levels. */
public final class MixedLevels implements SmoothProblem {
  /** Of projecting and remembering a weight, in rough nanoseconds. */
  private static final double WORK_PER_WEIGHT = 60;

  private final Model model;
  private final Mixture mixture;

  private MixedLevels(Model own, UnaryOperator<Mixture> corners) {
    Optional<Model> mixing = own.byWeights();
    model = mixing.orElse(own);
    double[] measures = new double[own.space().cells()];
    Arrays.setAll(measures, own.space().graph()::measure);
    mixture = corners.apply(Mixture.ofAllLevels(own.space(), measures, mixing.isPresent()));
  }

  public static MixedLevels of(Model model) {
    return new MixedLevels(model, Mixture::withFewestCorners);
  }

  /** At a control. The model is evaluated only at its levels. */
  static Scales scales(Model model, int[] control) {
    MixedLevels all = new MixedLevels(model, mixture -> mixture);
    return Scales.of(all, all.at(all.mixture.of(control)));
  }

  public Mixture mixture() {
    return mixture;
  }

  @Override
  public Values at(double[] x) {
    double[] argument = mixture.argument(x);
    double fit = model.fit(argument);
    for (int cell = 0; model.space().hasLevelCosts() && cell < model.space().cells(); cell++) {
      fit += model.space().graph().measure(cell) * mixture.levelCost(x, cell);
    }
    return new Values(
        x,
        fit,
        rows() > 0 && Double.isFinite(fit) ? model.constraints().values(argument) : new double[0]);
  }

  @Override
  public double[] gradient(double[] x, double[] multipliers) {
    model.checkLimits();
    double[] argument = mixture.argument(x);
    double[] gradient = new double[x.length];
    mixture.pullBack(
        rows() > 0 ? model.constraints().gradient(argument, multipliers) : model.gradient(argument),
        1,
        gradient);
    return gradient;
  }

  @Override
  public double gradientWork() {
    return 5 * model.work();
  }

  /** The work of a step of a {@link Descent}. */
  public double stepWork() {
    return gradientWork() + WORK_PER_WEIGHT * mixture.size();
  }

  @Override
  public double[] changed(double[] x, double share, SplittableRandom random) {
    double[] changed = x.clone();
    mixture.change(changed, share, random);
    return changed;
  }

  @Override
  public int rows() {
    return model.isConstrained() ? model.constraints().count() : 0;
  }

  @Override
  public boolean isEquality(int row) {
    return model.constraints().isEquality(row);
  }

  @Override
  public String name(int row) {
    return model.constraints().name(row);
  }

  @Override
  public double tolerance(int row) {
    return model.constraints().tolerance();
  }

  @Override
  public double[] metric(double[] x) {
    double[] metric = new double[x.length];
    Arrays.setAll(metric, mixture::metric);
    return metric;
  }

  @Override
  public void project(double[] x) {
    mixture.project(x);
  }

  @Override
  public void describeFace(double[] x, Face face) {
    mixture.describeFace(x, face);
  }
}
