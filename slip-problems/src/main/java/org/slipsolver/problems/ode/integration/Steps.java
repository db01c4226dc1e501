package org.slipsolver.problems.ode.integration;

/**
 * How to integrate: steps end at each node and each break, and are at most a share of the interval
 * long. A free end thus stretches the steps, and hardly changes their number.
 *
 * @param automatic whether the steps may be refined, as the user did not set them
 * @param breaks the increasing times at which the rates jump or bend, which nobody changes
 * @param tolerances empty, or the error of each state and of the cost above which a step is split
 * @param uneven whether such a split is not in the middle
 * @param extraWork the nanoseconds that cuts and splits are expected to add to a step
 */
@SuppressWarnings("ArrayRecordComponent")
public record Steps(
    boolean implicit,
    double share,
    boolean automatic,
    double[] breaks,
    double[] tolerances,
    boolean uneven,
    double extraWork) {
  /** The most steps times states. */
  public static final int MAX_WORK = 1 << 24;

  public static final int MAX_IMPLICIT_STATES = 200;

  public Steps(boolean implicit, double share, boolean automatic, double[] breaks) {
    this(implicit, share, automatic, breaks, new double[0], false, 0);
  }

  public boolean hasErrorControl() {
    return tolerances.length > 0;
  }

  public Steps withErrorControl(double[] allowed, boolean splitUnevenly) {
    return new Steps(implicit, share, automatic, breaks, allowed, splitUnevenly, extraWork);
  }

  public Steps withExtraWork(double work) {
    return new Steps(implicit, share, automatic, breaks, tolerances, uneven, work);
  }

  Scheme controlling(Scheme scheme) {
    return hasErrorControl()
        ? new SplittingScheme(scheme, null, uneven ? SplittingScheme.UNEVEN : 0.5, tolerances)
        : scheme;
  }

  /** The number of equal steps over a length without breaks. */
  int over(double length, double[] nodes) {
    double longest = share * (nodes[nodes.length - 1] - nodes[0]);
    return length <= longest ? 1 : (int) Math.ceil(length / longest - 1e-6);
  }

  /** The number of all steps, or more. It takes no memory, however many they are. */
  public long atMost(double[] nodes) {
    long steps = breaks.length;
    for (int cell = 0; cell + 1 < nodes.length; cell++) {
      steps += over(nodes[cell + 1] - nodes[cell], nodes);
    }
    return steps;
  }

  public long total(double[] nodes) {
    CellSteps cut = new CellSteps(this, 1);
    long steps = 0;
    for (int cell = 0; cell + 1 < nodes.length; cell++) {
      steps += cut.enter(nodes, cell);
    }
    return steps;
  }

  /** The steps in the widest cell, breaks aside. */
  public int substeps(double[] nodes) {
    return over(widest(nodes), nodes);
  }

  public Steps withSubsteps(double[] nodes, double substeps) {
    double span = nodes[nodes.length - 1] - nodes[0];
    return new Steps(
        implicit,
        widest(nodes) / span / substeps * (1 + 1e-12),
        automatic,
        breaks,
        tolerances,
        uneven,
        extraWork);
  }

  public Steps madeImplicit() {
    return new Steps(true, share, automatic, breaks);
  }

  private static double widest(double[] nodes) {
    double widest = 0;
    for (int cell = 0; cell + 1 < nodes.length; cell++) {
      widest = Math.max(widest, nodes[cell + 1] - nodes[cell]);
    }
    return widest;
  }
}
